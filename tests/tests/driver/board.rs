//! Real HALs and boards: timers that tick, cold starts, small DMAs, fast pins and slow edges.

use std::sync::Mutex;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorType, MODE_3, SpiBus};
use embedded_hal_bus::spi::ExclusiveDevice;
use panelgen_emulator::{Delay, Emulator, Injected, Pin, Rule};
use panelgen_runtime::{Parallel, Polled, Spi};

use crate::buses;

fn rules(panel: &Emulator) -> Vec<Rule> {
    panel.take_violations().iter().map(|violation| violation.rule).collect()
}

#[test]
fn a_ticking_delay_returns_early() {
    let panel = lcd1602::Emulator::new();
    panel.delay().delay_ns(30_000);
    panel.set_tick_hz(32_768);
    panel.delay().delay_us(30);
    // The first tick ends at 30,517.6 ns.
    assert_eq!(panel.now_ns(), 30_518);
}

#[test]
fn text_arrives_at_every_phase_of_a_tick() {
    macro_rules! each_phase {
        ($driver:ident) => {
            for phase in 0..61 {
                let panel = $driver::Emulator::new();
                panel.set_tick_hz(32_768);
                let bus = Spi::new(panel.spi_at(MODE_3, 2000), panel.pin("RS"));
                let mut lcd = $driver::Display::new(bus, panel.delay()).init().unwrap();
                panel.set_tick_hz(0);
                panel.delay().delay_ns(phase * 500);
                panel.set_tick_hz(32_768);
                lcd.set_cursor(0, 1).unwrap();
                lcd.write_str("Hello").unwrap();
                panel.assert_screen(["", "Hello"]);
            }
        };
    }
    each_phase!(mc20805a6w_bnmlws);
    each_phase!(st7036_1603);
}

/// The emulator whose clock is embassy-time's counter.
static CLOCK: Mutex<Option<mc20805a6w_bnmlws::Emulator>> = Mutex::new(None);

struct Counter;

impl embassy_time_driver::Driver for Counter {
    fn now(&self) -> u64 {
        let clock = CLOCK.lock().unwrap();
        let panel = clock.as_ref().unwrap();
        panel.delay().delay_ns(250);
        panel.now_ns() * embassy_time::TICK_HZ / 1_000_000_000
    }

    fn schedule_wake(&self, _at: u64, waker: &std::task::Waker) {
        waker.wake_by_ref();
    }
}

embassy_time_driver::time_driver_impl!(static COUNTER: Counter = Counter);

#[test]
fn text_arrives_on_the_real_embassy_time() {
    let panel = mc20805a6w_bnmlws::Emulator::new();
    let (bus, mut exact) = (Spi::new(panel.spi_at(MODE_3, 2000), panel.pin("RS")), panel.delay());
    *CLOCK.lock().unwrap() = Some(panel);
    panelgen_emulator::block_on(async {
        let lcd = mc20805a6w_bnmlws::asynch::Display::new(bus, embassy_time::Delay);
        let mut lcd = lcd.init().await.unwrap();
        for phase in 0..61 {
            lcd.clear().await.unwrap();
            exact.delay_ns(phase * 500);
            lcd.set_cursor(0, 1).await.unwrap();
            lcd.write_str("Hello").await.unwrap();
            CLOCK.lock().unwrap().as_ref().unwrap().assert_screen(["", "Hello"]);
        }
    });
}

#[test]
fn firmware_keeps_its_display_in_a_static() {
    type Lcd = lcd1602::Display<Parallel<Pin, Pin, [Pin; 4]>, Delay>;
    static LCD: Mutex<Option<Lcd>> = Mutex::new(None);
    let panel = lcd1602::Emulator::new();
    *LCD.lock().unwrap() = lcd1602::Display::new(buses::four(&panel), panel.delay()).init().ok();
    let task = std::thread::spawn(|| LCD.lock().unwrap().as_mut().unwrap().write_str("Task"));
    task.join().unwrap().unwrap();
    panel.assert_screen(["Task"]);
}

#[test]
fn start_up_waits_as_long_as_proven_drivers_do() {
    let first_ms = |panel: &Emulator| panel.log()[0].at_ns / 1_000_000;
    let panel = ssd1306_128x64::Emulator::new();
    ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap();
    assert_eq!(first_ms(&panel), 200);

    let panel = wg128128b_tmc_vx::Emulator::new();
    wg128128b_tmc_vx::Display::new(buses::eight_tied(&panel), panel.delay()).init().unwrap();
    assert_eq!(first_ms(&panel), 61);
}

