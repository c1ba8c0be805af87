//! Modules to test, and a slow and careful hand on their pins.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use panelgen_codegen::LIBRARY;
use panelgen_emulator::{Emulator, Rule};
use panelgen_model::Module;
use panelgen_reader::Input;

pub const US: u64 = 1000;
pub const MS: u64 = 1000 * US;
/// Longer than any instruction, and than any wait of a parallel start-up.
pub const AMPLE: u64 = 5 * MS;

pub const ONE_LINE: &str = "{format: 1, name: Eight, controller: hd44780u, characters: 8x1, interfaces: [parallel4, parallel8]}";
pub const PARALLEL_RW1063: &str =
    "{format: 1, name: Rw, controller: rw1063, characters: 8x2, interfaces: [parallel8]}";

/// A built-in module by its name, or one written out in braces.
pub fn model(module: &'static str) -> Arc<Module> {
    static LOADED: Mutex<BTreeMap<&str, Arc<Module>>> = Mutex::new(BTreeMap::new());
    if let Some(model) = LOADED.lock().unwrap().get(module) {
        return model.clone();
    }
    let input = match module.starts_with('{') {
        true => Input::Text { stem: "panel", yaml: module },
        false => Input::Named(module),
    };
    let model = Arc::new(LIBRARY.load(input).unwrap_or_else(|error| panic!("{error}")).module);
    LOADED.lock().unwrap().insert(module, model.clone());
    model
}

/// A module at the instant of power-on.
pub fn cold(module: &'static str) -> Emulator {
    Emulator::from_model(model(module))
}

/// A module that has had power for longer than any chip needs.
pub fn powered(module: &'static str) -> Emulator {
    let panel = cold(module);
    panel.wait(50 * MS);
    panel
}

pub trait Raw {
    fn panel(&self) -> &Emulator;

    fn wait(&self, ns: u64) {
        self.panel().delay().delay_ns(ns.try_into().unwrap());
    }

    /// For each edge, waits and then sets the pin. Returns the time of the last.
    fn edges(&self, edges: &[(u64, &str, u8)]) -> u64 {
        for &(wait, pin, level) in edges {
            self.wait(wait);
            self.panel().pin(pin).set_state((level != 0).into()).unwrap();
        }
        self.panel().now_ns()
    }

    fn level(&self, pin: &str) -> u8 {
        self.panel().pin(pin).is_high().unwrap().into()
    }

    fn put(&self, rs: u8, rw: u8, byte: u8) {
        self.edges(&[(0, "RS", rs), (0, "R/W", rw)]);
        for (bit, mut pin) in self.panel().data8().into_iter().enumerate() {
            pin.set_state((byte >> bit & 1 == 1).into()).unwrap();
        }
    }

    /// A write whose strobe ends exactly `ns` from now. Returns that time.
    fn write_in(&self, ns: u64, rs: u8, byte: u8) -> u64 {
        self.wait(ns - 1500);
        self.put(rs, 0, byte);
        self.edges(&[(750, "E", 1), (750, "E", 0)])
    }

    /// A read whose strobe starts exactly `ns` from now.
    fn read_in(&self, ns: u64, rs: u8) -> u8 {
        self.wait(ns - 750);
        self.put(rs, 1, 0xFF);
        self.edges(&[(750, "E", 1)]);
        self.wait(750);
        let mut pins = self.panel().data8();
        let byte = (0..8).map(|bit| u8::from(pins[bit].is_high().unwrap()) << bit).sum();
        self.edges(&[(0, "E", 0)]);
        byte
    }

    fn write(&self, rs: u8, bytes: &[u8]) {
        for &byte in bytes {
            self.write_in(AMPLE, rs, byte);
        }
    }

    fn read(&self, rs: u8) -> u8 {
        self.read_in(AMPLE, rs)
    }

    /// One strobe for each nibble, on DB7 to DB4.
    fn nibbles(&self, rs: u8, nibbles: &[u8]) {
        nibbles.iter().for_each(|nibble| self.write(rs, &[nibble << 4]));
    }

    /// An LC7981's instruction register, and then its data.
    fn register(&self, index: u8, bytes: &[u8]) {
        self.write(1, &[index]);
        self.write(0, bytes);
    }

    /// The rules broken since this was last called.
    fn broken(&self) -> Vec<Rule> {
        self.panel().take_violations().iter().map(|violation| violation.rule).collect()
    }

    /// The dots of a rectangle, as rows of `#` and `.`.
    fn dots(&self, xs: std::ops::Range<usize>, ys: std::ops::Range<usize>) -> Vec<String> {
        self.panel().screen().dot_rows()[ys].iter().map(|row| row[xs.clone()].to_owned()).collect()
    }

    /// Checks that there is one violation, with no figures, and that it came just now.
    #[track_caller]
    fn assert_just_broke(&self, rule: Rule, instruction: Option<&str>) {
        let violations = self.panel().take_violations();
        let found: Vec<_> = violations
            .iter()
            .map(|one| (one.rule, one.instruction.as_deref(), one.measured_ns, one.required_ns))
            .collect();
        assert_eq!(found, [(rule, instruction, None, None)], "{violations:#?}");
        // A read is judged as its strobe starts.
        assert!([0, 750].contains(&(self.panel().now_ns() - violations[0].at_ns)));
    }
}

impl Raw for Emulator {
    fn panel(&self) -> &Emulator {
        self
    }
}

/// Checks that `required` breaks no rule, and that a nanosecond less breaks exactly this one.
///
/// `act` takes the time to try, and returns when the edge that ends it came.
#[track_caller]
pub fn limit(
    new: impl Fn() -> Emulator,
    (rule, instruction, required): (Rule, Option<&str>, u64),
    act: impl Fn(&Emulator, u64) -> u64,
) {
    let inside = new();
    act(&inside, required);
    inside.assert_no_violations();

    let outside = new();
    let at = act(&outside, required - 1);
    let violations = outside.violations();
    let found: Vec<_> = violations
        .iter()
        .map(|v| (v.rule, v.at_ns, v.instruction.as_deref(), v.measured_ns, v.required_ns))
        .collect();
    let expected = (rule, at, instruction, Some(required - 1), Some(required));
    assert_eq!(found, [expected], "{violations:#?}");
}
