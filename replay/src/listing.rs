//! A replay as lines for a person: instructions and violations in turn, and then the screen.

use std::collections::BTreeMap;

use panelgen_emulator::Entry;
use panelgen_model::Module;
use panelgen_model::machine::Executed;
use panelgen_model::units::show_duration;

use crate::region;
use crate::report::{Event, Report};

const BYTES_IN_LINE: usize = 16;
/// Later violations of a rule are only counted.
const MOST_OF_RULE: u64 = 20;

/// Turns events into lines.
pub struct Listing<'a, F> {
    module: &'a Module,
    counters: Vec<Vec<usize>>,
    lists_instructions: bool,
    print: F,
    /// The first of some writes of data, or of some equal reads, with the bytes or their number.
    run: Option<(Executed, Vec<u8>, u64)>,
    counts: BTreeMap<panelgen_emulator::Rule, u64>,
    has_lines: bool,
}

impl<'a, F: FnMut(&str)> Listing<'a, F> {
    /// `print` takes each line.
    pub fn new(module: &'a Module, lists_instructions: bool, print: F) -> Self {
        Self {
            module,
            counters: region::counters(module),
            lists_instructions,
            print,
            run: None,
            counts: BTreeMap::new(),
            has_lines: false,
        }
    }

    /// Lists an event, perhaps on one line with the next.
    pub fn add(&mut self, event: Event<'_>) {
        match event {
            Event::Executed(_) if !self.lists_instructions => {}
            Event::Executed(next) => {
                let instruction =
                    &self.module.controller.instructions[usize::from(next.instruction)];
                let is_data = usize::from(next.instruction)
                    == self.module.controller.write.instruction
                    && instruction.transfers.len() == 1
                    && instruction.run.is_none();
                let joins = self.run.as_ref().is_some_and(|(first, bytes, _)| {
                    (first.chip, first.instruction) == (next.chip, next.instruction)
                        && (bytes.len() < BYTES_IN_LINE || self.module.glass.is_graphic)
                        && (is_data || instruction.is_read() && first.bytes == next.bytes)
                });
                if !joins {
                    self.flush();
                }
                let (first, bytes, count) = self.run.get_or_insert((*next, Vec::new(), 0));
                first.region.join(next.region);
                bytes.extend((is_data && bytes.len() < BYTES_IN_LINE).then_some(next.bytes[0]));
                *count += 1;
            }
            Event::Violation(violation) => {
                let count = self.counts.entry(violation.rule).or_default();
                *count += 1;
                if *count <= MOST_OF_RULE {
                    self.flush();
                    self.line(
                        violation.at_ns,
                        &format!("! {}: {}", violation.rule, violation.message),
                    );
                }
            }
        }
    }

    fn line(&mut self, at: u64, text: &str) {
        self.has_lines = true;
        (self.print)(&format!("{:>6}.{:06} ms  {text}", at / 1_000_000, at % 1_000_000));
    }

    pub(crate) fn flush(&mut self) {
        let Some((first, bytes, count)) = self.run.take() else { return };
        let (module, entry) = (self.module, Entry::new(self.module, &first));
        let mut text = if bytes.is_empty() { entry.to_string() } else { entry.instruction };
        text.extend(bytes.iter().map(|byte| format!(" {byte:02X}")));
        if bytes.is_empty() && count > 1 {
            text += &format!(" ({count} times)");
        } else if count > bytes.len() as u64 && !bytes.is_empty() {
            text += &format!(" … ({count} bytes)");
        } else if !bytes.is_empty() && !module.glass.is_graphic {
            let shown = |&code: &u8| Some(module.decode(code)).filter(|c| !c.is_control());
            let characters: String = bytes.iter().map(|code| shown(code).unwrap_or('·')).collect();
            text += &format!("  \"{characters}\"");
        }
        if let Some(counters) = self.counters.get(usize::from(first.instruction)) {
            text += &region::describe(module, counters, first.region);
        }
        if module.glass.chips > 1 {
            text = format!("chip {}: {text}", first.chip + 1);
        }
        self.line(first.at, &text);
    }

    /// Adds the screen and a summary. With `dots`, a text module shows those too.
    pub fn finish(mut self, report: &Report, dots: bool) {
        self.flush();
        if self.has_lines {
            (self.print)("");
        }
        let screen = &report.screen;
        (self.print)(&if dots {
            format!("{screen:#}")
        } else {
            panelgen_emulator::demo::printed(screen)
        });
        let some = |count: u64, noun: &str| match count {
            0 => format!("no {noun}s"),
            1 => format!("1 {noun}"),
            _ => format!("{count} {noun}s"),
        };
        (self.print)(&format!(
            "{} and {} in {}",
            some(report.instruction_count, "instruction"),
            some(report.violation_count, "violation"),
            show_duration(report.at_ns, 4)
        ));
    }
}
