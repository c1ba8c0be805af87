//! The suite that every generated crate runs on itself. Each function panics if the driver fails.

use panelgen_model::{Domain, Instruction};

use crate::Emulator;

/// What makes a new emulator as awkward as real boards are. There are two, since the long waits of
/// a timer's ticks would hide what a fast processor breaks.
pub const BOARDS: [fn(&Emulator); 2] = [fast_board, ticking_board];

fn fast_board(panel: &Emulator) {
    panel.set_warm_up_ms((panel.module.controller.warm_up_ns / 1_000_000) as u32);
    panel.set_write_limit(255);
    panel.set_hasty_select(true);
    panel.set_rise_ns(360);
}

fn ticking_board(panel: &Emulator) {
    fast_board(panel);
    panel.set_worst_ticks(1_000_000);
}

/// Every cell must be reachable, show its own code, and have that code's dots in its place.
///
/// `put` takes a column, a row and a code.
pub fn text(panel: &Emulator, mut put: impl FnMut(u8, u8, u8)) {
    let (module, area) = (&panel.module, panel.module.glass.whole);
    let font = module.font.as_ref().expect("a text module has a font");
    panel.assert_screen([""]);
    let alphabet: Vec<u8> = ('!'..='~')
        .filter_map(|character| Some(font.codes.get(&character)?[0]))
        .chain([font.space()])
        .collect();
    let cells =
        || (0..area.rows).flat_map(|row| (0..area.columns).map(move |column| (column, row)));
    // Each pass shows one digit of every cell's number, so no two cells can be confused in all.
    let mut scale = 1;
    while scale < area.columns * area.rows && alphabet.len() > 1 {
        let code = |column: usize, row: usize| {
            alphabet[(row * area.columns + column) / scale % alphabet.len()]
        };
        // From the last cell back, so that no write can land right by following the one before.
        cells().rev().for_each(|(column, row)| put(column as u8, row as u8, code(column, row)));
        let screen = panel.screen();
        let (width, height) = module.glass.cell;
        for (column, row) in cells() {
            assert_eq!(
                screen.codes()[row][column],
                code(column, row),
                "column {column} of row {row}\n{screen}"
            );
            let dots = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
            let shown =
                dots().filter(|&(x, y)| screen.dot(column * width + x, row * height + y)).count();
            let in_rom = (0..16).flat_map(|x| (0..height as i64).map(move |y| (x, y)));
            let expected =
                in_rom.filter(|&(x, y)| font.dot(code(column, row).into(), x, y)).count();
            assert_eq!(shown, expected, "dots in column {column} of row {row}\n{screen:#}");
        }
        scale *= alphabet.len();
    }
    panel.assert_no_violations();
}

/// Every dot must be reachable and in its place.
///
/// `draw` must make the screen show the dots for which its argument is true.
pub fn dots(panel: &Emulator, mut draw: impl FnMut(&dyn Fn(u16, u16) -> bool)) {
    let area = panel.module.glass.whole;
    panel.assert_dots([""]);
    // Each pass shows one bit of every dot's number, counted from 1.
    for bit in 0..=(area.width * area.height).ilog2() {
        let lit = |x: usize, y: usize| (y * area.width + x + 1) >> bit & 1 == 1;
        draw(&|x, y| lit(x.into(), y.into()));
        panel.assert_dots((0..area.height).map(|y| {
            (0..area.width).map(|x| if lit(x, y) { '#' } else { '.' }).collect::<String>()
        }));
    }
}

/// Every dot must be reachable, in its place and in its colour.
///
/// `draw` must fill the picture with the colours that its argument gives, as `0xRRGGBB`. `quarters` is how far
/// that picture is turned clockwise.
pub fn pixels(panel: &Emulator, quarters: usize, draw: impl FnOnce(&dyn Fn(i32, i32) -> u32)) {
    let (area, surface) = (panel.module.glass.whole, panel.module.controller.pixels.as_ref());
    let palette = surface.expect("a module with pixels").format.palette();
    let colour = |x: usize, y: usize| palette[(x + 2 * y + x * y / 7 + quarters) % palette.len()];
    draw(&|x, y| colour(x as usize, y as usize));
    let (right, bottom) = (area.width - 1, area.height - 1);
    panel.assert_pixels(|x, y| match quarters % 4 {
        0 => colour(x, y),
        1 => colour(y, right - x),
        2 => colour(right - x, bottom - y),
        _ => colour(bottom - y, x),
    });
}

/// Decoding and then encoding must give back every legal value of every field, and refuse the rest.
pub fn codec<const N: usize>(
    panel: &Emulator,
    name: &str,
    round_trip: impl Fn([u8; N]) -> Option<[u8; N]>,
) {
    let instructions = &panel.module.controller.instructions;
    let instruction = instructions
        .iter()
        .find(|instruction| instruction.name == name)
        .expect("a known instruction");
    let (least, most): (Vec<_>, Vec<_>) =
        instruction.fields.iter().map(|field| field.domain.range()).unzip();
    for others in [&least, &most] {
        check_bits::<N>(instruction, others, &round_trip);
        for (slot, field) in instruction.fields.iter().enumerate() {
            let mut values = others.clone();
            for raw in 0..1 << field.width {
                values[slot] = raw - field.bias;
                let bytes = encode(instruction, &values);
                let legal = Domain::contains(&field.domain, values[slot]);
                assert_eq!(
                    round_trip(bytes),
                    legal.then_some(bytes),
                    "{name} with {} = {}",
                    field.name,
                    values[slot]
                );
            }
        }
    }
}

/// A wrong fixed bit must be refused, and a don't-care bit passed over.
fn check_bits<const N: usize>(
    instruction: &Instruction,
    values: &[i64],
    round_trip: impl Fn([u8; N]) -> Option<[u8; N]>,
) {
    let bytes: [u8; N] = encode(instruction, values);
    assert_eq!(round_trip(bytes), Some(bytes), "{}", instruction.name);
    for (index, pattern) in instruction.transfers.iter().enumerate() {
        let in_fields =
            pattern.slices.iter().fold(0, |bits, slice| bits | slice.ones() << slice.to);
        for bit in (0..8).map(|bit| 1 << bit).filter(|bit| in_fields & bit == 0) {
            let mut changed = bytes;
            changed[index] ^= bit as u8;
            assert_eq!(
                round_trip(changed),
                (pattern.mask & bit == 0).then_some(bytes),
                "{} as {changed:02X?}",
                instruction.name
            );
        }
    }
}

fn encode<const N: usize>(instruction: &Instruction, values: &[i64]) -> [u8; N] {
    let bytes: Vec<u8> = instruction.encode(values).map(|transfer| transfer as u8).collect();
    bytes.try_into().expect("as many bytes as the instruction has transfers")
}
