//! The programs of monochrome dots.

use panelgen_model::expr::Op::{Add, Eq, Mul, Ne, Or};
use panelgen_model::{GraphicsSurface, Module, Procedure};

use super::ops::transfers;
use super::{ALL, Maker, branch, flag, repeat, small, stream, wide};
use crate::Name::{Across, Bit, Byte, Down, Index, Length, Line, Lit, Offset, On, TopLine};
use crate::{Data, Frame, Name, Place, Program, Send, Step, Task, Value};

/// The bytes across what a driver takes for one chip.
pub fn chip_columns(module: &Module, dots: &GraphicsSurface) -> usize {
    if module.controller.span() > 1 { dots.columns * module.glass.chips } else { dots.columns }
}

/// The bytes that a driver writes together. Where a select has a byte for each chip, they are a line.
pub fn unit(module: &Module, dots: &GraphicsSurface) -> usize {
    if module.controller.span() > 1 { chip_columns(module, dots) } else { dots.unit }
}

fn each_run(
    frame: &Value,
    index: impl Into<Value>,
    length: impl Into<Value>,
    body: Program,
) -> Program {
    vec![Step::EachRun { frame: frame.clone(), index: index.into(), length: length.into(), body }]
}

impl Maker<'_> {
    pub(super) fn dots(&mut self, dots: &GraphicsSurface) {
        let frame = self.frame(dots);
        let drawn = if dots.frames > 1 { self.variable(Name::DrawnFrame, 0) } else { 0.into() };
        let write = self.write_dots(dots, &drawn, frame.bytes());
        self.add(Task::WriteDots, write);
        let fill_runs = self.fill_run(dots);
        self.add(Task::FillDots, each_run(&drawn, Index, Length, fill_runs));
        let fill_frame = self.fill_frame(dots, frame.bytes());
        self.add(Task::FillFrame, fill_frame);
        self.add(Task::Fill, self.call(Task::FillFrame, [drawn.clone(), Byte.into()]));

        let locate = self.locate(dots, Place::Column, Place::Line);
        if let (Some(_), Some(head)) = (&self.plan.read, locate.clone()) {
            let read = Step::Read { chip: Place::Chip.into(), head };
            self.add(Task::ReadDots, each_run(&drawn, Index, 1, vec![read]));
        }
        if dots.set_dot.exists() {
            let [set, clear] = [("set_bit", &dots.set_dot), ("clear_bit", &dots.clear_dot)].map(
                |(name, procedure)| {
                    stream(Place::Chip, self.message(name, procedure, &[small(Bit)]), None)
                },
            );
            let steps = [stream(Place::Chip, locate, None), branch(Lit, set, clear)].concat();
            self.add(Task::SetDot, each_run(&drawn, Index, 1, steps));
        }

        let show = self.send("power", &dots.show, &[flag(On)]);
        self.add(Task::Show, show);
        // What becomes of the old picture differs from chip to chip, so it goes.
        let turn = [self.flip(dots), self.clear_frames(dots)].concat();
        self.add(Task::Turn, turn);
        if frame.top_lines.is_some() {
            self.variable(TopLine, 0);
            let mut scroll = vec![Step::Set(TopLine, Line.into())];
            scroll.extend(self.send("roll", &dots.scroll, &[wide(Line)]));
            self.add(Task::Scroll, scroll);
        }
        self.plan.dots = Some(frame);
    }

    fn frame(&self, dots: &GraphicsSurface) -> Frame {
        let (module, glass) = (self.module, self.module.glass);
        let (across, down) = if glass.stacked { (1, glass.chips) } else { (glass.chips, 1) };
        let (columns, chip_columns) = (dots.columns * across, chip_columns(module, dots));
        let cost =
            |procedure: &Procedure| transfers(&self.plan.commands, &self.plan.ops(procedure));
        let around = self.plan.write.iter().flat_map(|write| [&write.before, &write.after]);
        let around: usize = around.map(|ops| transfers(&self.plan.commands, ops)).sum();
        Frame {
            width: glass.whole.width,
            height: glass.whole.height,
            is_vertical: dots.vertical,
            msb_first: dots.msb_first,
            byte_dots: dots.byte_dots,
            columns,
            lines: dots.lines * down,
            chip_columns,
            chip_lines: dots.lines,
            unit: unit(module, dots),
            frames: dots.frames,
            top_lines: dots.top_lines().map(|count| count as usize),
            runs_on: dots.wrap.is_automatic && chip_columns == columns,
            joins_lines: dots.wrap.between.exists(),
            flips: dots.turn.exists(),
            address_cost: cost(&dots.locate) + around,
            frame_cost: dots
                .wrap
                .before
                .exists()
                .then(|| cost(&dots.wrap.before) + cost(&dots.wrap.after)),
        }
    }

    fn locate(
        &mut self,
        dots: &GraphicsSurface,
        column: impl Into<Value>,
        line: impl Into<Value>,
    ) -> Option<Send> {
        self.message("locate_dots", &dots.locate, &[wide(column), wide(line)])
    }

    /// Writes one line of a chain, where each select takes a byte for every chip.
    fn each_chain_column(
        &mut self,
        dots: &GraphicsSurface,
        data: impl FnOnce(Value) -> Data,
    ) -> Program {
        repeat(Offset, dots.columns, 1, |column| {
            stream(ALL, self.locate(dots, column.clone(), Place::Line), Some(data(column)))
        })
    }

    fn write_dots(&mut self, dots: &GraphicsSurface, frame: &Value, frame_bytes: usize) -> Program {
        let mut run = if self.plan.wires.chain.is_empty() {
            stream(Place::Chip, self.locate(dots, Place::Column, Place::Line), Some(Data::Given))
        } else {
            self.each_chain_column(dots, Data::ChainColumn)
        };
        if let Some(between) = self.message("next_line", &dots.wrap.between, &[wide(Place::Line)]) {
            let goes_on = stream(Place::Chip, Some(between), Some(Data::Given));
            run = branch(Place::IsFirst, run, goes_on);
            run.insert(0, Step::HoldSelect(Value::from(Place::IsLast).negated()));
        }
        let in_runs = each_run(frame, Index, Value::Given, run);
        if !dots.wrap.before.exists() {
            return in_runs;
        }
        let first_line = frame.clone().apply(Mul, dots.lines);
        let whole = [
            self.send("before_frame", &dots.wrap.before, &[wide(first_line)]),
            stream(ALL, None, Some(Data::Given)),
            self.send("after_frame", &dots.wrap.after, &[]),
        ];
        branch(Value::Given.apply(Eq, frame_bytes), whole.concat(), in_runs)
    }

    fn fill_run(&mut self, dots: &GraphicsSurface) -> Program {
        let bytes = |count: Value| Data::Repeat { byte: Byte.into(), count };
        match self.plan.wires.chain.len() {
            0 => {
                let locate = self.locate(dots, Place::Column, Place::Line);
                stream(Place::Chip, locate, Some(bytes(Place::Length.into())))
            }
            chips => self.each_chain_column(dots, |_| bytes(chips.into())),
        }
    }

    /// All chips at once, since each has the same addresses.
    fn fill_frame(&mut self, dots: &GraphicsSurface, frame_bytes: usize) -> Program {
        let frame = if dots.frames > 1 { Name::Frame.into() } else { Value::from(0) };
        if self.plan.wires.addresses_each_write {
            return each_run(&frame, 0, frame_bytes, self.fill_run(dots));
        }
        let lines = if dots.wrap.is_automatic { dots.lines } else { 1 };
        repeat(Line, dots.lines, lines, |line| {
            let locate = self.locate(dots, 0, frame.apply(Mul, dots.lines).apply(Add, line));
            let count = (lines * dots.columns).into();
            stream(ALL, locate, Some(Data::Repeat { byte: Byte.into(), count }))
        })
    }

    fn flip(&mut self, dots: &GraphicsSurface) -> Program {
        self.send("orient", &dots.turn, &[flag(Across), flag(Down)])
    }

    fn clear_frames(&self, dots: &GraphicsSurface) -> Program {
        repeat(Name::Frame, dots.frames, 1, |frame| self.clear(Task::FillFrame, [frame, 0.into()]))
    }

    /// Sets the chip up for dots, with the user's choices, but shows nothing.
    pub(super) fn prepare_dots(&mut self, dots: &GraphicsSurface, clears: bool) -> Program {
        let mut steps = self.send("set_up_dots", &dots.enter, &[]);
        steps.extend(branch(Value::from(Across).apply(Or, Down), self.flip(dots), Vec::new()));
        if clears {
            steps.extend(self.clear_frames(dots));
        }
        let scroll = self.call(Task::Scroll, [TopLine.into(), 0.into(), 0.into()]);
        steps.extend(branch(Value::from(TopLine).apply(Ne, 0), scroll, Vec::new()));
        steps
    }

    pub(super) fn enter_dots(&mut self, dots: &GraphicsSurface, clears: bool) -> Program {
        [self.prepare_dots(dots, clears), self.call(Task::Show, [])].concat()
    }
}
