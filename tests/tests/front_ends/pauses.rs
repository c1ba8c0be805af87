//! A chip with no pixels may have a busy pin, and waits of any length.

use panelgen_emulator::block_on;

use crate::slow::{Backpack, Bus, Display, Emulator, Error, Interface, Parallel, Polled, asynch};

const MS: u64 = 1_000_000;

fn waits_on(panel: &Emulator, bus: impl Bus + Interface) {
    let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
    let mut takes_ms = |work: &dyn Fn(&mut Display<_, _>)| {
        let start = panel.now_ns();
        work(&mut lcd);
        (panel.now_ns() - start) / MS
    };
    assert!((100..105).contains(&takes_ms(&|lcd| lcd.clear().unwrap())));
    assert!((300..305).contains(&takes_ms(&|lcd| lcd.home().unwrap())));
    assert!(
        (300..305).contains(&takes_ms(&|lcd| lcd.commands(|chip| chip.return_home()).unwrap()))
    );
    assert!((251..256).contains(&takes_ms(&|lcd| lcd.flash().unwrap())));
    assert!((10..25).contains(&takes_ms(&|lcd| lcd.write_str("Hello").unwrap())));
    panel.assert_screen(["Hello", ""]);
    panel.set_stuck_busy(true);
    assert!(matches!(lcd.home(), Err(Error::Timeout)));
}

#[test]
fn on_four_lines() {
    let panel = Emulator::new();
    let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
    waits_on(&panel, bus.with_busy(panel.pin("BUSY")));
}

#[test]
fn on_a_bus_that_polls() {
    let panel = Emulator::new();
    let bus =
        Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8()).with_rw(panel.pin("RW"));
    waits_on(&panel, Polled::new(bus.with_busy(panel.pin("BUSY"))));
}

#[test]
fn behind_a_backpack() {
    let panel = Emulator::new();
    panel.attach_backpack(Default::default());
    waits_on(&panel, Backpack::new(panel.i2c(), Default::default()).with_busy(panel.pin("BUSY")));
}

#[test]
fn async_and_with_a_stated_clock() {
    let panel = Emulator::new();
    let bus =
        Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4()).with_busy(panel.pin("BUSY"));
    block_on(async {
        let mut lcd =
            asynch::Display::new(bus, panel.delay()).with_clock::<150>().init().await.unwrap();
        lcd.write_at(1, 1, "Hi").await.unwrap();
    });
    panel.assert_screen(["", " Hi"]);
}
