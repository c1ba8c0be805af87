//! How a driver fits with the rest of a program.

use std::cell::RefCell;
use std::convert::Infallible;
use std::process::Command;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_hal::spi::{self, SpiBus, SpiDevice};
use embedded_hal_bus::i2c::RefCellDevice;
use panelgen_emulator::{Delay, Injected, Pin, block_on};
use panelgen_runtime::{
    Backpack, BackpackAddress, Error, I2c, Parallel, Polled, Port, ReadPort, Spi, TextDisplay,
    asynch,
};

use crate::buses;

#[test]
fn text_can_be_formatted_by_core_and_by_ufmt() {
    fn by_core(out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        write!(out, "{:.1}°C ", 21.54)
    }
    let panel = amc2402a::Emulator::new();
    let mut lcd = amc2402a::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    by_core(&mut lcd).unwrap();
    ufmt::uwrite!(lcd, "{} µs", -12).unwrap();
    panel.assert_screen(["21.5°C -12 µs"]);
    lcd.set_cursor(23, 1).unwrap();
    assert!(by_core(&mut lcd).is_err());
    assert_eq!(ufmt::uwrite!(lcd, "{}", 1), Err(Error::ScreenFull));

    let mut lcd = lcd.buffered();
    ufmt::uwriteln!(lcd, "{:#x}", 255_u8).unwrap();
    by_core(&mut lcd).unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["0xff", "21.5°C"]);
}

#[test]
fn one_application_runs_on_any_text_module() {
    fn show<T: TextDisplay>(lcd: &mut T) -> Result<(), Error<T::BusError>> {
        lcd.clear()?;
        lcd.set_cursor(1, 0)?;
        write!(lcd, "{}x{}+{}", T::COLUMNS, T::ROWS, T::GLYPH_SLOTS)?;
        lcd.flush()
    }
    async fn show_async<T: asynch::TextDisplay>(mut lcd: T) -> Result<(), Error<T::BusError>> {
        lcd.recover().await?;
        write!(lcd, "{}x{}", T::COLUMNS, T::ROWS).await?;
        lcd.write_str("!").await?;
        lcd.flush().await
    }
    macro_rules! on {
        ($krate:ident, $bus:ident, $size:literal, $slots:literal $(, $switch:ident)?) => {
            let panel = $krate::Emulator::new();
            let lcd = $krate::Display::new(buses::$bus(&panel), panel.delay());
            let mut lcd = lcd.init().unwrap()$(.$switch().unwrap())?;
            show(&mut lcd).unwrap();
            panel.assert_screen([concat!(" ", $size, "+", $slots)]);
            lcd.write_str("old").unwrap();
            show(&mut lcd.buffered()).unwrap();
            panel.assert_screen([concat!(" ", $size, "+", $slots)]);
            for buffered in [false, true] {
                let lcd = $krate::asynch::Display::new(buses::$bus(&panel), panel.delay());
                let lcd = block_on(async { lcd.init().await.unwrap()$(.$switch().await.unwrap())? });
                if buffered { block_on(show_async(lcd.buffered())) } else { block_on(show_async(lcd)) }.unwrap();
                panel.assert_screen([concat!($size, "!")]);
            }
        };
    }
    on!(lcd1602, four, "16x2", 8);
    on!(mc20805a6w_bnmlws, spi, "8x2", 8);
    on!(wg128128b_tmc_vx, every_pin, "21x16", 0, into_text);
}

/// A pin whose type is its own, as in most HALs.
struct Gpio<const NUMBER: u8>(Pin);

impl<const NUMBER: u8> ErrorType for Gpio<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Gpio<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low().map_err(|error| panic!("{error}"))
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high().map_err(|error| panic!("{error}"))
    }
}

#[test]
fn pins_of_different_types_go_in_and_come_back() {
    let panel = lcd1602::Emulator::new();
    let [db4, db5, db6, db7] = panel.data4();
    let data = (Gpio::<4>(db4), Gpio::<5>(db5), db6, Gpio::<7>(db7));
    let bus = Parallel::new(Gpio::<0>(panel.pin("RS")), panel.pin("E"), data);
    let mut lcd = lcd1602::Display::new(bus, panel.delay()).init().unwrap();
    lcd.write_str("First").unwrap();

    let (bus, delay) = lcd.release();
    let (rs, enable, data, ..): (Gpio<0>, _, _, _, _) = bus.release();
    panel.assert_screen(["First"]);
    let lcd = lcd1602::Display::new(Parallel::new(rs, enable, data), delay);
    lcd.init().unwrap().write_str("Again").unwrap();
    panel.assert_screen(["Again"]);
}

/// A whole GPIO register, which counts its writes.
struct Register([Pin; 8], u32);

impl Port for Register {
    type Error = Injected;
    const WIDTH: u8 = 8;

    fn write(&mut self, bits: u8) -> Result<(), Injected> {
        self.1 += 1;
        (0..8).try_for_each(|line| self.0[line].set_state((bits >> line & 1 == 1).into()))
    }
}

impl ReadPort for Register {
    fn release(&mut self) -> Result<(), Injected> {
        self.0.iter_mut().try_for_each(Pin::set_high)
    }

