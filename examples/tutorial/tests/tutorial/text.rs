//! docs/adding-a-text-controller.md.

use panelgen_tutorial::tag;

#[test]
fn the_tag_shows_text() -> Result<(), Box<dyn std::error::Error>> {
    let panel = tag::Emulator::new();
    let bus = tag::Spi::without_rs(panel.spi()).with_select_times();
    let mut lcd = tag::Display::new(bus, panel.delay()).init()?;
    lcd.set_brightness(tag::field::Level::of::<12>())?;
    write!(lcd, "Hello\n21.5°C")?;

    panel.assert_screen(["Hello", "21.5°C"]);
    assert_eq!(panel.state().brightness, Some(12));
    Ok(())
}
