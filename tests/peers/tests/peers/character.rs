//! Character drivers on a 24x2 HD44780U. Figures come from its datasheet and each driver's source.

use embedded_hal::delay::DelayNs;
use panelgen_emulator::{Clock, Emulator, Rule, Violation};
use panelgen_peers::{self as peers, WriteRows};
use panelgen_reader::{Input, Library};

const ROWS: [&str; 2] = ["The quick brown fox jump", "s over the lazy dog 0123"];

const PARALLEL: &str = "
format: 1
name: Parallel
controller: hd44780u
characters: 24x2
interfaces: [parallel4]
";

/// An HD44780U behind a control byte, which is what the driver for an AiP31068 expects.
const NATIVE_I2C: &str = "
format: 1
name: Native
controller: hd44780u
characters: 24x2
interfaces: [i2c]
overrides:
  buses:
    i2c: {addresses: [0x3C], control: Co RS 000000, max_clock: 400 kHz}
";

fn panel(yaml: &str, khz: u32) -> Emulator {
    let loaded = Library(panelgen_devices::FILES).load(Input::Text { stem: "panel", yaml });
    let panel = Emulator::from_model(loaded.unwrap_or_else(|e| panic!("{e}")).module.into());
    panel.set_clock(Clock::Kilohertz(khz));
    panel
}

/// A module that has long had power, on a processor slow enough to keep the 40 ns address set-up.
fn settled(yaml: &str, khz: u32) -> Emulator {
    let panel = panel(yaml, khz);
    panel.set_gpio_ns(50);
    panel.delay().delay_ms(40);
    panel
}

type Start = fn(&Emulator) -> WriteRows;

fn run(panel: Emulator, start: Start) -> Emulator {
    start(&panel)(ROWS);
    panel
}

fn native_100(panel: &Emulator) -> WriteRows {
    peers::i2c_character_display_native(panel, 100)
}

fn native_400(panel: &Emulator) -> WriteRows {
    peers::i2c_character_display_native(panel, 400)
}

fn faults(panel: &Emulator, rule: Rule) -> Vec<Violation> {
    panel.violations().into_iter().filter(|violation| violation.rule == rule).collect()
}

fn rules(panel: &Emulator) -> Vec<Rule> {
    let rules = panel.violations().into_iter().map(|violation| violation.rule);
    rules.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

/// The instruction, the time in whole microseconds, and the least time in nanoseconds.
fn figures(violation: &Violation) -> (&str, u64, u64) {
    let Violation { instruction, measured_ns, required_ns, .. } = violation;
    (instruction.as_deref().unwrap_or(""), measured_ns.unwrap() / 1000, required_ns.unwrap())
}

#[test]
fn every_driver_shows_its_rows_on_a_chip_that_forgives() {
    // With the bus time in microseconds, from each driver's delays and bytes.
    let drivers: [(Start, &str, u64); 8] = [
        (peers::hd44780_driver, PARALLEL, 50 * 4100),
        (peers::lcd, PARALLEL, 50 * 52 + 48 * 5 + 2),
        (peers::lcd1602_driver, PARALLEL, 50 * 40),
        (peers::liquid_crystal, PARALLEL, 2 * 43 + 48 * 5),
        (peers::i2c_character_display_backpack, PARALLEL, 50 * 4 * 200),
        (peers::lcd_lcm1602_i2c, PARALLEL, 100 * (3 * 200 + 700)),
        (native_100, NATIVE_I2C, 2 * (290 + 2360 + 39 + 43)),
        (native_400, NATIVE_I2C, 2 * (290 + 2360) / 4 + 2 * (39 + 43)),
    ];
    for (start, yaml, bus_us) in drivers {
        let panel = panel(yaml, 270);
        panel.set_execute_early(true);
        let mut write = start(&panel);
        let started = panel.now_ns();
        write(ROWS);
        assert_eq!(panel.screen().text(), ROWS);
        assert_eq!((panel.now_ns() - started) / 1000, bus_us);
    }
}

#[test]
fn hd44780_driver_waits_2_ms_between_its_first_nibbles() {
    let panel = run(settled(PARALLEL, 270), peers::hd44780_driver);
    assert_eq!(panel.screen().text(), ROWS);
    let [fault] = &panel.violations()[..] else { panic!("{:?}", panel.violations()) };
    assert_eq!((fault.rule, figures(fault)), (Rule::StartUp, ("function_set", 2000, 4_100_000)));
}

#[test]
fn lcd_has_no_power_on_wait() {
    let cold = run(panel(PARALLEL, 270), peers::lcd);
    assert_eq!(figures(&faults(&cold, Rule::PowerOn)[0]), ("", 1, 15_000_000));
    assert_eq!(cold.screen().text().concat().trim(), "");
    run(settled(PARALLEL, 270), peers::lcd).assert_screen(ROWS);
}

#[test]
fn lcd1602_driver_does_not_wait_while_e_is_high() {
    let panel = run(settled(PARALLEL, 270), peers::lcd1602_driver);
    assert_eq!(panel.screen().text(), ROWS);
    assert_eq!(rules(&panel), [Rule::PulseWidth, Rule::Cycle]);
    let pulses = faults(&panel, Rule::PulseWidth);
    // One nibble and five bytes to start, and then 50 bytes.
    assert_eq!(pulses.len(), 1 + 2 * 55);
    assert!(
        pulses.iter().all(|pulse| (pulse.measured_ns, pulse.required_ns) == (Some(50), Some(230)))
    );
}

#[test]
fn lcd1602_driver_does_not_survive_a_restart_of_the_processor_alone() {
    let twice = |start: Start| {
        let panel = settled(PARALLEL, 270);
        start(&panel)(["before", "the restart"]);
        run(panel, start).screen()
    };
    assert_ne!(twice(peers::lcd1602_driver).text(), ROWS);
    assert_eq!(twice(peers::lcd).text(), ROWS);
}

#[test]
fn lcd1602_driver_panics_on_a_pin_error() {
    let panel = settled(PARALLEL, 270);
    let mut write = peers::lcd1602_driver(&panel);
    panel.inject_error_after(0);
    // Its methods return nothing, so this crate has no result of theirs to unwrap.
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| write(ROWS))).is_err());
}

