//! The part of a vendor's start-up that no setting gives, as steps for `set_up`.

use panelgen_model::{Controller, Domain, Instruction, Module, Setting};
use serde_yaml::{Mapping, Value};

use super::decode::Step;
use super::driver::{self, Call};
use super::settings::last_calls;
use crate::finding::{Finding, Place};
use crate::units::{byte, bytes, duration};

const LONGEST_WAIT_NS: u64 = 1_000_000_000;

#[derive(Default)]
pub struct Steps {
    pub steps: Vec<(Value, Place)>,
    /// The commands among them that the description lacks.
    pub unlisted: Vec<(u8, Place)>,
    /// The instructions whose run is shorter than the description has it.
    pub shortened: Vec<(String, Place)>,
}

pub fn unlisted_name(command: u8) -> String {
    format!("unlisted_{command:02x}")
}

/// The vendor's last call of each instruction that the driver leaves otherwise, in the vendor's order.
pub fn steps(module: &Module, vendor: &[Step], findings: &mut Vec<Finding>) -> Steps {
    let (controller, sent) = (&module.controller, driver::start_up(module));
    let own = last_calls(sent.iter().cloned());
    let (mut steps, mut strange) = (Steps::default(), Vec::new());
    for (index, step) in vendor.iter().enumerate() {
        let before = steps.steps.len();
        match &step.call {
            None if controller.commands_interrupt => {
                let command = step.bytes[0];
                if steps.unlisted.iter().all(|(own, _)| *own != command) {
                    steps.unlisted.push((command, step.at));
                }
                steps.steps.push((
                    entry(&unlisted_name(command), bytes(step.bytes[1..].to_vec())),
                    step.at,
                ));
            }
            None => strange.push(step),
            Some(call) => {
                let instruction = &controller.instructions[call.instruction];
                let mut later = vendor[index + 1..].iter().filter_map(|step| step.call.as_ref());
                let is_last = !later.any(|own| own.instruction == call.instruction);
                if !is_last || own.contains(call) || !is_a_register(controller, call) {
                    continue;
                }
                let length = instruction.run.as_ref().and_then(|run| run.length);
                if length.is_some_and(|length| length > call.run.len()) {
                    steps.shortened.push((instruction.name.clone(), step.at));
                }
                if let Some(fault) = fault(instruction, call) {
                    let message =
                        format!("the start-up's `{}` is left out: {fault}", instruction.name);
                    findings.push(Finding::at(step.at, message));
                } else if let Some(calls) = in_its_mode(controller, call, &sent) {
                    steps.steps.extend(calls.iter().map(|call| (spell(controller, call), step.at)));
                }
            }
        }
        if steps.steps.len() > before && step.wait > 0 {
            steps.steps.push((entry("wait", duration(step.wait.min(LONGEST_WAIT_NS))), step.at));
        }
    }
    if let Some(first) = strange.first() {
        let all =
            Vec::from_iter(strange.iter().take(8).map(|step| bytes(step.bytes.clone()).join(" ")));
        let name = &controller.about.name;
        let message = format!(
            "the start-up sends what is no instruction of the {name}, which is left out: {}",
            all.join(", ")
        );
        findings.push(Finding::at(first.at, message));
    }
    steps
}

/// Whether an instruction sets something that lasts, and that drawing leaves alone.
pub fn is_a_register(controller: &Controller, call: &Call) -> bool {
    let instruction = &controller.instructions[call.instruction];
    let has_values = !instruction.fields.is_empty() || instruction.run.is_some();
    let is_plain = instruction.effect.is_none() && !instruction.unmodelled.is_empty();
    (has_values || is_plain)
        && !driver::fills_ram(instruction)
        && instruction.sets.is_empty()
        && !driver::owns(controller, call.instruction)
}

/// Why a description cannot hold a call.
fn fault(instruction: &Instruction, call: &Call) -> Option<String> {
    let mut fields = instruction.fields.iter().zip(&call.values);
    let (field, value) = fields.find(|(field, value)| !field.domain.contains(**value))?;
    Some(format!("its `{}` is {value}, and can be {}", field.name, field.domain.describe()))
}

/// A call, between those of the driver's own start-up that choose its table and leave it again.
fn in_its_mode(controller: &Controller, call: &Call, sent: &[Call]) -> Option<Vec<Call>> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for (mode, codes) in &controller.instructions[call.instruction].requires {
        let setters = sent.iter().filter_map(|own| {
            let (_, setting) = controller.instructions[own.instruction]
                .sets
                .iter()
                .find(|(set, _)| set == mode)?;
            Some((
                own,
                match *setting {
                    Setting::Code(code) => code,
                    Setting::Field(field) => own.values[field],
                },
            ))
        });
        let home = setters.clone().next_back();
        if home
            .map(|(_, code)| code)
            .or(controller.symbols.state[*mode].reset)
            .is_none_or(|code| !codes.contains(&code))
        {
            before.push(setters.clone().rfind(|(_, code)| codes.contains(code))?.0.clone());
            after.insert(0, home?.0.clone());
        }
    }
    Some([before, vec![call.clone()], after].concat())
}

fn entry(key: &str, value: impl Into<Value>) -> Value {
    Mapping::from_iter([(key.into(), value.into())]).into()
}

fn spell(controller: &Controller, call: &Call) -> Value {
    let instruction = &controller.instructions[call.instruction];
    let fields = instruction.fields.iter().zip(&call.values).map(|(field, &value)| {
        let value = match &field.domain {
            Domain::Enum(values) => values.name(value).map_or(value.into(), Value::from),
            Domain::Integer { first: 0, last: 255, .. } => byte(value as u8).into(),
            _ => value.into(),
        };
        (Value::from(&*field.name), value)
    });
    let (mut fields, run) = (Mapping::from_iter(fields), bytes(call.run.clone()));
    match (fields.is_empty(), instruction.run.is_some()) {
        (true, false) => instruction.name.clone().into(),
        (true, true) => entry(&instruction.name, run),
        (false, has_run) => {
            fields.extend(has_run.then(|| ("run".into(), run.into())));
            entry(&instruction.name, fields)
        }
    }
}
