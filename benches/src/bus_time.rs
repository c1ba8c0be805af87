//! Time and operations on the virtual clock. They are the same on every run, so each has a limit.

use panelgen_emulator::{BackpackWiring, Clock, Emulator};
use panelgen_peers as peers;
use panelgen_peers::WriteRows;

use crate::table::Table;
use crate::{dots, hd44780u_24x2};

const ROWS: [&str; 2] = ["The quick brown fox jump", "0123456789ABCDEFGHIJKLMN"];

/// Starts one of our drivers, and gives what writes the rows.
macro_rules! ours {
    ($driver:ident, $panel:ident, $bus:expr $(, $khz:literal)?) => {{
        use $driver::*;
        let mut lcd = Display::new($bus, $panel.delay())$(.with_clock::<$khz>())?.init().unwrap();
        Box::new(move |rows: [&str; 2]| (0..).zip(rows).for_each(|(row, text)| lcd.write_at(0, row, text).unwrap()))
    }};
}

impl Table {
    fn screen(
        &mut self,
        who: &str,
        panel: &Emulator,
        limit: Option<f64>,
        start: impl FnOnce(&Emulator) -> WriteRows,
    ) {
        let ms = screen_ns(panel, limit.is_some(), start) / 1e6;
        self.row(who, ms, "ms", limit, panel.violations().len());
    }
}

/// The time of a second screen, so that whatever the first left to wait for is counted.
fn screen_ns(panel: &Emulator, must_show: bool, start: impl FnOnce(&Emulator) -> WriteRows) -> f64 {
    let columns = panel.screen().width() / 5;
    let rows = ROWS.map(|row| &row[..columns]);
    let mut write = start(panel);
    write([rows[1], rows[0]]);
    let before = panel.now_ns();
    write(rows);
    assert!(!must_show || panel.screen().text() == rows, "{}", panel.screen());
    (panel.now_ns() - before) as f64
}

fn hd44780u(clock: Clock) -> hd44780u_24x2::Emulator {
    let panel = hd44780u_24x2::Emulator::new();
    panel.set_clock(clock);
    panel
}

/// Returns whether every figure is within its limit.
pub fn run() -> bool {
    let mut table = Table { passed: true };
    parallel(&mut table);
    polling(&mut table);
    i2c(&mut table);
    dots::run(&mut table);
    crate::colour::run(&mut table);
    operations(&mut table);
    table.passed
}

fn parallel(table: &mut Table) {
    type Start = fn(&Emulator) -> WriteRows;
    let peers: [(&str, Start); 4] = [
        ("hd44780-driver", peers::hd44780_driver),
        ("lcd", peers::lcd),
        ("lcd1602-driver", peers::lcd1602_driver),
        ("liquid_crystal", peers::liquid_crystal),
    ];
    println!("AMC2402A, 24x2, four lines, write-only, slowest oscillator");
    table.screen("panelgen", &amc2402a::Emulator::new(), Some(3.2), |panel| {
        ours!(amc2402a, panel, Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4()))
    });
    for (name, start) in peers {
        table.screen(name, &amc2402a::Emulator::new(), None, start);
    }
    println!("HD44780U at 270 kHz, 24x2, four lines, write-only");
    table.screen("panelgen, told the clock", &hd44780u(Clock::Typical), Some(2.25), |panel| {
        ours!(
            hd44780u_24x2,
            panel,
            Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4()),
            270
        )
    });
    for (name, start) in peers {
        table.screen(name, &hd44780u(Clock::Typical), None, start);
    }
}

