//! Descriptions that are awkward but legal compile through the macro, and their drivers work.
//!
//! The tests that compare the macro with build.rs and the command are in `cli/tests/command/`.

mod framing;
mod pauses;

macro_rules! drivers {
    ($($(#[$lint:meta])* $name:ident: $path:literal,)*) => {
        $($(#[$lint])* mod $name { panelgen_macros::driver!($path); })*
    };
}

drivers! {
    bare: "tests/front_ends/awkward/bare.yaml",
    fields: "tests/front_ends/awkward/fields.yaml",
    four_chips: "tests/front_ends/awkward/four-chips.yaml",
    hostile: "tests/front_ends/awkward/hostile.yaml",
    names: "tests/front_ends/awkward/names.yaml",
    nine_bits: "tests/front_ends/awkward/nine-bits.yaml",
    odd_wires: "tests/front_ends/awkward/odd-wires.yaml",
    own_backpack: "tests/front_ends/awkward/own-backpack.yaml",
    short_chain: "tests/front_ends/awkward/short-chain.yaml",
    #[expect(deprecated, reason = "its procedures hide methods of the display")]
    settings: "tests/front_ends/awkward/settings.yaml",
    slow: "tests/front_ends/awkward/slow.yaml",
    stateless: "tests/front_ends/awkward/stateless.yaml",
    three_chips: "tests/front_ends/awkward/three-chips.yaml",
}

/// Starts a driver on its emulator.
macro_rules! start {
    ($driver:ident, $panel:ident => $bus:expr) => {{
        use $driver::*;
        let $panel = Emulator::new();
        let lcd = Display::new($bus, $panel.delay()).init().unwrap();
        ($panel, lcd)
    }};
}

#[test]
fn a_bare_controller_shows_text() {
    let (panel, lcd) = start!(bare, p => Parallel::new(p.pin("A0"), p.pin("WR"), p.data8()));
    let mut lcd = lcd.into_text().unwrap();
    lcd.nothing().unwrap();
    lcd.write_str("Hi").unwrap();
    panel.assert_screen(["Hi"]);
}

#[test]
fn a_controller_with_no_state_shows_text() {
    let (panel, mut lcd) = start!(stateless, p => I2c::new(p.i2c(), Address::default()));
    lcd.write_str("A").unwrap();
    panel.assert_screen(["A"]);
}

#[test]
fn hostile_text_stays_text() {
    let (panel, mut lcd) = start!(hostile, p => I2c::new(p.i2c(), Address::default()));
    lcd.write_str("Hello").unwrap();
    panel.assert_screen(["Hello", ""]);
}

#[test]
fn three_chips_have_a_row_each() {
    let (panel, mut lcd) = start!(three_chips, p => {
        Parallel::new(p.pin("RS"), Pair(p.pin("E1"), Pair(p.pin("E2"), p.pin("E3"))), p.data4())
    });
    lcd.write_str("one\ntwo\nthree").unwrap();
    panel.assert_screen(["one", "two", "three"]);
}

#[test]
fn four_chips_share_a_row() {
    let (panel, lcd) = start!(four_chips, p => {
        let selects = Pair(Pair(p.pin("CS1"), p.pin("CS2")), Pair(p.pin("CS3"), p.pin("CS4")));
        Parallel::new(p.pin("A0"), p.pin("WR"), p.data8()).with_cs(selects)
    });
    lcd.into_text().unwrap().write_str("12345678").unwrap();
    panel.assert_screen(["12345678"]);
}

#[test]
fn names_keep_their_meaning() {
    let (panel, mut lcd) = start!(names, p => Parallel::new(p.pin("A0"), p.pin("WR"), p.data8()));
    lcd.locate(names::field::Bus::of::<3>(), names::field::Fields::of::<4>(), true, 5).unwrap();
    assert_eq!(panel.state().at, Some(3 + 4 + 1 + 5 % 2));
}

#[test]
fn recovery_repeats_settings_in_their_order_and_no_other_procedure() {
    use settings::Settings;
    let (panel, lcd) = start!(settings, p => I2c::new(p.i2c(), Address::default()));
    let mut lcd = lcd.buffered();
    lcd.look1(false).unwrap();
    lcd.look_1(true).unwrap();
    lcd.look1(false).unwrap();
    lcd.flush().unwrap();
    lcd.init_later(b'!').unwrap();
    assert_eq!(panel.screen().text()[0].trim(), "!");
    lcd.flush().unwrap();
    panel.assert_screen([""]);
    lcd.display_mut().probe(true).unwrap();
    lcd.blink().unwrap();
    panel.take_log();
    lcd.recover().unwrap();
    let sent = Vec::from_iter(panel.log().iter().map(ToString::to_string));
    assert!(!sent.iter().any(|line| line.contains("shift(")), "{sent:#?}");
    assert_eq!((panel.state().blink, panel.state().cursor), (Some(true), Some(false)));
    panel.assert_screen([""]);
}

#[test]
fn a_split_field_is_encoded_bit_by_bit() {
    use fields::field::{Flag, Near, Span};
    use fields::instruction::Split;
    // 2089 - 10 is 0b1000_0001_1111, and its low four bits go in reverse order.
    let split = Split { span: Span::of::<2089>(), flag: Flag::of::<1>(), near: Near::of::<1>() };
    let bytes = [0b0000_0010, 0b1111_0101, 0b0000_0111];
    assert_eq!((split.encode(), Split::decode(bytes)), (bytes, Some(split)));
    assert!(Span::new(2090).is_err());
}

#[test]
fn arithmetic_with_a_sign_rounds_down() {
    let (panel, mut lcd) = start!(fields, p => Parallel::new(p.pin("A0"), p.pin("WR"), p.data8()));
    lcd.compute(fields::field::N::of::<1>(), 400, true).unwrap();
    let state = panel.state();
    assert_eq!((state.quotient, state.remainder), (Some(0), Some(6 - 1 + 100)));
    assert_eq!(panel.violations(), []);
}
