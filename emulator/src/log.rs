//! Decoded instructions, for people and tests.

use std::fmt;

use panelgen_model::machine::Executed;
use panelgen_model::{Domain, Module};

/// An instruction that the module decoded.
///
/// It prints as its name and its fields: `entry_mode_set direction=increment shift_display=0`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// When its last transfer came, on the emulator's clock.
    pub at_ns: u64,
    /// The chip that took it, counted from 0.
    pub chip: u8,
    /// Its name in the description.
    pub instruction: String,
    /// The bytes of its transfers, without any index, and the first of its run, up to 16 in all. For a
    /// read, the byte that the chip gave.
    pub bytes: Vec<u8>,
    /// How many bytes followed it as its run, such as pixels.
    pub run_bytes: usize,
    /// Each field's name and value.
    pub fields: Vec<(String, i64)>,
    text: String,
}

impl Entry {
    #[doc(hidden)]
    pub fn new(module: &Module, executed: &Executed) -> Self {
        let instruction = &module.controller.instructions[usize::from(executed.instruction)];
        let fields = || instruction.fields.iter().zip(instruction.decode(&executed.bytes));
        let mut text = instruction.name.clone();
        for (field, value) in fields() {
            let shown = match &field.domain {
                Domain::Enum(values) => values.name(value).map(String::from),
                Domain::Integer { .. } if field.width > 4 && field.bias == 0 => {
                    Some(format!("{value:#04X}"))
                }
                _ => None,
            };
            text += &format!(" {}={}", field.name, shown.unwrap_or_else(|| value.to_string()));
        }
        let (own, run_bytes) = (instruction.transfers.len(), executed.run as usize);
        let bytes = &executed.bytes[..executed.bytes.len().min(own + run_bytes)];
        text.extend(bytes[own..].iter().map(|byte| format!(" {byte:02X}")));
        if own + run_bytes > bytes.len() {
            text += &format!(" … ({run_bytes} bytes)");
        }
        Self {
            at_ns: executed.at,
            chip: executed.chip,
            instruction: instruction.name.clone(),
            bytes: bytes.to_vec(),
            run_bytes,
            fields: fields().map(|(field, value)| (field.name.clone(), value)).collect(),
            text,
        }
    }

    /// The value of a field, if the instruction has it.
    pub fn field(&self, name: &str) -> Option<i64> {
        self.fields.iter().find(|(field, _)| field == name).map(|(_, value)| *value)
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
