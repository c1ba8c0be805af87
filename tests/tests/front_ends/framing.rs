//! Framings that no built-in module has. The bytes are worked out from the patterns.

use panelgen_tests::probe::Probe;

use crate::{nine_bits, odd_wires, own_backpack, short_chain};

#[test]
fn nine_bit_words_are_packed_and_padded() {
    use nine_bits::*;
    let probe = Probe::default();
    let mut lcd = Display::new(Spi::without_rs(probe.clone()), probe.clone()).init().unwrap();
    probe.take();
    lcd.set_contrast(0x55).unwrap();
    assert_eq!(probe.take_selects(), [[0b0100_0000, 0b1001_0101, 0b0100_0000]]);

    let panel = Emulator::new();
    let mut lcd = Display::new(Spi::without_rs(panel.spi()), panel.delay()).init().unwrap();
    lcd.write_bytes(0, &[0xFF; 64]).unwrap();
    panel.assert_dots(vec!["#".repeat(32); 16]);
}

#[test]
fn a_control_byte_with_no_co_takes_a_transaction_for_each_rs() {
    use nine_bits::*;
    let probe = Probe::default();
    let mut lcd =
        Display::new(I2c::new(probe.clone(), Address::default()), probe.clone()).init().unwrap();
    probe.take();
    lcd.write_bytes(0, &[1, 2]).unwrap();
    assert_eq!(probe.take_i2c(), [vec![0x78, 0x80, 0xB0, 0x00, 0x13], vec![0x78, 0xC0, 1, 2]]);

    let panel = Emulator::new();
    let mut lcd =
        Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
    lcd.write_bytes(0, &[1, 2]).unwrap();
    panel.assert_dots(["#", ".#"]);
}

#[test]
fn only_the_chosen_bus_listens_on_a_shared_clock() {
    use embedded_hal::digital::OutputPin;
    let panel = nine_bits::Emulator::new();
    let mut clock = panel.pin("SCL");
    (0..20).for_each(|edge| clock.set_state((edge % 2 == 1).into()).unwrap());
    assert_eq!((panel.writes(), panel.violations()), (0, vec![]));
}

#[test]
fn with_no_control_byte_each_write_has_its_address() {
    use odd_wires::*;
    let probe = Probe::default();
    let mut lcd =
        Display::new(I2c::new(probe.clone(), Address::default()), probe.clone()).init().unwrap();
    probe.take();
    lcd.write_str("a").unwrap();
    lcd.write_str("bc").unwrap();
    assert_eq!(probe.take_i2c(), [vec![0x78, 0x80, b'a'], vec![0x78, 0x81, b'b', b'c']]);

    let panel = Emulator::new();
    let mut lcd =
        Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
    lcd.write_str("Longer than a row").unwrap_err();
    lcd.clear_row(0).unwrap();
    lcd.write_ascii_at(1, 0, "ok").unwrap();
    panel.assert_screen([" ok", "han a ro"]);
}

#[test]
fn the_lowest_bit_can_go_first() {
    use odd_wires::*;
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS")).with_cs(probe.pin("CS"));
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    lcd.write_at(0, 1, "A").unwrap();
    assert_eq!(probe.take_spi(), [(0, 0b0000_0011), (1, 0b1000_0010)]);

    let panel = Emulator::new();
    let bus = Spi::new(panel.spi_without_select(), panel.pin("RS")).with_cs(panel.pin("CSB"));
    Display::new(bus, panel.delay()).init().unwrap().write_str("Hello").unwrap();
    panel.assert_screen(["Hello"]);
}

#[test]
fn a_backpack_of_ones_own_may_leave_pins_unused() {
    use own_backpack::*;
    let probe = Probe::default();
    let mut lcd =
        Display::new(Backpack::on(expander::Sparse, probe.clone()), probe.clone()).init().unwrap();
    lcd.set_cursor(0, 0).unwrap();
    probe.take();
    lcd.write_str("H").unwrap();
    assert_eq!(probe.take_i2c(), [[0x40, 0x09, 0x80, 0xC4, 0x84, 0xC8, 0x88]]);

    let panel = Emulator::new();
    panel.attach_expander("sparse");
    let bus = Backpack::on(expander::Sparse, panel.i2c());
    Display::new(bus, panel.delay()).init().unwrap().write_str("Hello").unwrap();
    panel.assert_screen(["Hello"]);
}

#[test]
fn a_chain_can_be_entered_on_the_left() {
    use short_chain::*;
    let probe = Probe::default();
    let mut lcd = Display::new(Spi::without_rs(probe.clone()), probe.clone()).init().unwrap();
    probe.take();
    lcd.write_bytes(0, &[0xC0, 0x01]).unwrap();
    assert_eq!(probe.take_selects(), [[0x01, 0x01, 0x01, 0xC0]]);

    let panel = Emulator::new();
    let mut lcd = Display::new(Spi::without_rs(panel.spi()), panel.delay()).init().unwrap();
    lcd.draw_strips(&mut [0; 3], |strip| {
        strip.set_dot(14, 1, true).unwrap();
        Ok(())
    })
    .unwrap();
    panel.assert_dots(["", "..............#"]);
    lcd.terminal().write_str(" T").unwrap();
    assert_eq!(panel.screen().dot_rows()[0], "........#####...");
}
