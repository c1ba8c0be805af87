//! Other people's drivers, unmodified, on the emulator.
//!
//! Each function starts one driver on a two-row character module, and returns what writes the rows.
//! It adds no wait of its own, and panics if the driver returns an error.

mod adapters;
mod pictures;

use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayPCF8574T, LcdDisplayType};
use lcd1602_driver::lcd::{Basic, Ext};
use panelgen_emulator::{BackpackWiring, Emulator};

use crate::adapters::LcdHardware;
pub use crate::adapters::{Hal02, NoPin};
pub use crate::pictures::{lit, module, picture, unturned};

/// Writes two rows, each as a cursor move and its characters.
pub type WriteRows = Box<dyn FnMut([&str; 2])>;

fn each_row(mut write: impl FnMut(u8, &str) + 'static) -> WriteRows {
    Box::new(move |rows| (0..).zip(rows).for_each(|(row, text)| write(row, text)))
}

/// Some drivers only borrow their bus, and have to outlive the function that starts them.
fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

/// hd44780-driver on four data lines.
pub fn hd44780_driver(panel: &Emulator) -> WriteRows {
    let [rs, e] = ["RS", "E"].map(|name| Hal02(panel.pin(name)));
    let [d4, d5, d6, d7] = panel.data4().map(Hal02);
    let mut delay = Hal02(panel.delay());
    let mut lcd = hd44780_driver::HD44780::new_4bit(rs, e, d4, d5, d6, d7, &mut delay).unwrap();
    each_row(move |row, text| {
        lcd.set_cursor_pos(row * 0x40, &mut delay).unwrap();
        lcd.write_str(text, &mut delay).unwrap();
    })
}

/// lcd on four data lines, with no R/W.
pub fn lcd(panel: &Emulator) -> WriteRows {
    use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};
    let mut lcd = lcd::Display::new(LcdHardware::new(panel));
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    each_row(move |row, text| {
        lcd.position(0, row);
        lcd.print(text);
    })
}

/// lcd1602-driver on four data lines, with no R/W.
pub fn lcd1602_driver(panel: &Emulator) -> WriteRows {
    use lcd1602_driver::lcd::{Config, Lcd};
    use lcd1602_driver::sender::ParallelSender;
    let ([rs, e], [d4, d5, d6, d7]) = (["RS", "E"].map(|name| panel.pin(name)), panel.data4());
    let sender = ParallelSender::new_4pin_write_only(rs, e, d4, d5, d6, d7, None::<NoPin>);
    let mut lcd = Lcd::new(leak(sender), leak(panel.delay()), Config::default(), None);
    each_row(move |row, text| {
        lcd.set_cursor_pos((0, row));
        lcd.write_str_to_cur(text);
    })
}

/// liquid_crystal on four data lines.
pub fn liquid_crystal(panel: &Emulator) -> WriteRows {
    use liquid_crystal::{BusBits, Layout, LiquidCrystal, Parallel, SendType};
    let ([rs, e], [d4, d5, d6, d7]) = (["RS", "E"].map(|name| panel.pin(name)), panel.data4());
    let pins = leak(Parallel::new(d4, d5, d6, d7, rs, e, NoPin));
    let layout = Layout::<40, 2> { addrs: [0x80, 0xC0] };
    let (mut lcd, mut delay) = (LiquidCrystal::new(pins, BusBits::Bus4Bits, layout), panel.delay());
    lcd.begin(&mut delay);
    each_row(move |row, text| {
        lcd.set_cursor(&mut delay, row.into(), 0).write(&mut delay, SendType::Text(text));
    })
}

/// i2c-character-display at 100 kHz, through the usual PCF8574 backpack, which this attaches.
pub fn i2c_character_display_backpack(panel: &Emulator) -> WriteRows {
    panel.attach_backpack(BackpackWiring::default());
    let mut lcd =
        CharacterDisplayPCF8574T::new(panel.i2c_at(100), LcdDisplayType::Lcd40x2, panel.delay());
    lcd.init().unwrap();
    each_row(move |row, text| {
        lcd.set_cursor(0, row).unwrap().print(text).unwrap();
    })
}

/// i2c-character-display's AiP31068 driver, on a module's own I2C port at 0x3C.
pub fn i2c_character_display_native(panel: &Emulator, khz: u32) -> WriteRows {
    let (i2c, size) = (panel.i2c_at(khz), LcdDisplayType::Lcd40x2);
    let mut lcd = CharacterDisplayAIP31068::new_with_address(i2c, 0x3C, size, panel.delay());
    lcd.init().unwrap();
    each_row(move |row, text| {
        lcd.set_cursor(0, row).unwrap().print(text).unwrap();
    })
}

/// lcd-lcm1602-i2c at 100 kHz, through the usual PCF8574 backpack, which this attaches.
pub fn lcd_lcm1602_i2c(panel: &Emulator) -> WriteRows {
    panel.attach_backpack(BackpackWiring::default());
    let lcd = lcd_lcm1602_i2c::sync_lcd::Lcd::new(leak(panel.i2c_at(100)), leak(panel.delay()));
    let mut lcd = lcd.with_address(0x27).with_rows(2).init().unwrap();
    each_row(move |row, text| {
        lcd.set_cursor(row, 0).unwrap();
        lcd.write_str(text).unwrap();
    })
}
