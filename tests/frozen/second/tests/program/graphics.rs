use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use ssd1306_128x64::emulator::{self, Delay, block_on};
use ssd1306_128x64::{
    Address, Display, DoubleBufferedGraphics, Emulator, I2c, Rotation, Settings, Strip, Terminal,
    asynch,
};

use crate::{Outcome, area};

type Bus = I2c<emulator::I2c, Address>;

const T: [&str; 7] = ["#####", "..#", "..#", "..#", "..#", "..#", "..#"];

fn bus(panel: &Emulator) -> Bus {
    I2c::new(panel.i2c(), Address::default())
}

fn start() -> (Emulator, Display<Bus, Delay>) {
    let panel = Emulator::new();
    let oled = Display::new(bus(&panel), panel.delay()).init().unwrap();
    (panel, oled)
}

#[test]
fn strips_in_each_rotation() -> Outcome {
    let (panel, mut oled) = start();
    assert_eq!(Rotation::default(), Rotation::Deg0);
    for (rotation, x, y) in [
        (Rotation::Deg90, 0, 126),
        (Rotation::Deg180, 126, 63),
        (Rotation::Deg270, 63, 1),
        (Rotation::Deg0, 1, 0),
    ] {
        oled.set_rotation(rotation)?;
        oled.draw_strips(&mut [0; 256], |strip: &mut Strip<'_>| {
            strip.fill(false);
            strip.set_dot(x, y, true).unwrap();
            Ok(())
        })?;
        panel.assert_dots([".#"]);
    }
    oled.set_mirrored(true)?;
    oled.draw_strips(&mut [0; 256], |strip| {
        strip.fill_solid(&area(126, 0, 2, 1), BinaryColor::On)
    })?;
    panel.assert_dots(["##"]);
    Ok(())
}

#[test]
fn a_double_buffer_sends_what_differs() -> Outcome {
    let (panel, oled) = start();
    let mut oled: DoubleBufferedGraphics<Bus, Delay> = oled.double_buffered();
    oled.set_rotation(Rotation::Deg90)?;
    oled.set_mirrored(false)?;
    assert_eq!(oled.size(), Size::new(64, 128));
    oled.set_dot(0, 127, true)?;
    oled.flush()?;
    let writes = panel.writes();
    oled.fill(false);
    oled.set_dot(0, 127, true)?;
    oled.flush()?;
    assert_eq!(panel.writes(), writes);
    panel.assert_dots(["#"]);
    Ok(())
}

#[test]
fn settings_outlast_a_loss_of_power() -> Outcome {
    fn dim<T: Settings>(oled: &mut T) -> Result<(), ssd1306_128x64::Error<T::BusError>> {
        oled.set_contrast(10)
    }
    let (panel, oled) = start();
    let mut oled = oled.buffered();
    dim(&mut oled)?;
    panel.power_cycle();
    oled.recover()?;
    assert_eq!(panel.state().contrast, Some(10));
    assert_eq!(oled.probe()?, Address::default());
    oled.set_power(false)?;
    assert_eq!(panel.state().display, Some(false));
    let (_bus, _delay) = oled.release();
    Ok(())
}

#[test]
fn a_terminal_shows_text() -> Outcome {
    use panelgen_runtime::{Error, Missing, Overflow};

    let (panel, oled) = start();
    let mut terminal: Terminal<Bus, Delay> = oled.terminal();
    assert_eq!(terminal.size(), (21, 8));
    write!(terminal, "{}", char::from(b'T'))?;
    assert_eq!(terminal.cursor(), (1, 0));
    terminal.write_at(3, 2, "gone")?;
    terminal.clear_row(2)?;
    terminal.set_contrast(20)?;
    panel.power_cycle();
    terminal.recover()?;
    panel.assert_dots(T);

    terminal.clear()?;
    terminal.set_overflow(Overflow::Clip);
    terminal.set_missing(Missing::Error);
    assert_eq!(terminal.write_str("語"), Err(Error::MissingCharacter('語')));
    core::fmt::Write::write_str(&mut terminal, "x")?;
    terminal.set_cursor(0, 0)?;
    ufmt::uwrite!(terminal, "T")?;
    let _oled: Display<Bus, Delay> = terminal.into_inner();
    panel.assert_dots(T);
    Ok(())
}

#[test]
fn async_has_the_same() -> Outcome {
    use asynch::Settings as _;

    let panel = Emulator::new();
    block_on(async {
        let mut oled = asynch::Display::new(bus(&panel), panel.delay()).init_later();
        assert_eq!(oled.probe().await?, Address::default());
        oled.set_rotation(Rotation::Deg0).await?;
        oled.set_mirrored(false).await?;
        let dot = Pixel(Point::new(1, 0), BinaryColor::On);
        oled.draw_strips(&mut [0; 256], |strip| dot.draw(strip)).await?;
        panel.assert_dots([".#"]);
        let mut oled: asynch::DoubleBufferedGraphics<Bus, Delay> = oled.double_buffered();
        oled.set_contrast(30).await?;
        let mut terminal: asynch::Terminal<Bus, Delay> = oled.into_inner().terminal();
        terminal.write_str("T").await
    })?;
    assert_eq!(panel.state().contrast, Some(30));
    panel.assert_dots(T);
    Ok(())
}
