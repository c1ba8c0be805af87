//! Plays messages, and runs of bytes for RAM.

use panelgen_model::{ELSEWHERE, RS, Span};

use super::Player;
use crate::{Access, Command, Name, Op, Origin, Sink, Transfer};

impl Command {
    /// One of its transfers, for the values of its fields.
    pub fn encode(&self, transfer: &Transfer, values: &[i64]) -> u16 {
        let mut bits =
            transfer.pattern.value | if self.is_for_second_device { ELSEWHERE } else { 0 };
        for slice in &transfer.pattern.slices {
            let raw = values[slice.field].wrapping_add(self.biases[slice.field]);
            bits |= ((raw >> slice.from) as u16 & slice.ones()) << slice.to;
        }
        bits
    }
}

impl<S: Sink> Player<S> {
    /// Sends a message's ops, with the arguments for its parameters.
    pub fn play(&mut self, chips: u8, ops: &[Op], arguments: &[i64]) {
        let plan = self.plan.clone();
        let inputs = [arguments, &[self.interface.width().into()]].concat();
        let time_of = |command: &usize| plan.commands[*command].time.ns(plan.wires.khz);
        let bare = |span: &Span| Origin { span: *span, chips, instruction: None, work: 1 };
        let mut pulse_ns = 0;
        for (position, op) in ops.iter().enumerate() {
            match op {
                Op::Send { command: index, arguments, hold, span } => {
                    let command = &plan.commands[*index];
                    let values = Vec::from_iter(arguments.iter().map(|one| one.evaluate(&inputs)));
                    let (fields, run) = values.split_at(command.biases.len());
                    let work = 1 + arguments.iter().map(|argument| argument.cost).sum::<u64>();
                    let origin = Origin { instruction: Some((*index, fields)), work, ..bare(span) };
                    self.within(&origin, |player| {
                        for transfer in command.all_transfers() {
                            player.send(chips, command.encode(transfer, fields), false);
                        }
                        match command.run_rs {
                            Some(true) => player.sink.stream(
                                chips,
                                true,
                                &Vec::from_iter(run.iter().map(|&byte| byte as u8)),
                            ),
                            _ => {
                                run.iter().for_each(|&byte| player.send(chips, byte as u16, false))
                            }
                        }
                        player.sink.wait(time_of(index).max(hold.unwrap_or(0)));
                    });
                }
                Op::Open { command: index, span } => {
                    let command = &plan.commands[*index];
                    let instruction = command.run_rs.map(|_| (*index, &[][..]));
                    self.within(&Origin { instruction, ..bare(span) }, |player| {
                        for transfer in command.opening() {
                            player.send(chips, command.encode(transfer, &[]), false);
                        }
                    });
                }
                Op::Raw { rs, byte, is_nibble, takes, hold, span } => {
                    self.within(&bare(span), |player| {
                        player.send(chips, u16::from(*byte) | if *rs { RS } else { 0 }, *is_nibble);
                        player.sink.wait(takes.iter().map(time_of).chain(*hold).max().unwrap_or(0));
                    });
                }
                Op::Wait(time) => self.sink.wait(time.ns(plan.wires.khz)),
                Op::Await => self.sink.await_pin(),
                Op::Reset { ns, span } => {
                    pulse_ns += ns;
                    if !matches!(ops.get(position + 1), Some(Op::Reset { .. })) {
                        let ns = std::mem::take(&mut pulse_ns);
                        self.within(&bare(span), |player| player.sink.reset(ns));
                    }
                }
            }
        }
    }

    /// Writes bytes to RAM at the chip's own address.
    pub fn write_ram(&mut self, chips: u8, bytes: &[u8]) {
        let plan = self.plan.clone();
        let Some(write) = plan.write.as_ref().filter(|_| !bytes.is_empty()) else { return };
        self.play(chips, &write.before, &[]);
        for &byte in bytes {
            self.access(chips, write, byte ^ write.flipped, |player, bits| {
                player.send(chips, bits, false)
            });
        }
        self.play(chips, &write.after, &[]);
    }

    pub fn read_ram(&mut self, chip: u8, count: usize) -> Vec<u8> {
        let (plan, mut bytes) = (self.plan.clone(), Vec::new());
        let Some(read) = &plan.read else { return bytes };
        self.play(chip, &read.before, &[]);
        for _ in 0..usize::from(read.dummies) + count {
            self.access(chip, read, 0, |player, bits| {
                bytes.push(player.sink.read(chip, bits) ^ read.flipped)
            });
        }
        self.play(chip, &read.after, &[]);
        bytes.into_iter().skip(read.dummies.into()).collect()
    }

    /// Has `transfer` make the transfer for one byte of an access, and waits after it.
    fn access(
        &mut self,
        chips: u8,
        access: &Access,
        byte: u8,
        transfer: impl FnOnce(&mut Self, u16),
    ) {
        let (plan, values) = (self.plan.clone(), [byte.into()]);
        let command = &plan.commands[access.command];
        let instruction = Some((access.command, &values[..]));
        self.within(&Origin { span: access.span, chips, instruction, work: 0 }, |player| {
            transfer(player, command.encode(&access.transfer, &values));
            player.sink.wait(command.time.ns(plan.wires.khz));
        });
        if !command.after.is_empty() {
            self.play(chips, &command.after, &[]);
        }
    }

    pub(super) fn write_plane(&mut self, plane: usize, bytes: &[u8]) {
        let Some(pixels) = &self.plan.pixels else { return };
        let bytes = Vec::from_iter(bytes.iter().map(|byte| byte ^ pixels.flipped[plane]));
        let origin = Origin {
            span: pixels.span,
            chips: Self::ALL,
            instruction: None,
            work: bytes.len() as u64,
        };
        self.within(&origin, |player| player.sink.stream(Self::ALL, true, &bytes));
    }

    fn within(&mut self, origin: &Origin<'_>, send: impl FnOnce(&mut Self)) {
        if self.sink.begin(origin) {
            send(self);
            self.sink.end(origin);
        }
    }

    fn send(&mut self, chips: u8, transfer: u16, is_nibble: bool) {
        let toggled = if transfer & RS == 0 { self.get(Name::Toggled) as u16 } else { 0 };
        self.sink.send(chips, transfer ^ toggled, is_nibble);
    }
}
