//! What the glass shows.

use std::fmt;

use super::chip::Run;
use crate::Module;
use crate::expr::Evaluator;

/// What the glass shows at one moment.
///
/// It prints in a frame: as text on a character module, in half blocks on a graphic one, and on a
/// colour one as the first letters of the nearest colours.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    width: usize,
    dots: Vec<bool>,
    /// Empty on a module that has only on and off.
    pixels: Vec<u32>,
    codes: Vec<Vec<u8>>,
    text: Vec<String>,
    undefined: Option<String>,
    is_graphic: bool,
    is_rgb: bool,
}

impl Screen {
    pub(super) fn blank(module: &Module) -> Self {
        let crate::Area { width, height, .. } = module.glass.whole;
        let (dots, is_graphic) = (vec![false; width * height], module.glass.is_graphic);
        let pixels = vec![0; if module.controller.scan.colour.is_some() { dots.len() } else { 0 }];
        let is_rgb = module.controller.pixels.as_ref().is_some_and(|own| own.format.is_rgb());
        Self {
            width,
            dots,
            pixels,
            codes: Vec::new(),
            text: Vec::new(),
            undefined: None,
            is_graphic,
            is_rgb,
        }
    }

    /// Adds one chip's share, and marks the dots that show RAM with no value. Chips must come in order.
    pub(super) fn scan(
        &mut self,
        run: &mut Run<'_>,
        at: u64,
        mut unwritten: Option<&mut Vec<bool>>,
    ) {
        let (module, lit) = (run.module, !run.conditions.blanked);
        let (glass, scan, share) = (&module.glass, &module.controller.scan, module.glass.share);
        let (across, down) = glass.place_of(run.chip.index);
        let mut evaluator = run.evaluator(at);
        let cell = |column: usize, row: usize| {
            let address = module
                .controller
                .text
                .as_ref()
                .and_then(|text| text.address(share.columns, column, row));
            [column as i64, row as i64, address.unwrap_or(0).into()]
        };
        let mut mark = |evaluator: &mut Evaluator<'_>, index: usize| {
            if let Some(marks) = &mut unwritten {
                let memories = &module.controller.symbols.memories;
                marks[index] = evaluator
                    .undefined
                    .take()
                    .is_some_and(|name| memories.iter().any(|own| own.name == name));
            }
        };
        for (x, y) in
            (0..share.height).flat_map(|y| (0..share.width).map(move |x| (x, y))).filter(|_| lit)
        {
            if !self.pixels.is_empty() {
                let (index, colour) = (y * self.width + x, colour(module, &mut evaluator, (x, y)));
                let inputs = [0, 0, 0, x as i64, y as i64, colour.into()];
                self.dots[index] = glass.has_dot(x, y) && evaluator.run(&scan.dot, &inputs) != 0;
                self.pixels[index] = colour;
                mark(&mut evaluator, index);
                continue;
            }
            let (width, height) =
                if glass.is_graphic { (usize::MAX, usize::MAX) } else { glass.cell };
            let [column, row, address] =
                if glass.is_graphic { [0; 3] } else { cell(x / width, y / height) };
            let on = evaluator
                .run(&scan.dot, &[column, row, address, (x % width) as i64, (y % height) as i64])
                != 0;
            let index = (down * share.height + y) * self.width + across * share.width + x;
            self.dots[index] = on;
            mark(&mut evaluator, index);
        }
        if let Some((code, font)) = scan.code.as_ref().zip(module.font.as_ref())
            && evaluator.run(&scan.text, &[]) != 0
        {
            let columns =
                evaluator.run(&scan.columns, &[]).clamp(0, share.width.min(255) as i64) as usize;
            let rows =
                evaluator.run(&scan.rows, &[]).clamp(0, share.height.min(255) as i64) as usize;
            let first = if glass.stacked { self.codes.len() } else { 0 };
            self.codes.resize(self.codes.len().max(first + rows), Vec::new());
            for (row, codes) in self.codes[first..].iter_mut().enumerate().take(rows) {
                let mut shown =
                    |column| lit.then(|| evaluator.run(code, &cell(column, row)))?.try_into().ok();
                codes.extend((0..columns).map(|column| shown(column).unwrap_or(font.space())));
            }
            self.text = self
                .codes
                .iter()
                .map(|codes| codes.iter().map(|&code| module.decode(code)).collect())
                .collect();
        }
        self.undefined = self.undefined.take().or(evaluator.undefined.map(String::from));
    }

    /// The dots across, with no gaps between cells.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The dots down, with no gaps between cells.
    pub fn height(&self) -> usize {
        self.dots.len() / self.width
    }

    /// Whether a dot is on. One outside the glass is not.
    pub fn dot(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height() && self.dots[y * self.width + x]
    }

    /// A dot's colour as `0xRRGGBB`, with `FF` for full intensity. On a module that has only on and off,
    /// those are white and black. A dot outside the glass is black.
    pub fn pixel(&self, x: usize, y: usize) -> u32 {
        let own =
            (x < self.width && y < self.height()).then(|| self.pixels.get(y * self.width + x));
        own.flatten().copied().unwrap_or(if self.dot(x, y) { 0xFF_FFFF } else { 0 })
    }

    /// Whether the module has greys or colours, or is paper.
    pub fn has_pixels(&self) -> bool {
        !self.pixels.is_empty()
    }

    /// The screen in half blocks with a terminal's 24-bit colours, shrunk to at most `columns` across.
    #[doc(hidden)]
    pub fn in_colour(&self, columns: usize) -> String {
        let step = self.width.div_ceil(columns.max(1));
        let mean = |left: usize, top: usize| {
            let (xs, ys) = (left..self.width.min(left + step), top..self.height().min(top + step));
            let count = (xs.len() * ys.len()).max(1) as u32;
            let all = || ys.clone().flat_map(|y| xs.clone().map(move |x| self.pixel(x, y)));
            let [red, green, blue] =
                [16, 8, 0].map(|at| all().map(|own| own >> at & 0xFF).sum::<u32>() / count);
            format!("{red};{green};{blue}")
        };
        let line = |y: usize| {
            let (mut line, mut last) = (String::new(), String::new());
            for x in (0..self.width).step_by(step) {
                let colours = format!("\x1B[38;2;{};48;2;{}m", mean(x, y), mean(x, y + step));
                if colours != last {
                    line += &colours;
                }
                line.push('▀');
                last = colours;
            }
            line + "\x1B[0m"
        };
        Vec::from_iter((0..self.height()).step_by(2 * step).map(line)).join("\n")
    }

    /// Each row of dots, as `#` and `.`.
    pub fn dot_rows(&self) -> Vec<String> {
        self.dots
            .chunks(self.width)
            .map(|row| row.iter().map(|&on| if on { '#' } else { '.' }).collect())
            .collect()
    }

    /// The character codes in each visible row. There are no rows while the module shows no text.
    pub fn codes(&self) -> &[Vec<u8>] {
        &self.codes
    }

    /// The same cells as characters. A glyph slot is U+0000 and up, and a code with no character U+FFFD.
    pub fn text(&self) -> &[String] {
        &self.text
    }

    /// A register or RAM that the picture depends on, and that nothing has given a value.
    pub fn undefined(&self) -> Option<&str> {
        self.undefined.as_deref()
    }
}

