//! What a sheet says, each fact with its place. Nothing here knows a controller.

pub mod addresses;
mod bit_row;
mod bit_table;
mod buses;
mod code_table;
mod flow;
mod fragments;
pub mod geometry;
pub mod identity;
pub mod instruction;
mod instructions;
mod lengths;
pub mod limits;
mod names;
pub mod pin;
mod pin_range;
mod pin_table;
mod pins;
mod rows;
mod ruled;
pub mod size;
mod table;
pub mod timing;
pub mod value;
mod vote;

use self::value::Sourced;
use crate::finding::Finding;
use crate::sheet::{Line, Sheet};

#[derive(Default)]
pub struct Facts {
    pub part: Option<Sourced<String>>,
    /// The sheet describes a controller chip, and not a module.
    pub is_chip: bool,
    pub names_a_display: bool,
    /// What the sheet gives as its controller, the likeliest first.
    pub controllers: Vec<Sourced<String>>,
    /// The built-in controller that the user names.
    pub given_controller: Option<&'static str>,
    pub geometry: geometry::Geometry,
    pub pins: Vec<pin::Pin>,
    pub buses: Vec<Sourced<pin::Bus>>,
    pub addresses: Vec<addresses::Address>,
    pub limits: Vec<limits::Limit>,
    pub timing: Vec<timing::Timing>,
    pub instructions: Vec<instruction::Row>,
}

impl Facts {
    /// A pin table alone could be any part's, and a size alone any article's.
    pub fn are_of_a_display(&self) -> bool {
        let sized = self.geometry.characters.is_some() || self.geometry.dots.is_some();
        let specified = self.part.is_some() && !self.controllers.is_empty()
            || self.geometry.is_specified && self.names_a_display
            || !self.limits.is_empty()
            || !self.geometry.lengths.is_empty();
        let tabled = !self.pins.is_empty() || !self.instructions.is_empty();
        sized && (tabled || specified)
            || self.names_a_display && (tabled || self.is_chip && specified)
    }
}

/// `lines` are the sheet's [`Sheet::rows`].
pub fn facts(sheet: &Sheet, lines: &[Line], findings: &mut Vec<Finding>) -> Facts {
    let is_chip = identity::is_chip(&sheet.lines);
    let part = identity::part(&sheet.lines, is_chip);
    // A chip's sheet shows many panels as examples, and its pads are no connector.
    let module = if is_chip { &[] } else { lines };
    let pins = pins::pins(module, findings);
    let buses = buses::buses(&pins, lines);
    let has_i2c = buses.iter().any(|bus| bus.value == pin::Bus::I2c);
    let limits = limits::limits(lines, findings);
    font_tables(lines, findings);
    Facts {
        controllers: if is_chip {
            Vec::from_iter(part.clone())
        } else {
            identity::controllers(lines, part.as_ref())
        },
        geometry: geometry::geometry(module, part.as_ref().filter(|_| !is_chip), findings),
        addresses: if has_i2c { addresses::addresses(lines, findings) } else { Vec::new() },
        timing: timing::timing(&limits, &buses, findings),
        instructions: instructions::instructions(sheet, lines, findings),
        names_a_display: lines.iter().any(|line| {
            re!(r"\b(LCD|LCM|OLED|VFD|display|contrast|backlight)|液晶|显示").is_match(&line.text)
        }),
        given_controller: None,
        part,
        is_chip,
        pins,
        buses,
        limits,
    }
}

/// A font table is a picture of dots, and what a converter makes of it is noise.
fn font_tables(lines: &[Line], findings: &mut Vec<Finding>) {
    let is_header = |line: &&Line| {
        let nibbles =
            line.words.iter().filter(|word| re!(r"^([01]{4}|[LH]{4})$").is_match(&word.text));
        let nibbles: Vec<_> =
            nibbles.map(|word| word.text.replace('L', "0").replace('H', "1")).collect();
        nibbles.len() >= 10 && nibbles.is_sorted()
    };
    let title = re!(
        r"^[\d. ]*(built-in )?(font table|character (generator rom pattern|code map|font table))$"
    );
    let found = lines
        .iter()
        .find(is_header)
        .or_else(|| lines.iter().rfind(|line| title.is_match(&line.text)));
    if let Some(line) = found {
        let page = line.at.page.map_or("PAGE` on the PDF".into(), |page| format!("{page}`"));
        let message = format!(
            "the font table cannot be read as text: `--chart {page} reads its dots, and compares them with the built-in fonts"
        );
        findings.push(Finding::at(line.at, message).minor());
    }
}
