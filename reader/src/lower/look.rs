//! A module's dimensions and colours.

use panelgen_model::{Colour, Extent, Glass, Look, units};

use crate::Report;
use crate::description::{self, Placed, Size};

pub fn look(report: &mut Report, node: &description::Look, glass: &Glass) -> Look {
    let dimensions = [
        ("Outline", &node.outline),
        ("Viewing area", &node.view_area),
        ("Active area", &node.active_area),
        ("Dot size", &node.dot_size),
        ("Dot pitch", &node.dot_pitch),
        ("Character pitch", &node.cell_pitch),
    ];
    let [_, view_area, _, dot_size, dot_pitch, cell_pitch] =
        dimensions.map(|(_, size)| extent(report, size));
    let scale =
        |(x, y): Extent, tenths: u32| ((x * tenths).div_ceil(10), (y * tenths).div_ceil(10));
    let dot_pitch = dot_pitch.or(dot_size.map(|size| scale(size, 11))).unwrap_or((600, 600));
    let mut dot_size = dot_size.unwrap_or(scale(dot_pitch, 9));
    if node.dot_size.is_given() && (dot_size.0 > dot_pitch.0 || dot_size.1 > dot_pitch.1) {
        report.error(node.dot_size.span, "a dot is larger than the dot pitch");
        dot_size = dot_pitch;
    }
    let spaced = (dot_pitch.0 * (glass.cell.0 as u32 + 1), dot_pitch.1 * (glass.cell.1 as u32 + 1));
    let background = report.read(&node.colours.background, colour);
    Look {
        view_area,
        dot_size,
        dot_pitch,
        cell_pitch: (!glass.is_graphic).then_some(cell_pitch.unwrap_or(spaced)),
        background: background.unwrap_or([0xA9, 0xC9, 0x38]),
        off: report.read(&node.colours.off, colour).or(background).unwrap_or([0x9D, 0xBC, 0x31]),
        on: report.read(&node.colours.on, colour).unwrap_or([0x1C, 0x2A, 0x12]),
        dimensions: dimensions
            .iter()
            .filter_map(|(label, size)| Some((*label, size.text()?.to_owned())))
            .collect(),
    }
}

fn extent(report: &mut Report, node: &Placed<Size>) -> Option<Extent> {
    report.read(node, |text| match units::size(text, 3)?[..] {
        [x, y] | [x, y, _] if x.min(y) >= 10 && x.max(y) <= 2_000_000 => Ok((x as u32, y as u32)),
        _ => Err(format!("`{text}` must be two or three lengths from 0.01 to 2000 mm")),
    })
}

fn colour(text: &str) -> Result<Colour, String> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let valid = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let value = u32::from_str_radix(digits, 16).ok().filter(|_| valid);
    let [_, red, green, blue] =
        value.ok_or(format!("`{text}` is not a colour, such as \"#1C2A12\""))?.to_be_bytes();
    Ok([red, green, blue])
}
