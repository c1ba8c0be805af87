//! docs/adding-a-controller.md.

use panelgen_tutorial::badge;

#[test]
fn the_badge_shows_a_picture() -> Result<(), Box<dyn std::error::Error>> {
    let panel = badge::Emulator::new();
    let bus = badge::Spi::new(panel.spi(), panel.pin("A0")).with_select_times();
    let mut lcd = badge::Display::new(bus, panel.delay()).init()?;
    lcd.set_contrast(badge::field::Level::of::<7>())?;

    let mut lcd = lcd.buffered();
    for (x, y) in [(0, 1), (1, 2), (2, 1), (3, 0)] {
        lcd.set_dot(x, y, true)?;
    }
    lcd.flush()?;
    panel.assert_dots(["...#", "#.#.", ".#.."]);
    Ok(())
}

#[test]
fn the_bytes_are_those_of_the_table() {
    use badge::field::{ColumnAddress, Page, Voltage};
    use badge::instruction::{SetAddress, SetVoltage};

    let address = SetAddress { page: Page::Bottom, column_address: ColumnAddress::of::<3>() };
    assert_eq!(address.encode(), [0b1010_0011]);
    assert_eq!(SetVoltage { voltage: Voltage::of::<10>() }.encode(), [0x10, 9]);
}