#[test]
fn liquid_crystal_writes_47_times_while_busy() {
    let panel = settled(PARALLEL, 270);
    panel.set_execute_early(true);
    let mut write = peers::liquid_crystal(&panel);
    panel.take_violations();
    write(ROWS);
    assert_eq!(rules(&panel), [Rule::Busy]);
    let early = panel.violations();
    assert_eq!(early.iter().map(figures).collect::<Vec<_>>(), [("write_data", 3, 37_000); 47]);
    assert_ne!(run(settled(PARALLEL, 270), peers::liquid_crystal).screen().text(), ROWS);
}

#[test]
fn i2c_character_display_hurries_after_clear_and_moves_rs_as_e_rises() {
    let panel = run(settled(PARALLEL, 270), peers::i2c_character_display_backpack);
    assert_eq!(panel.screen().text(), ROWS);
    assert_eq!(rules(&panel), [Rule::Busy, Rule::Setup]);
    assert_eq!(figures(&faults(&panel, Rule::Busy)[0]), ("clear_display", 400, 1_520_000));
    let setups = faults(&panel, Rule::Setup);
    assert_eq!(setups.len(), 3, "RS changes three times in two rows");
    for setup in setups {
        assert_eq!((setup.measured_ns, setup.required_ns), (Some(0), Some(40)));
        assert!(setup.message.contains("RS"), "{setup}");
    }
}

#[test]
fn i2c_character_display_has_no_power_on_wait_behind_a_backpack() {
    let panel = run(panel(PARALLEL, 270), peers::i2c_character_display_backpack);
    assert_eq!(panel.violations()[0].rule, Rule::PowerOn);
}

#[test]
fn lcd_lcm1602_i2c_has_no_hold_time_but_is_slow_enough_for_any_oscillator() {
    for khz in [270, 190] {
        let panel = run(panel(PARALLEL, khz), peers::lcd_lcm1602_i2c);
        assert_eq!(panel.screen().text(), ROWS);
        assert_eq!(rules(&panel), [Rule::Hold]);
        let hold = &panel.violations()[0];
        assert_eq!((hold.measured_ns, hold.required_ns), (Some(0), Some(10)));
        assert_eq!(panel.backlight(), Some(true));
    }
}

#[test]
fn i2c_character_display_outruns_a_native_port_at_400_khz() {
    run(panel(NATIVE_I2C, 270), native_100).assert_screen(ROWS);

    let forgiving = panel(NATIVE_I2C, 270);
    forgiving.set_execute_early(true);
    let early = run(forgiving, native_400).violations();
    assert_eq!(early.iter().map(figures).collect::<Vec<_>>(), [("write_data", 22, 37_000); 46]);

    // A byte takes 22.5 us and the chip 37 us, so every second one is lost.
    let halves = ROWS.map(|row| format!("{:24}", row.chars().step_by(2).collect::<String>()));
    assert_eq!(run(panel(NATIVE_I2C, 270), native_400).screen().text(), halves);
}

#[test]
fn all_others_write_while_a_190_khz_chip_is_busy() {
    // 37 us and 1.52 ms at 270 kHz.
    let (quick, slow) = (52_579, 2_160_000);
    let drivers: [(Start, _, _, _); 7] = [
        (peers::hd44780_driver, PARALLEL, ("clear_display", 2100, slow), true),
        (peers::lcd, PARALLEL, ("function_set", 51, quick), false),
        (peers::lcd1602_driver, PARALLEL, ("function_set", 40, quick), false),
        (peers::liquid_crystal, PARALLEL, ("function_set", 1, quick), false),
        (peers::i2c_character_display_backpack, PARALLEL, ("clear_display", 400, slow), true),
        (native_100, NATIVE_I2C, ("clear_display", 1820, slow), true),
        (native_400, NATIVE_I2C, ("clear_display", 1602, slow), false),
    ];
    for (start, yaml, first, still_shows) in drivers {
        let panel = run(settled(yaml, 190), start);
        assert_eq!(figures(&faults(&panel, Rule::Busy)[0]), first);
        assert_eq!(panel.screen().text() == ROWS, still_shows, "{first:?}");
    }
}

#[test]
fn i2c_character_display_writes_through_adafruits_mcp23008() {
    use i2c_character_display::{AdafruitLCDBackpack, LcdDisplayType};
    let panel = settled(PARALLEL, 270);
    panel.attach_expander("mcp23008");
    let mut lcd = AdafruitLCDBackpack::new(panel.i2c(), LcdDisplayType::Lcd40x2, panel.delay());
    lcd.init().unwrap();
    for (row, text) in (0..).zip(ROWS) {
        lcd.set_cursor(0, row).unwrap().print(text).unwrap();
    }
    assert_eq!(
        (panel.screen().text(), panel.backlight()),
        (&ROWS.map(String::from)[..], Some(true))
    );
    // As through a PCF8574, it raises E in the byte that sets RS, and does not wait for Clear.
    assert_eq!(rules(&panel), [Rule::Busy, Rule::Setup]);
    assert_eq!(figures(&faults(&panel, Rule::Busy)[0]), ("clear_display", 580, 1_520_000));
}
