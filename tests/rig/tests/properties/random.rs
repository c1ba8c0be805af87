//! Random calls on every rig. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` search further.

use panelgen_emulator::Clock;
use panelgen_rig::{CYRILLIC, Call, Cells, Dots, Module, Rig, Session, UNKNOWN, test_each_rig};
use panelgen_runtime::Rotation::{Deg0, Deg90, Deg180, Deg270};
use panelgen_runtime::{CursorStyle, Direction, Missing, Overflow, Scroll};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};

fn text() -> impl Strategy<Value = String> {
    let character = prop_oneof![
        16 => select("ABCXYZabcxyz0189 ".chars().collect::<Vec<_>>()),
        4 => select(CYRILLIC.chars().collect::<Vec<_>>()),
        4 => (0..8u8).prop_map(char::from),
        3 => select(vec!['\n', '\n', '\r', 'ガ', UNKNOWN]),
    ];
    // The long ones are mostly letters, to fill the driver's chunks and the bus's bursts.
    let long = (vec(character.clone(), 0..12), 30..110usize)
        .prop_map(|(end, count)| ('a'..='z').cycle().take(count).chain(end).collect());
    prop_oneof![5 => vec(character, 0..14).prop_map(String::from_iter), 1 => long]
}

/// Each range goes one past what is allowed.
fn text_call(cells: &Cells) -> BoxedStrategy<Call> {
    let Cells { columns, rows, glyph_width, .. } = *cells;
    let glyph = prop::array::uniform8(0..=((1u16 << glyph_width) - 1) as u8);
    let cell = move || (0..=columns, prop_oneof![9 => 0..rows, 1 => Just(rows)]);
    let style = (any::<bool>(), prop::bool::weighted(0.2));
    let fixed = vec![
        Call::Clear,
        Call::Home,
        Call::Cursor,
        Call::Overflow(Overflow::Clip),
        Call::Overflow(Overflow::Wrap),
        Call::Overflow(Overflow::Scroll),
        Call::Missing(Missing::Replace),
        Call::Missing(Missing::ReplaceWith(b'*')),
        Call::Missing(Missing::Error),
        Call::Style(CursorStyle::UNDERLINE),
        Call::Direction(Direction::LeftToRight),
        Call::Direction(Direction::RightToLeft),
        Call::Scroll(Scroll::Left),
        Call::Scroll(Scroll::Right),
    ];
    prop_oneof![
        9 => select(fixed),
        4 => text().prop_map(Call::Write),
        2 => text().prop_map(Call::Format),
        5 => (cell(), text()).prop_map(|((column, row), text)| Call::WriteAt(column, row, text)),
        2 => (cell(), text()).prop_map(|((column, row), text)| Call::AsciiAt(column, row, text)),
        3 => (cell(), 0..4usize).prop_map(|((column, row), index)| Call::LiteralAt(column, row, index)),
        2 => cell().prop_map(|(column, row)| Call::SetCursor(column, row)),
        1 => (0..=rows).prop_map(Call::ClearRow),
        1 => style.prop_map(|(underline, blinking)| Call::Style(CursorStyle { underline, blinking })),
        3 => (0..=8u8, glyph).prop_map(|(slot, rows)| Call::Glyph(slot, rows)),
        2 => (cell(), 0..12usize).prop_map(|((column, row), count)| Call::Read(column, row, count)),
    ]
    .boxed()
}

fn dot_call(dots: Dots) -> BoxedStrategy<Call> {
    // Some dots crowd into a corner, so that they share bytes and a flush joins their runs.
    let (width, height) = (dots.width as u16, dots.height as u16);
    let dot = move || {
        prop_oneof![
            (0..=width, 0..=height),
            (0..=height, 0..=width),
            (width.saturating_sub(20)..=width, height.saturating_sub(3)..=height)
        ]
    };
    // Most are whole units.
    let bytes = (0..=dots.bytes(), vec(any::<u8>(), 0..150)).prop_map(move |(index, mut bytes)| {
        let unit = if index % 7 == 0 { 1 } else { dots.unit };
        bytes.truncate(bytes.len() / unit * unit);
        (index / unit * unit, bytes)
    });
    prop_oneof![
        12 => (dot(), prop::bool::weighted(0.7)).prop_map(|((x, y), on)| Call::Dot(x, y, on)),
        3 => dot().prop_map(|(x, y)| Call::ReadDot(x, y)),
        4 => bytes.prop_map(|(index, bytes)| Call::Bytes(index, bytes)),
        1 => any::<bool>().prop_map(Call::Fill),
        1 => prop_oneof![
            select(vec![Deg0, Deg90, Deg180, Deg270]).prop_map(Call::Rotation),
            any::<bool>().prop_map(Call::Mirrored),
        ],
        1 => (0..=dots.views as u16).prop_map(Call::ScrollTo),
        1 => (0..=dots.frames as u8).prop_map(Call::DrawTo),
        1 => (0..=dots.frames as u8).prop_map(Call::ShowFrame),
    ]
    .boxed()
}

