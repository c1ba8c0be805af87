#![no_std]
#![no_main]

use amc2402a::{Display, Parallel};
use flash::{Delay, Pin};

flash::program!({
    let bus = Parallel::new(Pin::<0>, Pin::<1>, (Pin::<2>, Pin::<3>, Pin::<4>, Pin::<5>));
    let mut lcd = Display::new(bus, Delay).init().ok()?;
    // As in a struct that is passed around, where the compiler cannot see what has been chosen.
    let lcd = core::hint::black_box(&mut lcd);
    lcd.write_at(0, 0, "Hello").ok()?;
    lcd.write_at(0, 1, "World").ok()?;
});