fn polling(table: &mut Table) {
    /// The worst excess over the execution time, in percent, at any oscillator in the sheet's range.
    macro_rules! worst {
        ($name:literal, $driver:ident, $data:ident, $us_at_270:expr, $limit:literal) => {
            let (mut worst, mut faults) = (0f64, 0);
            for khz in 190..=350 {
                let panel = $driver::Emulator::new();
                panel.set_clock(Clock::Kilohertz(khz));
                let ns = screen_ns(&panel, true, |panel| {
                    let pins =
                        $driver::Parallel::new(panel.pin("RS"), panel.pin("E"), panel.$data());
                    ours!($driver, panel, Polled::new(pins.with_rw(panel.pin("RW"))))
                });
                worst =
                    worst.max(ns / ($us_at_270 * 1000.0 * 270.0 / f64::from(khz)) * 100.0 - 100.0);
                faults += panel.violations().len();
            }
            table.row($name, worst, "% more", Some($limit), faults);
        };
    }
    println!("24x2 with busy polling, beyond the execution time, worst from 190 to 350 kHz");
    // The S6A0069 needs a further half cycle once its flag has fallen.
    const S6A0069_US: f64 = 48.0 * 43.0 + 2.0 * 39.0 + 50.0 * 0.5 / 0.27;
    const HD44780U_US: f64 = 50.0 * 37.0;
    worst!("panelgen, AMC2402A, four lines", amc2402a, data4, S6A0069_US, 14.5);
    worst!("panelgen, AMC2402A, eight lines", amc2402a, data8, S6A0069_US, 10.0);
    worst!("panelgen, HD44780U, four lines", hd44780u_24x2, data4, HD44780U_US, 10.0);
}

fn i2c(table: &mut Table) {
    println!("HD44780U, 24x2, PCF8574 at 100 kHz");
    table.screen("panelgen, slowest oscillator", &hd44780u(Clock::Slowest), Some(19.5), |panel| {
        panel.attach_backpack(BackpackWiring::default());
        ours!(
            hd44780u_24x2,
            panel,
            Backpack::new(panel.i2c_at(100), Default::default()).with_speed::<100>()
        )
    });
    table.screen(
        "i2c-character-display, 270 kHz",
        &hd44780u(Clock::Typical),
        None,
        peers::i2c_character_display_backpack,
    );
    table.screen(
        "lcd-lcm1602-i2c, 270 kHz",
        &hd44780u(Clock::Typical),
        None,
        peers::lcd_lcm1602_i2c,
    );

    use amc2002cr_b_y6wfdy_i2c as amc2002cr;
    println!("AMC2002CR, 20x2, I2C at 100 kHz");
    table.screen("panelgen", &amc2002cr::Emulator::new(), Some(4.4), |panel| {
        ours!(amc2002cr, panel, I2c::new(panel.i2c_at(100), Address::default()).with_speed::<100>())
    });
    table.screen("i2c-character-display", &amc2002cr::Emulator::new(), None, |panel| {
        peers::i2c_character_display_native(panel, 100)
    });
    println!("AMC2002CR, 20x2, I2C at 400 kHz");
    table.screen("panelgen", &amc2002cr::Emulator::new(), Some(2.0), |panel| {
        ours!(amc2002cr, panel, I2c::new(panel.i2c_at(400), Address::default()))
    });
    table.screen("i2c-character-display", &amc2002cr::Emulator::new(), None, |panel| {
        peers::i2c_character_display_native(panel, 400)
    });
}

fn operations(table: &mut Table) {
    let mut count = |what: &str, panel: &Emulator, limit: f64, work: &mut dyn FnMut()| {
        let before = panel.writes();
        work();
        table.row(
            what,
            (panel.writes() - before) as f64,
            "writes",
            Some(limit),
            panel.violations().len(),
        );
    };
    println!("Buffered screens");
    let panel = amc2402a::Emulator::new();
    let bus = amc2402a::Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
    let mut lcd = amc2402a::Display::new(bus, panel.delay()).init().unwrap().buffered();
    lcd.write_str("It is 19.9°C").unwrap();
    lcd.flush().unwrap();
    count("AMC2402A, four neighbouring cells", &panel, 5.0, &mut || {
        lcd.write_at(0, 0, "It is -0,5°C").unwrap();
        lcd.flush().unwrap();
    });

    let panel = wg128128b_tmc_vx::Emulator::new();
    let bus = wg128128b_tmc_vx::Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8());
    let mut lcd = wg128128b_tmc_vx::Display::new(bus, panel.delay()).init().unwrap().buffered();
    lcd.fill(true);
    count("WG128128B, a whole frame", &panel, 2053.0, &mut || lcd.flush().unwrap());
    lcd.set_dot(77, 99, false).unwrap();
    count("WG128128B, one dot", &panel, 6.0, &mut || lcd.flush().unwrap());

    println!("RAM of an unbuffered display, beyond its bus and delay");
    table.row(
        "any module",
        size_of::<wg128128b_tmc_vx::Display<(), ()>>() as f64,
        "bytes",
        Some(9.0),
        0,
    );
}
