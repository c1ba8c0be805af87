//! The benchmarks that run on the emulator. `docs/performance.md` gives their figures.

mod bus_time;
mod colour;
mod dots;
mod emulator_speed;
mod table;

use std::process::ExitCode;

fn main() -> ExitCode {
    match std::env::args().nth(1).as_deref() {
        Some("bus") => return ExitCode::from(u8::from(!bus_time::run())),
        Some("emulator") => emulator_speed::run(),
        Some("fills") => dots::fills(),
        Some("pixels") => emulator_speed::pixels(),
        Some("scene") => colour::scene(),
        _ => {
            eprintln!("usage: panelgen-benches bus|emulator|fills|pixels|scene");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

/// A 24x2 panel on a real HD44780U, which the peers are written for.
mod hd44780u_24x2 {
    panelgen_macros::driver!(yaml = "{format: 1, extends: lcd1602, characters: 24x2}");
}
