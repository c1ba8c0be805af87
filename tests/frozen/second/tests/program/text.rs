use lcd1602::emulator::block_on;
use lcd1602::{
    CursorStyle, Direction, Display, Emulator, Error, Overflow, Position, Scroll, TextDisplay,
    asynch, text,
};

use crate::{Outcome, bus, start};

#[test]
fn ascii_goes_to_one_row() -> Outcome {
    let (panel, mut lcd) = start();
    lcd.write_ascii_at(2, 1, "plain")?;
    panel.assert_screen(["", "  plain"]);
    Ok(())
}

#[test]
fn the_nearest_character_stands_in() -> Outcome {
    let (panel, mut lcd) = start();
    lcd.write_str("a\u{2013}b\u{200B}\u{E9}")?;
    panel.assert_screen(["a-be"]);
    Ok(())
}

#[test]
fn text_scrolls() -> Outcome {
    let (panel, mut lcd) = start();
    lcd.set_overflow(Overflow::Scroll);
    lcd.write_str("one\ntwo\nthree")?;
    panel.assert_screen(["three"]);

    let mut lcd = lcd.buffered();
    lcd.set_overflow(Overflow::Scroll);
    lcd.write_str("one\ntwo\nthree")?;
    lcd.flush()?;
    panel.assert_screen(["two", "three"]);
    Ok(())
}

#[test]
fn a_buffer_has_the_displays_methods() -> Outcome {
    let (panel, lcd) = start();
    let mut lcd = lcd.buffered();
    lcd.write_ascii_at(0, 0, "gone")?;
    lcd.clear_row(0)?;
    lcd.write_literal_at(Position::of::<1, 1>(), text!("ok"))?;
    lcd.set_direction(Direction::RightToLeft)?;
    lcd.write_at(3, 0, "ab")?;
    lcd.set_direction(Direction::LeftToRight)?;
    lcd.home()?;
    assert_eq!(lcd.cursor(), (0, 0));
    let mut codes = [0; 2];
    lcd.read_at(1, 1, &mut codes)?;
    assert_eq!(&codes, b"ok");
    lcd.flush()?;
    panel.assert_screen(["  ba", " ok"]);

    lcd.scroll(Scroll::Left)?;
    panel.assert_screen([" ba", "ok"]);
    lcd.set_cursor_style(CursorStyle::UNDERLINE)?;
    assert_eq!(panel.state().cursor, Some(true));
    lcd.set_power(false)?;
    assert_eq!(panel.state().display, Some(false));
    let (_bus, _delay) = lcd.release();
    Ok(())
}

#[test]
fn a_borrowed_display_is_a_text_display() -> Outcome {
    fn greet<T: TextDisplay>(mut lcd: T) -> Result<(), Error<T::BusError>> {
        lcd.write_str("old")?;
        lcd.clear_row(0)?;
        lcd.set_cursor_style(CursorStyle::UNDERLINE)?;
        lcd.write_at(0, 1, "new")
    }
    let (panel, mut lcd) = start();
    greet(&mut lcd)?;
    panel.assert_screen(["", "new"]);
    Ok(())
}

#[test]
fn async_has_the_same() -> Outcome {
    async fn greet<T: asynch::TextDisplay>(mut lcd: T) -> Result<(), Error<T::BusError>> {
        lcd.clear_row(1).await?;
        lcd.write_str("new").await?;
        lcd.flush().await
    }
    let panel = Emulator::new();
    block_on(async {
        let mut lcd = asynch::Display::new(bus(&panel), panel.delay()).init_after(1).await?;
        lcd.write_ascii_at(0, 0, "plain").await?;
        panel.assert_screen(["plain"]);
        let mut lcd = lcd.buffered();
        greet(&mut lcd).await?;
        lcd.set_cursor_style(CursorStyle::UNDERLINE).await?;
        lcd.set_power(true).await
    })?;
    panel.assert_screen(["", "new"]);
    Ok(())
}

#[test]
fn a_display_starts_later() -> Outcome {
    let panel = Emulator::new();
    let mut lcd = Display::new(bus(&panel), panel.delay()).init_later();
    assert_eq!(lcd.write_str("early"), Err(Error::Interrupted));
    assert_eq!(panel.writes(), 0);
    lcd.recover()?;
    lcd.write_str("late")?;
    panel.assert_screen(["late"]);
    Ok(())
}
