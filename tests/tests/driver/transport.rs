//! A bus of the user's own, written here as outside the runtime.

use std::cell::RefCell;
use std::convert::Infallible;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::{Delay, Emulator, Injected, Pin, Spi, block_on};
use panelgen_runtime::{Custom, Error, Transport, asynch};

/// The least that a transport needs.
struct Serial(Spi, Pin);

impl Serial {
    fn on(panel: &Emulator) -> Self {
        Self(panel.spi(), panel.pin("DC"))
    }

    fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Injected> {
        self.1.set_state(is_data.into())?;
        if bytes.is_empty() { Ok(()) } else { self.0.write(bytes) }
    }
}

impl Transport for Serial {
    type Error = Injected;

    const IS_SERIAL: bool = true;

    fn send_command(&mut self, command: u8, arguments: &[u8]) -> Result<(), Injected> {
        self.write(false, &[command])?;
        self.write(true, arguments)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        self.write(true, bytes)
    }
}

impl asynch::Transport for Serial {
    type Error = Injected;

    const IS_SERIAL: bool = true;

    async fn send_command(&mut self, command: u8, arguments: &[u8]) -> Result<(), Injected> {
        Transport::send_command(self, command, arguments)
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        self.write(true, bytes)
    }
}

const SQUARE: Rectangle = Rectangle::new(Point::new(10, 20), Size::new(30, 40));

#[test]
fn a_tft_draws_and_recovers() {
    let panel = st7789_240x240::Emulator::new();
    let bus = Custom::new(Serial::on(&panel)).with_reset(panel.pin("RESET"));
    let mut lcd = st7789_240x240::Display::new(bus, panel.delay()).init().unwrap();
    panel.inject_error_after(1);
    assert!(matches!(lcd.fill_solid(&SQUARE, Rgb565::BLUE), Err(Error::Bus(_))));
    lcd.recover().unwrap();
    panel.take_violations();
    lcd.fill_solid(&SQUARE, Rgb565::RED).unwrap();
    panel.assert_pixels(|x, y| {
        if SQUARE.contains(Point::new(x as i32, y as i32)) { 0xFF_0000 } else { 0 }
    });
}

#[test]
fn async_paper_waits_for_its_pin() {
    let panel = ssd1680_122x250::Emulator::new();
    let bus = asynch::Custom::new(Serial::on(&panel)).with_busy(panel.pin("BUSY"));
    block_on(async {
        let mut lcd =
            ssd1680_122x250::asynch::Display::new(bus, panel.delay()).init().await.unwrap();
        lcd.fill(BinaryColor::On).await.unwrap();
    });
    panel.assert_pixels(|_, _| 0);
}

#[test]
fn monochrome_dots_take_arguments_as_commands() {
    let panel = ssd1306_128x64::Emulator::new();
    let bus = Custom::new(Serial::on(&panel));
    let mut lcd = ssd1306_128x64::Display::new(bus, panel.delay()).init().unwrap().buffered();
    lcd.set_dot(2, 1, true).unwrap();
    lcd.flush().unwrap();
    panel.assert_dots(["", "..#"]);
}

/// Eight lines that are written in one step, as a register or DMA would.
struct Port([Pin; 8], [Pin; 2], Delay);

impl Port {
    fn write(&mut self, rs: bool, bytes: &[u8]) -> Result<(), Injected> {
        let Self(lines, [select, enable], delay) = self;
        select.set_state(rs.into())?;
        for byte in bytes {
            lines
                .iter_mut()
                .zip(0..)
                .try_for_each(|(line, bit)| line.set_state((byte >> bit & 1 == 1).into()))?;
            for level in [true, false] {
                delay.delay_ns(600);
                enable.set_state(level.into())?;
            }
            delay.delay_ns(100);
        }
        Ok(())
    }
}

impl Transport for Port {
    type Error = Injected;

    const IS_SERIAL: bool = false;

    fn send_command(&mut self, command: u8, arguments: &[u8]) -> Result<(), Injected> {
        self.write(false, &[command])?;
        self.write(true, arguments)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        self.write(true, bytes)
    }
}

#[test]
fn text_gets_its_execution_times() {
    let panel = lcd1602::Emulator::new();
    let bus = Custom::new(Port(panel.data8(), [panel.pin("RS"), panel.pin("E")], panel.delay()));
    let mut lcd = lcd1602::Display::new(bus, panel.delay()).init().unwrap();
    lcd.write_str("Own\nbus").unwrap();
    panel.assert_screen(["Own", "bus"]);
}

/// Notes its calls.
struct Calls<'a>(&'a RefCell<Vec<String>>);

impl Transport for Calls<'_> {
    type Error = Infallible;

    const IS_SERIAL: bool = true;

    fn send_command(&mut self, command: u8, arguments: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().push(format!("{command:02X} {arguments:02X?}"));
        Ok(())
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().push(format!("{} bytes", bytes.len()));
        Ok(())
    }

    fn send_repeated(&mut self, pattern: &[u8], count: u32) -> Result<(), Infallible> {
        self.0.borrow_mut().push(format!("{count} times {pattern:02X?}"));
        Ok(())
    }
}

/// QSPI has no D/C line, so a command and its arguments must come in one call.
#[test]
fn each_command_comes_with_all_its_arguments() {
    let (calls, panel) = (RefCell::default(), gc9a01_240x240::Emulator::new());
    let mut lcd =
        gc9a01_240x240::Display::new(Custom::new(Calls(&calls)), panel.delay()).init().unwrap();
    assert!(calls.take().iter().all(|call| !call.ends_with("bytes")));
    lcd.fill_solid(&SQUARE, Rgb565::RED).unwrap();
    // The MIPI DCS codes for the columns, the rows and the pixels.
    assert_eq!(
        calls.take(),
        ["2A [00, 0A, 00, 27]", "2B [00, 14, 00, EF]", "2C []", "1200 times [F8, 00]"]
    );
}
