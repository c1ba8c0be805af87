//! Puts a capture's levels on a module's pins.

use panelgen_emulator::Finding;
use panelgen_emulator::wire::Panel;
use panelgen_model::Interface;

use crate::capture::Instant;

/// The pins that matter to the choice of a beginning.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signals {
    /// Those whose edges do something: strobes, clocks, selects and reset.
    pub edges: u32,
    pub strobes: u32,
    /// Strobes are active low.
    pub split_strobes: bool,
    /// RS and R/W, which are the same for both halves of a byte.
    pub kind: u32,
    pub spi_clock: u32,
    pub spi_select: u32,
    pub reset: u32,
}

/// The end of a whole strobe.
#[derive(Clone, Copy, Debug)]
pub struct Strobe {
    pub at: u64,
    pub signals: u32,
    pub kind: u32,
}

#[derive(Clone)]
pub struct Player {
    pub panel: Panel,
    pub signals: Signals,
    /// The chips' own bus, which behind a backpack is the 4-bit one.
    pub interface: Interface,
    /// What comes until then is the end of a byte whose start is not in the capture.
    pub partial_until: Option<u64>,
    /// When a strobe ended that was under way at the first sample.
    pub stray_at: Option<u64>,
    /// The first strobe or clock edge at which a line that it needs was `x` or `z`.
    pub unknown_at: Option<u64>,
    /// The lines that must have a level when a write is taken.
    pub needed: u32,
    /// On I2C, that the traffic goes to another address.
    pub astray: Option<Finding>,
    /// The signals that have had a level, and the strobes that have been seen to begin.
    seen: Option<u32>,
    begun: u32,
}

impl Player {
    pub fn new(panel: Panel, signals: Signals, interface: Interface, needed: u32) -> Self {
        Self {
            panel,
            signals,
            interface,
            partial_until: None,
            stray_at: None,
            unknown_at: None,
            needed,
            astray: None,
            seen: None,
            begun: 0,
        }
    }

    fn strobes(&self) -> u32 {
        let levels = self.panel.lines.levels;
        self.signals.strobes & if self.signals.split_strobes { !levels } else { levels }
    }

    pub fn is_in_reset(&self) -> bool {
        (self.panel.lines.levels ^ self.panel.lines.resting) & self.signals.reset != 0
    }

    /// Returns the strobe that ends at this instant, if one does.
    pub fn play(&mut self, Instant { at, levels, known }: Instant) -> Option<Strobe> {
        // A first level is no edge.
        let mut fresh = self.seen.map_or(known, |seen| known & !seen & self.signals.edges);
        self.seen = Some(self.seen.unwrap_or(0) | known);
        if self.interface == Interface::Spi && self.partial_until.is_some_and(|until| at <= until) {
            fresh = known;
        }
        if fresh & (levels ^ self.panel.lines.levels) != 0 {
            self.panel.preset(fresh, levels);
        }
        let (before, active) = (self.panel.lines.levels, self.strobes());
        let (was_known, writes) = (self.panel.probed, self.panel.machine.journal.write_count);
        self.panel.drive(at, known, levels);
        self.panel.probed = known;
        if self.needed & !was_known != 0 && self.panel.machine.journal.write_count > writes {
            self.unknown_at.get_or_insert(at);
        }
        let ended = active & !self.strobes();
        if ended & !self.begun & known != 0 {
            self.stray_at.get_or_insert(at);
        }
        let ended = ended & self.begun;
        self.begun |= self.strobes() & !active;
        if ended != 0 && self.partial_until == Some(at) {
            panelgen_plan::assume_started(&mut self.panel.machine, self.interface);
        }
        (ended != 0).then_some(Strobe { at, signals: ended, kind: before & self.signals.kind })
    }
}
