//! A module's geometry.

use panelgen_model::{Area, Font, Glass, units};

use crate::Report;
use crate::description::{Chips, Layout, Module, Outline, Placed, Side, Size};

const MOST_CHIPS: usize = 4;
const MOST_IN_A_CHAIN: i64 = 8;
const MOST_DOTS: usize = 1024;

/// `misspelt` has the keys that the validator took an unknown one to mean.
pub fn glass(report: &mut Report, module: &Placed<Module>, misspelt: &[&str]) -> Glass {
    let is_graphic = module.dots.is_given();
    let has_text = module.characters.is_given();
    if !is_graphic && !has_text && !misspelt.iter().any(|key| ["characters", "dots"].contains(key))
    {
        report
            .error(module.span, "this module needs `characters` or `dots`")
            .help("for example `characters: 16x2`");
    }
    let dots = size(report, &module.dots, MOST_DOTS);
    let cell = size(report, &module.cell, 16).unwrap_or(if is_graphic { (8, 8) } else { (5, 8) });
    let cells = size(report, &module.characters, 255).filter(|(columns, rows)| {
        let (width, height) = dots.unwrap_or((MOST_DOTS, MOST_DOTS));
        let fits = columns * cell.0 <= width && rows * cell.1 <= height;
        if let Some(node) = module.characters.given().filter(|_| !fits) {
            let message = format!(
                "{columns}x{rows} cells of {}x{} dots do not fit in {width}x{height}",
                cell.0, cell.1
            );
            report.error(node.span, message);
        }
        fits
    });
    if let Some(((columns, rows), node)) = cells.zip(module.characters.given())
        && rows > columns
        && !is_graphic
    {
        let message = format!("this is {rows} rows of {columns} characters");
        report.warning(node.span, message).help(format!("columns come first: `{rows}x{columns}`"));
    }
    let (columns, rows) = cells.unwrap_or(if is_graphic && !has_text { (0, 0) } else { (8, 2) });
    let (width, height) =
        dots.unwrap_or(if is_graphic { (64, 32) } else { (columns * cell.0, rows * cell.1) });
    let whole = Area { columns, rows, width, height };
    let alone = Glass {
        is_graphic,
        whole,
        share: whole,
        cell,
        chips: 1,
        stacked: false,
        enters_first: false,
        is_round: module.shape.value == Outline::Round,
    };
    module.chips.given().and_then(|chips| split(report, chips, alone)).unwrap_or(alone)
}

/// On a glass of separate cells, a cell shows one glyph.
pub fn check_cell(
    report: &mut Report,
    module: &Module,
    (width, height): (usize, usize),
    font: &Font,
) {
    let Some(node) = module.cell.given() else { return };
    let least = (font.width, font.baseline.unwrap_or(1));
    let help = "`cell` counts a character's dots, without the gap to the next one";
    if width < least.0 || height < least.1 {
        let message =
            format!("the font's capitals are {}x{} dots, and do not fit", least.0, least.1);
        report.error(node.span, message).help(help);
    } else if width > least.0 {
        let message = format!("this is wider than the font's glyphs, which have {} dots", least.0);
        report.warning(node.span, message).help(help);
    }
}

fn size(report: &mut Report, node: &Placed<Size>, most: usize) -> Option<(usize, usize)> {
    report.read(node, |text| match units::size(text, 0)?[..] {
        [a, b] if a.min(b) >= 1 && a.max(b) <= most as u64 => Ok((a as usize, b as usize)),
        _ => Err(format!("`{text}` must be two numbers from 1 to {most}")),
    })
}

fn split(report: &mut Report, node: &Placed<Chips>, alone: Glass) -> Option<Glass> {
    let (enables, selects) = (node.enables.len(), node.selects.len());
    let stacked = node.layout.value == Layout::Stacked;
    let chips = if node.chain.is_given() {
        if enables + selects + node.codes.len() > 0 || stacked {
            report
                .error(node.span, "a `chain` lies side by side, and has no `enables` or `selects`");
        }
        report.integer(&node.chain, 2..=MOST_IN_A_CHAIN)? as usize
    } else {
        let chips =
            if node.codes.is_given() && selects > 0 { node.codes.len() } else { enables + selects };
        if enables.min(selects) > 0 || !(2..=MOST_CHIPS).contains(&chips) || selects > MOST_CHIPS {
            report.error(
                node.span,
                format!("`chips` needs either `enables` or `selects`, with 2 to {MOST_CHIPS} pins"),
            );
            return None;
        }
        chips
    };
    let mut share = alone.whole;
    let (cells, dots) = if stacked {
        (&mut share.rows, &mut share.height)
    } else {
        (&mut share.columns, &mut share.width)
    };
    if *cells % chips != 0 || *dots % chips != 0 {
        report.error(node.span, format!("the glass cannot be split evenly among {chips} chips"));
        return None;
    }
    (*cells, *dots) = (*cells / chips, *dots / chips);
    Some(Glass { share, chips, stacked, enters_first: node.input.value == Side::Left, ..alone })
}

/// Each chip's levels of the selects, with the first select's in bit 0.
pub fn codes(report: &mut Report, chips: &Chips) -> Vec<u8> {
    let (pins, mut codes) = (chips.selects.len(), Vec::new());
    for item in chips.codes.iter().take(MOST_CHIPS) {
        let read = |text: &str| {
            let levels: String = text.chars().filter(|c| *c != ' ').rev().collect();
            match u8::from_str_radix(&levels, 2) {
                Ok(code) if codes.contains(&code) => Err("two chips have this code".into()),
                Ok(code) if levels.len() == pins => Ok(code),
                _ => Err(format!("a code is a `0` or a `1` for each of the {pins} `selects`")),
            }
        };
        codes.push(report.read(item, read).unwrap_or(u8::MAX));
    }
    codes
}