#[inline]
pub(super) fn colour(
    module: &Module,
    evaluator: &mut Evaluator<'_>,
    (x, y): (usize, usize),
) -> u32 {
    let program = module.controller.scan.colour.as_ref().filter(|_| module.glass.has_dot(x, y));
    program.map_or(0, |own| evaluator.run(own, &[0, 0, 0, x as i64, y as i64]) as u32 & 0xFF_FFFF)
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let visible = |c: char| {
            if c < '\u{8}' { char::from_u32(0x2080 + u32::from(c)).unwrap_or(c) } else { c }
        };
        let halves = |y: usize| {
            (0..self.width).map(move |x| {
                [' ', '▀', '▄', '█']
                    [usize::from(self.dot(x, y)) + 2 * usize::from(self.dot(x, y + 1))]
            })
        };
        let step = self.width.div_ceil(80);
        let letters = |y: usize| {
            let bits = move |x| {
                [23, 15, 7].iter().fold(0, |bits, at| bits << 1 | self.pixel(x, y) >> at & 1)
            };
            (0..self.width).step_by(step).map(move |x| char::from(b" BGCRMYW"[bits(x) as usize]))
        };
        let lines: Vec<String> = if self.is_rgb {
            (0..self.height()).step_by(2 * step).map(|y| letters(y).collect()).collect()
        } else if self.is_graphic || f.alternate() {
            (0..self.height()).step_by(2).map(|y| halves(y).collect()).collect()
        } else {
            self.text.iter().map(|row| row.chars().map(visible).collect()).collect()
        };
        let edge = "─".repeat(lines.first().map_or(0, |line| line.chars().count()));
        writeln!(f, "┌{edge}┐")?;
        lines.iter().try_for_each(|line| writeln!(f, "│{line}│"))?;
        write!(f, "└{edge}┘")
    }
}