    fn read(&mut self) -> Result<u8, Injected> {
        (0..8).try_fold(0, |bits, line| Ok(bits | u8::from(self.0[line].is_high()?) << line))
    }
}

#[test]
fn a_port_of_the_users_own_takes_one_write_for_each_byte() {
    let panel = lcd1602::Emulator::new();
    let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), Register(panel.data8(), 0));
    let bus = Polled::new(bus.with_rw(panel.pin("RW")));
    let (mut lcd, mut codes) = (lcd1602::Display::new(bus, panel.delay()).init().unwrap(), [0; 4]);
    lcd.write_str("Port").unwrap();
    lcd.read_at(0, 0, &mut codes).unwrap();
    panel.assert_screen(["Port"]);
    assert_eq!(&codes, b"Port");
    assert_eq!(u64::from(lcd.release().0.release().release().2.1), panel.writes());
}

#[test]
fn two_displays_share_an_i2c_bus() {
    let (native, mut adapted) = (mc20805a6w_sptlyi::Emulator::new(), lcd1602::Emulator::new());
    adapted.share_i2c_with(&native);
    adapted.attach_backpack(Default::default());
    let bus = RefCell::new(native.i2c_at(100));
    let first = I2c::new(RefCellDevice::new(&bus), Default::default());
    let second = Backpack::new(RefCellDevice::new(&bus), BackpackAddress::default());
    let mut first = mc20805a6w_sptlyi::Display::new(first, native.delay()).init().unwrap();
    let mut second = lcd1602::Display::new(second, native.delay()).init().unwrap();
    for (one, other) in "Native".chars().zip("Behind".chars()) {
        first.write_char(one).unwrap();
        second.write_char(other).unwrap();
    }
    native.assert_screen(["Native"]);
    adapted.assert_screen(["Behind"]);
}

/// SPI in mode 3 at 1 MHz, with no chip select.
struct Wires(Pin, Pin, Delay);

impl spi::ErrorType for Wires {
    type Error = Injected;
}

impl SpiBus for Wires {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        use embedded_hal::delay::DelayNs;
        let Self(clock, data, delay) = self;
        delay.delay_ns(500);
        for bit in bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)) {
            clock.set_low()?;
            data.set_state(bit.into())?;
            delay.delay_ns(500);
            clock.set_high()?;
            delay.delay_ns(500);
        }
        Ok(())
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), Injected> {
        Err(Injected)
    }

    fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Injected> {
        Err(Injected)
    }

    fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), Injected> {
        Err(Injected)
    }

    fn flush(&mut self) -> Result<(), Injected> {
        Ok(())
    }
}

#[test]
fn a_display_shares_an_spi_bus() {
    use embedded_hal_bus::spi::RefCellDevice;
    let (panel, elsewhere) = (mc20805a6w_bnmlws::Emulator::new(), lcd1602::Emulator::new());
    let bus = RefCell::new(Wires(panel.pin("SCLK"), panel.pin("SID"), panel.delay()));
    let device = RefCellDevice::new(&bus, panel.pin("CSB"), panel.delay()).unwrap();
    let mut sensor = RefCellDevice::new(&bus, elsewhere.pin("RS"), panel.delay()).unwrap();
    panel.pin("SCLK").set_high().unwrap();
    let lcd = mc20805a6w_bnmlws::Display::new(Spi::new(device, panel.pin("RS")), panel.delay());
    let mut lcd = lcd.init().unwrap();
    for character in "Shared".chars() {
        sensor.write(b"noise").unwrap();
        lcd.write_char(character).unwrap();
    }
    panel.assert_screen(["Shared"]);
}

#[test]
fn errors_are_core_errors() {
    let run = |calls| -> Result<(), Box<dyn core::error::Error>> {
        let panel = lcd1602::Emulator::new();
        panel.inject_error_after(calls);
        let mut lcd = lcd1602::Display::new(buses::four(&panel), panel.delay()).init()?;
        Ok(lcd.write_at(15, 1, "ab")?)
    };
    assert_eq!(
        run(0).unwrap_err().to_string(),
        "start-up failed: a pin of the display failed: Other"
    );
    assert_eq!(run(9999).unwrap_err().to_string(), "the text goes on past the last cell");
}

#[test]
fn an_unbuffered_display_takes_at_most_8_bytes_of_its_own() {
    assert!(size_of::<lcd1602::Display<Parallel<(), (), ()>, ()>>() <= 9);
    assert!(size_of::<lcd4004::asynch::Display<(), ()>>() <= 9);
    assert!(size_of::<wg128128b_tmc_vx::Display<(), ()>>() <= 9);
    assert!(size_of::<wg128128b_tmc_vx::Display<u32, u32>>() <= 4 + 4 + 12);
}

#[test]
fn by_default_the_only_outside_dependency_is_embedded_hal() {
    let arguments =
        "tree --offline --edges=normal,build --prefix=none -p lcd1602 -p wg128128b-tmc-vx";
    let output = Command::new(env!("CARGO")).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    let names = std::collections::BTreeSet::from_iter(
        tree.lines().filter_map(|line| line.split_whitespace().next()),
    );
    assert_eq!(names, ["embedded-hal", "lcd1602", "panelgen-runtime", "wg128128b-tmc-vx"].into());
}
