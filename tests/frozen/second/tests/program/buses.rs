use embedded_hal::digital::OutputPin;
use lcd1602::emulator::BackpackWiring;
use lcd1602::{
    Backpack, BackpackAddress, Display, Emulator, OutOfRange, SpiBackpack, Wiring, expander,
};
use panelgen_frozen_second::backpacks;
use panelgen_runtime::{HasAddress, I2cExpander, NoSelect, SpiExpander};

use crate::{Outcome, bus};

fn greet(panel: &Emulator, bus: impl lcd1602::Bus + lcd1602::Interface) {
    Display::new(bus, panel.delay()).init().unwrap().write_str("Hi").unwrap();
    panel.assert_screen(["Hi"]);
}

#[test]
fn built_in_expanders() {
    fn on_i2c(name: &str, kind: impl I2cExpander) {
        let panel = Emulator::new();
        panel.attach_expander(name);
        greet(&panel, Backpack::on(kind, panel.i2c()));
    }
    fn on_spi(name: &str, kind: impl SpiExpander) {
        let panel = Emulator::new();
        panel.attach_expander(name);
        greet(&panel, SpiBackpack::on(kind, panel.spi()).with_select_times());
    }
    on_i2c("pcf8574", expander::Pcf8574);
    on_i2c("mcp23008", expander::Mcp23008);
    on_spi("74hc595", expander::Hc595);
}

#[test]
fn described_expanders() -> Outcome {
    use backpacks::{Display, Emulator, expander};

    let panel = Emulator::new();
    panel.attach_expander("porter");
    let bus = || Backpack::on(expander::Porter, panel.i2c());
    assert_eq!(bus().with_address(0x26).err(), Some(OutOfRange));
    let mut lcd = Display::new(bus().with_address(0x24)?, panel.delay()).init()?.buffered();
    lcd.write_str("HI")?;
    lcd.flush()?;
    panel.assert_screen(["HI"]);
    assert_eq!(panel.backlight(), Some(true));
    lcd.set_backlight(false)?;
    assert_eq!(panel.backlight(), Some(false));

    let panel = Emulator::new();
    panel.attach_expander("shifter");
    let bus = SpiBackpack::on(expander::Shifter, panel.spi());
    let mut lcd = Display::new(bus, panel.delay()).init()?;
    lcd.write_str("IH")?;
    panel.assert_screen(["IH"]);
    let _device: backpacks::emulator::Spi = lcd.release().0.release();
    Ok(())
}

#[test]
fn probing_finds_an_address() -> Outcome {
    fn find<B: lcd1602::Bus + HasAddress, D: embedded_hal::delay::DelayNs>(
        lcd: &mut Display<B, D>,
    ) -> Result<B::Address, lcd1602::Error<<B as Wiring>::Error>> {
        lcd.probe()
    }
    let panel = Emulator::new();
    panel.attach_backpack(BackpackWiring { address: 0x3F, ..BackpackWiring::default() });
    let bus = Backpack::new(panel.i2c(), BackpackAddress::default());
    let mut lcd = Display::new(bus, panel.delay()).init_later();
    assert_eq!(find(&mut lcd)?.get(), 0x3F);

    let mut lcd = lcd.buffered();
    lcd.write_str("Found")?;
    assert_eq!(lcd.probe()?.get(), 0x3F);
    panel.assert_screen(["Found"]);
    Ok(())
}

#[test]
fn a_margin_allows_for_slow_edges() {
    let panel = Emulator::new();
    panel.set_rise_ns(2000);
    greet(&panel, bus(&panel).with_margin::<2500>());
}

#[test]
fn the_driver_moves_a_select_and_does_upkeep() -> Outcome {
    use ls027b7dh01::{Display, Emulator, Settings, Spi, TOGGLE_VCOM_EVERY_MS};

    let panel = Emulator::new();
    let bus = Spi::without_rs(panel.spi_without_select()).with_cs(panel.pin("SCS"));
    let mut lcd = Display::new(bus.with_blank(panel.pin("DISP")), panel.delay()).init()?;
    lcd.toggle_vcom()?;
    assert_eq!(panel.state().vcom, Some(true));
    const { assert!(TOGGLE_VCOM_EVERY_MS > 0) };

    let mut lcd = lcd.buffered();
    lcd.set_dot(1, 0, true)?;
    lcd.flush()?;
    lcd.toggle_vcom()?;
    assert_eq!(panel.state().vcom, Some(false));
    panel.assert_dots([".#"]);
    lcd.set_blank(true)?;
    assert!(!panel.screen().dot(1, 0));

    let bus = Spi::without_rs(panel.spi_without_select()).with_cs(panel.pin("SCS"));
    let (_device, _no_rs, _select) = bus.release_all();
    assert_eq!((NoSelect.set_low(), NoSelect.set_high()), (Ok(()), Ok(())));
    Ok(())
}
