//! The MAX7219, from tables 1 to 8 of Maxim's datasheet and its section on cascading.

use embedded_hal::spi::SpiDevice;
use panelgen_emulator::Rule;
use panelgen_tests::probe::Probe;

use self::leds::{Display, Emulator, Error, Spi, field::Level};

mod leds {
    panelgen_macros::driver!("max7219-32x8");
}

#[test]
fn each_select_has_a_word_for_every_chip() {
    let probe = Probe::default();
    let mut lcd = Display::new(Spi::without_rs(probe.clone()), probe.clone()).init().unwrap();
    let set_up = [[0x0C, 0x00], [0x0F, 0x00], [0x09, 0x00], [0x0B, 0x07], [0x0A, 0x03]];
    let words = set_up.into_iter().chain((1..=8).map(|digit| [digit, 0])).chain([[0x0C, 0x01]]);
    assert_eq!(probe.take_selects(), Vec::from_iter(words.map(|word| word.repeat(4))));

    lcd.set_brightness(Level::of::<15>()).unwrap();
    assert_eq!(probe.take_selects(), [[0x0A, 0x0F].repeat(4)]);
    assert_eq!(lcd.write_bytes(1, &[0xFF]), Err(Error::OutOfRange));

    let mut lcd = lcd.buffered();
    lcd.flush().unwrap();
    assert_eq!(probe.take_selects().concat().len(), 64, "a frame is eight selects");
    // The first word goes to the chip that is furthest from the input, on the left.
    lcd.set_dot(0, 2, true).unwrap();
    lcd.set_dot(31, 2, true).unwrap();
    lcd.flush().unwrap();
    assert_eq!(probe.take_selects(), [[0x03, 0x80, 0x03, 0x00, 0x03, 0x00, 0x03, 0x01]]);
}

fn row(panel: &Emulator, y: usize) -> String {
    panel.screen().dot_rows().swap_remove(y)
}

#[test]
fn no_op_words_reach_one_chip_and_code_b_has_table_5() {
    let panel = Emulator::new();
    Display::new(Spi::without_rs(panel.spi()), panel.delay()).init().unwrap();
    // The fourth chip takes a word that three no-ops follow. H is B, C, E, F and G.
    for word in [[0x09, 0x01], [0xF1, 0x8C]] {
        panel.spi().write(&[&word[..], &[0; 6]].concat()).unwrap();
    }
    panel.assert_dots(["#.##.###"]);

    // A short select leaves the older words further along the chain.
    panel.spi().write(&[0x02, 0xFF]).unwrap();
    assert_eq!(row(&panel, 1), format!("{}########", ".".repeat(24)));
    panel.spi().write(&[0x00, 0x00]).unwrap();
    assert_eq!(row(&panel, 1), format!("{}{}", ".".repeat(16), "#".repeat(16)));
    assert_eq!(
        Vec::from_iter(panel.take_violations().iter().map(|own| own.rule)),
        [Rule::Protocol; 2]
    );

    panel.spi().write(&[0x0C, 0x00].repeat(4)).unwrap();
    panel.assert_dots([""]);
    panel.spi().write(&[0x0F, 0x01].repeat(4)).unwrap();
    panel.assert_dots(vec!["#".repeat(32); 8]);
}
