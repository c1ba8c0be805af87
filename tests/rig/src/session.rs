//! A driver, its emulator and the paper, kept in step.

use panelgen_emulator::{Clock, Emulator, block_on};

use crate::{Call, Connect, Lcd, Paper, Rig};

pub struct Session<'a> {
    pub panel: Emulator,
    pub lcd: Box<dyn Lcd>,
    pub paper: Paper<'a>,
}

impl<'a> Session<'a> {
    /// At power-on, with a display that has not been started.
    pub fn new(rig: &'a Rig, connect: Connect, clock: Clock) -> Self {
        Self::on(rig.module.panel(), rig, connect, clock)
    }

    /// The same on a panel that has been prepared.
    pub fn on(panel: Emulator, rig: &'a Rig, connect: Connect, clock: Clock) -> Self {
        panel.set_clock(clock);
        Self { lcd: connect(&panel), paper: Paper::new(rig), panel }
    }

    /// Makes a call, whose result must be the paper's.
    pub fn call(&mut self, call: &Call) {
        let reply = block_on(self.lcd.call(call.clone()));
        assert_eq!(reply, self.paper.apply(call), "the result of {call:?}");
    }

    /// Makes those of the calls that the display can take.
    pub fn run<'c>(&mut self, calls: impl IntoIterator<Item = &'c Call>) {
        for call in calls {
            self.paper.adapt(call).iter().for_each(|call| self.call(call));
        }
    }

    pub fn compare(&self) {
        self.paper.compare(&self.panel);
    }
}
