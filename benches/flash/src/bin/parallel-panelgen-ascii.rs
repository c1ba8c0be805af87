#![no_std]
#![no_main]

use amc2402a::{Display, Parallel};
use flash::{Delay, Pin};

flash::program!({
    let bus = Parallel::new(Pin::<0>, Pin::<1>, (Pin::<2>, Pin::<3>, Pin::<4>, Pin::<5>));
    let mut lcd = Display::new(bus, Delay).init().ok()?;
    lcd.write_ascii_at(0, 0, "Hello").ok()?;
    lcd.write_ascii_at(0, 1, "World").ok()?;
});
