//! A module's dimensions and colours.

use panelgen_model::{Colour, Extent, Glass, Look, units};

use crate::Report;
use crate::read::node::Node;

const DIMENSIONS: [(&str, &str); 6] = [
    ("outline", "Outline"),
    ("view_area", "Viewing area"),
    ("active_area", "Active area"),
    ("dot_size", "Dot size"),
    ("dot_pitch", "Dot pitch"),
    ("cell_pitch", "Character pitch"),
];

pub fn look(report: &mut Report, module: &Node, glass: &Glass) -> Look {
    let get = |key| module.get("look")?.get(key);
    let [_, view_area, _, dot_size, dot_pitch, cell_pitch] =
        DIMENSIONS.map(|(key, _)| extent(report, get(key)));
    let scale =
        |(x, y): Extent, tenths: u32| ((x * tenths).div_ceil(10), (y * tenths).div_ceil(10));
    let dot_pitch = dot_pitch.or(dot_size.map(|size| scale(size, 11))).unwrap_or((600, 600));
    let mut dot_size = dot_size.unwrap_or(scale(dot_pitch, 9));
    if let Some(node) =
        get("dot_size").filter(|_| dot_size.0 > dot_pitch.0 || dot_size.1 > dot_pitch.1)
    {
        report.error(node.span, "a dot is larger than the dot pitch");
        dot_size = dot_pitch;
    }
    let spaced = (dot_pitch.0 * (glass.cell.0 as u32 + 1), dot_pitch.1 * (glass.cell.1 as u32 + 1));
    let mut colour = |key| report.read(get("colours").and_then(|colours| colours.get(key)), colour);
    let background = colour("background");
    Look {
        view_area,
        dot_size,
        dot_pitch,
        cell_pitch: (!glass.is_graphic).then_some(cell_pitch.unwrap_or(spaced)),
        background: background.unwrap_or([0xA9, 0xC9, 0x38]),
        off: colour("off").or(background).unwrap_or([0x9D, 0xBC, 0x31]),
        on: colour("on").unwrap_or([0x1C, 0x2A, 0x12]),
        dimensions: DIMENSIONS
            .iter()
            .filter_map(|(key, label)| Some((*label, get(key)?.text()?.to_owned())))
            .collect(),
    }
}

fn extent(report: &mut Report, node: Option<&Node>) -> Option<Extent> {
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
