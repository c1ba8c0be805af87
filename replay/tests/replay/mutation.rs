//! No file and no activity makes a replay panic or hang.

use std::sync::LazyLock;

use panelgen_model::Interface;
use panelgen_reader::Kind;
use panelgen_replay::{Error, Options};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::recording::{Way, record};
use crate::waves::{FOUR_BIT, Waves};
use crate::{LIBRARY, files, module, replay, try_replay};

static SAMPLES: LazyLock<Vec<(&str, Vec<u8>)>> = LazyLock::new(|| {
    let recorded = |name, way| (name, record(&module(name), way).vcd.into_bytes());
    vec![
        ("lcd1602", Waves::greeting().session(FOUR_BIT)),
        ("lcd1602", files::simulated("4 $ data[3:0]", |nibble| format!("{nibble:b}")).into_bytes()),
        recorded("lcd4004", Way::Polled(Interface::Parallel4)),
        recorded("lcd1602", Way::Backpack),
        recorded("mc20805a6w-bnmlws", Way::Timed(Interface::Spi)),
        recorded("mc20805a6w-sptlyi", Way::Timed(Interface::I2c)),
    ]
});

const PIECES: [&str; 12] = [
    " $end ",
    " $comment ",
    " $upscope $end ",
    " $var wire 0 ! E $end ",
    " $var wire 64 ! D[2147483647:-2147483648] $end ",
    " $timescale 18446744073 us $end ",
    " $comment sampled at 1 Hz $end ",
    " $version sigrok $end ",
    " #18446744073709551615 ",
    " b ",
    " x! z\" ",
    "99999999999999999999999999999999999999999",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(44780),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_mutated_file_gives_a_screen_or_a_cause(
        sample: Index,
        edits in vec((0..6, any::<Index>(), any::<bool>(), any::<u8>()), 1..5),
        power_on: bool,
    ) {
        let (name, mut file) = sample.get(&SAMPLES).clone();
        for (kind, place, is_in_header, byte) in edits {
            let at = place.index(if is_in_header { file.len().min(400) } else { file.len() });
            let end = file.len().min(at + usize::from(byte));
            match kind {
                0 => file[at] = byte,
                1 => file[at] ^= 1,
                2 => file.truncate(at + 1),
                3 => drop(file.drain((at + 1).min(end)..end)),
                4 => drop(file.splice(at..at, file[at..end].to_vec())),
                _ => drop(file.splice(at..at, PIECES[usize::from(byte) % PIECES.len()].bytes())),
            }
        }
        match try_replay(name, file, &Options { power_on, ..Options::default() }) {
            Ok(report) => prop_assert_eq!(report.screen.width(), module(name).glass.whole.width),
            Err(Error::Malformed(cause) | Error::WrongCall(cause)) => prop_assert!(!cause.is_empty()),
            Err(Error::Unreadable(error)) => prop_assert!(false, "memory is readable: {error}"),
        }
    }

    #[test]
    fn noise_on_every_pin_gives_a_screen(
        name in select(LIBRARY.names(Kind::Module).collect::<Vec<_>>()),
        changes in vec((any::<u32>(), any::<u32>(), 0..24u32), 1..400),
    ) {
        let panel = panelgen_emulator::wire::Panel::new(module(name));
        let names: Vec<_> = panel.lines.all().map(|(name, _)| name).collect();
        let mut waves = Waves::new(0);
        for (mask, levels, power) in changes {
            waves.set(mask, levels, 1 << power);
        }
        let report = replay(name, waves.vcd(&names.join(" ")));
        prop_assert_eq!(report.at_ns, waves.now);
        prop_assert!(report.violations.iter().all(|violation| violation.at_ns <= waves.now));
    }
}
