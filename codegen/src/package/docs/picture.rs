//! Dots as SVG.

use panelgen_model::machine::Screen;
use panelgen_model::picture::Layout;
use panelgen_model::{Colour, Module};
use serde::Serialize;

/// The most that a picture takes of the page, in CSS pixels.
const ROOM: (u32, u32) = (640, 340);

/// A path with one stroke for each run of dots. A dash pattern parts the stroke into its dots.
#[derive(Default)]
pub struct Strokes {
    pub path: String,
    end: (i64, i64),
}

impl Strokes {
    /// Adds a row of dots, given by their left edges from left to right.
    pub fn row(&mut self, top: u32, pitch: u32, lefts: impl Iterator<Item = u32>) {
        let mut lefts = lefts.peekable();
        while let Some(left) = lefts.next() {
            let mut right = left + pitch;
            while lefts.next_if_eq(&right).is_some() {
                right += pitch;
            }
            let (across, down) = (i64::from(left) - self.end.0, i64::from(top) - self.end.1);
            self.path += &format!("m{across} {down}h{}", right - left);
            self.end = (right.into(), top.into());
        }
    }
}

pub fn css(colour: Colour) -> String {
    format!("#{:02X}{:02X}{:02X}", colour[0], colour[1], colour[2])
}

/// An `svg` element.
#[derive(Serialize)]
pub struct Picture {
    attributes: String,
    content: String,
}

/// The glass.
pub fn panel(module: &Module, screen: &Screen) -> Picture {
    let Layout { size: (width, height), dot, pitch, lefts, tops } = Layout::new(module);
    let (mut all, mut lit) = (Strokes::default(), Strokes::default());
    for (y, &top) in tops.iter().enumerate() {
        all.row(top, pitch.0, lefts.iter().copied());
        let on = lefts.iter().enumerate().filter(|(x, _)| screen.dot(*x, y));
        lit.row(top, pitch.0, on.map(|(_, left)| *left));
    }
    let [background, off, on] = panelgen_model::picture::palette(module).map(css);
    let shown = (width / 2).min(ROOM.0).min(ROOM.1 * width / height).max(1);
    Picture {
        attributes: format!(
            r#"class="glass" role="img" width="{shown}" viewBox="0 0 {width} {height}""#
        ),
        content: format!(
            r#"<rect width="{width}" height="{height}" fill="{background}"/>
<g transform="translate(0 {})" stroke-width="{}" stroke-dasharray="{} {}">
<path stroke="{off}" d="{}"/>
<path stroke="{on}" d="{}"/>
</g>"#,
            f64::from(dot.1) / 2.0,
            dot.1,
            dot.0,
            pitch.0 - dot.0,
            all.path,
            lit.path,
        ),
    }
}

/// A glass of pixels, each of whose rows has these colours.
pub fn bars(module: &Module, row: &[u32]) -> Picture {
    let (width, height) = (module.glass.whole.width as u32, module.glass.whole.height as u32);
    let (mut content, mut left) = (String::new(), 0);
    for run in row.chunk_by(|a, b| a == b) {
        content += &format!(
            r##"<rect x="{left}" width="{}" height="{height}" fill="#{:06X}"/>"##,
            run.len(),
            run[0]
        );
        left += run.len();
    }
    let shown = width.min(ROOM.0).min(ROOM.1 * width / height).max(1);
    let round = if module.glass.is_round { "; border-radius: 50%" } else { "" };
    let style = format!("border: 6px solid gray{round}");
    let attributes = format!(
        r#"class="glass" role="img" style="{style}" width="{shown}" viewBox="0 0 {width} {height}""#
    );
    Picture { attributes, content }
}
