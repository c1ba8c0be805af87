//! A list of steps, with its branches, waits and raw bits.

use panelgen_model::{Action, Interface, Span, Step};

use super::{Frame, MOST_STEPS, Procedures};
use crate::description::{Any, Branch, Placed, Steps, from_tree};
use crate::lower::pattern::{self, Bit};

impl Procedures<'_> {
    pub(super) fn all_steps(&mut self, items: &Steps, frame: &Frame<'_>) -> Vec<Step> {
        let mut steps = Vec::new();
        self.steps(items, frame, &mut steps);
        if let Some(extra) = steps.get(MOST_STEPS) {
            self.report.error(extra.span, format!("a procedure has at most {MOST_STEPS} steps"));
        }
        steps
    }

    fn steps(&mut self, items: &Steps, frame: &Frame<'_>, steps: &mut Vec<Step>) {
        for item in items {
            if steps.len() > MOST_STEPS || self.report.is_full() {
                return;
            }
            let branch = from_tree::<Branch>(&item.0.to_node(item));
            if branch.condition.is_given() {
                self.branch(&branch, item.0.entries(), frame, steps);
                continue;
            }
            let (name, span, value) = match (&item.0, item.0.entries()) {
                (Any::Scalar(name), _) => (name.trim(), item.span, None),
                (_, [entry]) => (&*entry.key, entry.key_span, entry.given()),
                _ => {
                    let help =
                        "indent an instruction's fields below its name, or put them in `{ }`";
                    self.report
                        .error(
                            item.span,
                            "a step is one instruction, `wait`, `raw`, `reset` or `if`",
                        )
                        .help(help);
                    continue;
                }
            };
            let action = match (name, value) {
                ("wait", Some(value)) if !value.is_mapping() => {
                    self.wait(span, value, steps);
                    None
                }
                ("raw" | "reset", Some(value)) if value.text().is_some() => {
                    self.special(name, span, value, frame)
                }
                ("wait" | "raw" | "reset", _)
                    if self.instructions.iter().all(|one| one.name != name) =>
                {
                    let example = if name == "raw" { "0 0 0011 0000" } else { "5 ms" };
                    self.report.error(
                        span,
                        format!("`{name}` takes one value, as in `{name}: {example}`"),
                    );
                    None
                }
                _ => self.send(name, span, value, frame),
            };
            steps.extend(action.map(|action| Step { action, span }));
        }
    }

    fn branch(
        &mut self,
        branch: &Branch,
        written: &[Placed<Any>],
        frame: &Frame<'_>,
        steps: &mut Vec<Step>,
    ) {
        let known: Vec<_> = Branch::RECORD.keys.iter().map(|key| key.name).collect();
        for entry in written.iter().filter(|entry| !known.contains(&&*entry.key)) {
            self.report
                .error(entry.key_span, format!("unknown key `{}` beside `if`", entry.key))
                .suggest(&entry.key, &known[1..]);
        }
        if branch.condition.text().is_none() {
            self.report.error(branch.condition.span, "`if` takes an expression");
        }
        if let Some(condition) = self.report.program(&branch.condition, &frame.fixed) {
            let taken = if condition.evaluate(&[]) != 0 { &branch.then } else { &branch.otherwise };
            self.steps(taken, frame, steps);
        }
    }

    /// A time, an instruction's name for its execution time, or a list of which the longest counts.
    fn wait(&mut self, span: Span, value: &Placed<Any>, steps: &mut Vec<Step>) {
        let items = value.items();
        if items.is_empty() || items.iter().any(|item| item.text().is_none()) {
            self.report.error(span, "`wait` takes a time, as in `wait: 5 ms`, or a list of them");
            return;
        }
        for item in items.iter().take(MOST_STEPS) {
            let name = item.text().unwrap_or_default().trim();
            if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
                steps.push(Step { action: Action::Wait(self.report.duration(item)), span });
                continue;
            }
            if name == "busy" && self.has_busy_pin {
                steps.push(Step { action: Action::Await, span });
                continue;
            }
            let mut actions = steps.iter_mut().map(|step| &mut step.action);
            match actions.rfind(|action| !matches!(action, Action::Wait(_))) {
                Some(Action::Raw { takes, .. }) => match self.find(name, item.span) {
                    Some(read) if self.instructions[read].is_read() => {
                        self.report
                            .error(item.span, "a `raw` step writes, so it takes no read's time");
                    }
                    found => takes.extend(found.filter(|index| !takes.contains(index))),
                },
                _ => {
                    self.report
                        .error(item.span, format!("`{name}` is not a time, such as 5 ms"))
                        .help("only after a `raw` step can `wait` name an instruction");
                }
            }
        }
    }

    fn special(
        &mut self,
        name: &str,
        span: Span,
        value: &Placed<Any>,
        frame: &Frame<'_>,
    ) -> Option<Action> {
        if name == "reset" {
            if !self.has_reset_pin {
                self.report
                    .error(span, "the controller has no reset pin")
                    .help("add `pins: {reset: {name: RESET}}`");
            }
            return Some(Action::Reset(self.report.duration(value)));
        }
        let Some(interface) = frame.interface else {
            self.report.error(span, "only `start_up` may have a `raw` step");
            return None;
        };
        let bits = pattern::bits(self.report, value, &[])?;
        let nibble = interface == Interface::Parallel4 && bits.len() == 6;
        let is_one = |(bit, _): &(Bit, Span)| matches!(bit, Bit::Fixed(true));
        if bits.len() != 10 && !nibble || is_one(&bits[1]) {
            let message = format!("on {interface}, `raw` is RS, a 0 for R/W, and eight bits");
            self.report
                .error(value.span, message)
                .help("four bits can be sent under `if: bus_width == 4`");
            return None;
        }
        let byte = bits[2..].iter().fold(0, |byte, bit| byte << 1 | u8::from(is_one(bit)));
        Some(Action::Raw {
            rs: is_one(&bits[0]),
            byte: if nibble { byte << 4 } else { byte },
            nibble,
            takes: Vec::new(),
        })
    }
}