#[test]
fn a_shorter_wait_is_the_users_risk() {
    for (ms, is_enough) in [(10, true), (9, false)] {
        let panel = ssd1306_128x64::Emulator::new();
        panel.set_warm_up_ms(10);
        ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay()).init_after(ms).unwrap();
        assert_eq!(rules(&panel).contains(&Rule::PowerOn), !is_enough);
    }
}

#[test]
fn writes_fit_a_small_dma_unless_the_limit_is_raised() {
    static FRAME: [u8; 504] = [0xFF; 504];
    let panel = pcd8544_84x48::Emulator::new();
    panel.set_write_limit(255);
    let start = |bus| pcd8544_84x48::Display::new(bus, panel.delay()).init().unwrap();
    let bus = || Spi::new(panel.spi(), panel.pin("D/C"));
    start(bus()).write_bytes(0, &FRAME).unwrap();
    panel.assert_dots(vec!["#".repeat(84); 48]);
    assert!(start(bus().with_write_limit(504)).write_bytes(0, &FRAME).is_err());
    assert_eq!(rules(&panel), [Rule::Protocol]);
}

/// Mode 3 on pins that take no time.
struct BitBang {
    clock: Pin,
    data: Pin,
    delay: Delay,
}

impl ErrorType for BitBang {
    type Error = Injected;
}

impl SpiBus for BitBang {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        for bit in bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)) {
            self.clock.set_low()?;
            self.data.set_state(bit.into())?;
            self.delay.delay_ns(160);
            self.clock.set_high()?;
            self.delay.delay_ns(160);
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
fn select_times_are_kept_on_an_exclusive_device() {
    for keeps in [true, false] {
        let panel = st7036_1603::Emulator::new();
        let [select, mut clock, data] = ["CSB", "SCLK", "SI"].map(|name| panel.pin(name));
        select.clone().set_high().unwrap();
        clock.set_high().unwrap();
        let bus = BitBang { clock, data, delay: panel.delay() };
        let bus =
            Spi::new(ExclusiveDevice::new(bus, select, panel.delay()).unwrap(), panel.pin("RS"));
        let bus = if keeps { bus.with_select_times() } else { bus };
        st7036_1603::Display::new(bus, panel.delay()).init().unwrap().write_str("Held").unwrap();
        if keeps {
            panel.assert_screen(["Held"]);
        } else {
            assert!(rules(&panel).contains(&Rule::Hold));
        }
    }
}

#[test]
fn data_may_rise_slowly_and_a_margin_allows_for_more() {
    fn run<const MARGIN_NS: u32>(rise_ns: u32) -> Vec<Rule> {
        let panel = t6963c_240x64::Emulator::new();
        panel.set_rise_ns(rise_ns);
        let bus = Parallel::new(panel.pin("C/D"), panel.pin("WR"), panel.data8());
        let bus = Polled::new(bus.with_margin::<MARGIN_NS>().with_rw(panel.pin("RD")));
        t6963c_240x64::Display::new(bus, panel.delay()).init().unwrap();
        rules(&panel)
    }
    assert_eq!(run::<0>(360), []);
    assert!(run::<0>(1000).contains(&Rule::Setup));
    assert_eq!(run::<320>(1000), []);
}

/// The HD44780U's datasheet, page 49: bus times from 2.7 to 4.5 V.
mod low_supply {
    panelgen_macros::driver!(
        yaml = "{format: 1, extends: lcd1602, overrides: {buses: {parallel: {timing: {cycle: 1000 ns, \
            pulse: 450 ns, address_setup: 60 ns, address_hold: 20 ns, data_setup: 195 ns, read_delay: 360 ns}}}}}"
    );
}

#[test]
fn a_margin_suits_the_hd44780_to_a_low_supply() {
    let panel = low_supply::Emulator::new();
    let bus = buses::four(&panel).with_rw(panel.pin("RW")).with_margin::<250>();
    lcd1602::Display::new(Polled::new(bus), panel.delay())
        .init()
        .unwrap()
        .write_str("3.3 V")
        .unwrap();
    panel.assert_screen(["3.3 V"]);
    lcd1602::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    assert!(rules(&panel).contains(&Rule::Setup));
}