/// Most are small, since a whole picture takes long to send and to look at.
fn pixel_call(module: &Module) -> BoxedStrategy<Call> {
    let (whole, unit) =
        (module.model.glass.whole, module.model.controller.pixels.as_ref().unwrap().unit);
    let side = whole.width.max(whole.height) as u16;
    let area = move || [0..side, 0..side, 0..40, 0..20];
    let colour = || select(Vec::from_iter((0..7).map(|index| module.colour(index))));
    // Each lies within the whole units of the glass, but may leave a picture that is turned.
    let (across, down) = ((whole.width / unit) as u16, whole.height as u16);
    let image = |at: u16| {
        module
            .image([at * 7 % (across - 3), at * 13 % (down - 5), 1 + at % 3, 1 + at % 5], at.into())
    };
    let mut images = Vec::from_iter((0..40).map(image));
    images.push(module.image([across - 1, down - 1, 1, 1], 1));
    prop_oneof![
        12 => (area(), colour()).prop_map(|(area, rgb)| Call::Rectangle(area, rgb)),
        12 => select(images),
        3 => select(vec![Deg0, Deg90, Deg180, Deg270]).prop_map(Call::Rotation),
        2 => any::<bool>().prop_map(Call::Mirrored),
        2 => Just(Call::Nap),
        1 => colour().prop_map(Call::Colour),
        1 => (1..40usize, area(), colour()).prop_map(|(rows, area, rgb)| Call::Strips(rows, area, rgb)),
    ]
    .boxed()
}

pub fn calls(module: &Module, count: usize) -> impl Strategy<Value = Vec<Call>> + use<> {
    let switches = vec![Call::Buffer, Call::Unbuffer, Call::IntoText, Call::IntoGraphics];
    let common = prop_oneof![
        8 => Just(Call::Flush),
        8 => select(switches),
        1 => Just(Call::Recover),
        1 => Just(Call::Toggle),
        2 => prop::bool::weighted(0.8).prop_map(Call::Power),
        1 => prop::bool::weighted(0.3).prop_map(Call::Blank),
        1 => any::<bool>().prop_map(Call::Backlight),
        2 => any::<u8>().prop_map(Call::Raw),
    ];
    let mut kinds = vec![(2, common.boxed())];
    kinds.extend(module.text.as_ref().map(|cells| (5, text_call(cells))));
    kinds.extend(module.dots.map(|dots| (4, dot_call(dots))));
    kinds.extend(module.has_pixels().then(|| (6, pixel_call(module))));
    vec(prop::strategy::Union::new_weighted(kinds), 0..count)
}

/// The same cases every time, unless the environment asks for others.
pub fn runner(cases: u32, seed: u64) -> TestRunner {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        max_shrink_iters: 400,
        ..ProptestConfig::default()
    };
    TestRunner::new(proptest::test_runner::contextualize_config(config))
}

fn check(rig: &Rig) {
    let module = &rig.module;
    // Drawing the glass takes most of the time, so a large one is looked at less often.
    let (cases, count, stride) = match (module.has_pixels(), module.dots) {
        (true, _) => (1, 60, 15),
        (_, Some(_)) => (3, 120, 12),
        _ => (4, 120, 3),
    };
    // Each rig has cases of its own, whichever others are built.
    let name = module.name.bytes().chain(rig.bus.bytes());
    let seed = name.fold(0u64, |seed, byte| seed.rotate_left(5) ^ u64::from(byte));
    for (seed, clock) in [(seed, Clock::Slowest), (!seed, Clock::Fastest)] {
        let result = runner(cases, seed).run(&calls(module, count), |calls| {
            let mut session = Session::new(rig, rig.blocking, clock);
            session.call(&Call::Init);
            for calls in calls.chunks(stride) {
                session.run(calls);
                session.compare();
            }
            Ok(())
        });
        if let Err(failure) = result {
            panic!("at the {clock:?} clock: {failure}");
        }
    }
}

test_each_rig!(check);
