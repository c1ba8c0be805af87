//! Execution times.

use std::ops::Range;

use panelgen_model::{Oscillator, Time, units};

use panelgen_plan::LONGEST_WAIT_NS;

use crate::Report;
use crate::description::{self, Placed};
use crate::expr::Scope;

pub fn time(
    report: &mut Report,
    node: &Placed<description::Time>,
    chip: &Scope<'_>,
    oscillator: Option<Oscillator>,
) -> Time {
    let mut time = Time::default();
    let Some(text) = node.text() else { return time };
    for part in terms(text) {
        let term = &text[part.clone()];
        let count =
            term.trim_end().strip_suffix("cycles").or(term.trim_end().strip_suffix("cycle"));
        let added = match count {
            Some(count) if count.contains(|c: char| c.is_ascii_alphabetic() || c == '(') => {
                time.cycles.extend(report.program_within(
                    node,
                    part.start..part.start + count.len(),
                    chip,
                ));
                continue;
            }
            Some(count) => units::decimal(count, 9)
                .map(|n| (0, n))
                .map_err(|cause| format!("`{}` {cause}", count.trim())),
            None => match term.split_once(" at ") {
                Some((duration, clock)) => units::duration(duration.trim()).and_then(|ns| {
                    Ok((0, ns.saturating_mul(units::frequency(clock.trim())?.into())))
                }),
                None => units::duration(term.trim()).map(|ns| (ns, 0)),
            },
        };
        match added {
            Ok((fixed_ns, nanocycles)) => {
                time.fixed_ns += fixed_ns;
                time.nanocycles = time.nanocycles.saturating_add(nanocycles);
            }
            Err(message) => {
                report.error(node.span, message);
            }
        }
    }
    let scales = time.nanocycles > 0 || !time.cycles.is_empty();
    if scales && oscillator.is_none() {
        report.error(
            node.span,
            "this time depends on the clock, and the controller has no `oscillator`",
        );
    } else if time.fixed_ns > 2_000_000_000 {
        report
            .error(node.span, "this is longer than 2 s")
            .help("for longer, use a `wait` step, or `busy_ms`");
    } else if time.worst_ns(oscillator.map_or(1, |oscillator| oscillator.min)) - time.fixed_ns
        > LONGEST_WAIT_NS
    {
        report
            .error(node.span, "at the slowest oscillator, the part of this that depends on the clock can be longer than 60 ms")
            .help("give it as a fixed time, such as `100 ms`");
    } else {
        return time;
    }
    Time::default()
}

/// The parts between the plus signs that are outside parentheses.
fn terms(text: &str) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            '+' if depth == 0 && parts.len() < 16 => {
                parts.push(start..at);
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(start..text.len());
    parts
}
