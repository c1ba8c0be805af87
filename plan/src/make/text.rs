//! The programs of the text.

use panelgen_model::expr::Op::{BitXor, Sub};
use panelgen_model::{Module, TextSurface};

use super::{ALL, Maker, branch, flag, repeat, small, stream, wide};
use crate::Name::{Blinking, Column, CursorChip, Forward, On, Rightwards, Row, Slot, Underline};
use crate::{Cells, Data, Name, Place, Program, Send, Step, Task, Value};

/// The cells that are blanked for one run. A field of dots may have room for some after each row,
/// whole or not, which are in no other row and also show.
pub fn cleared_cells(module: &Module, text: &TextSurface) -> usize {
    let glass = module.glass;
    if !glass.is_graphic {
        return text.span;
    }
    let mut margin = glass.share.width.div_ceil(glass.cell.0).saturating_sub(glass.share.columns);
    for &start in &text.segments {
        let end = usize::from(start) + glass.share.columns;
        let gaps = text.segments.iter().filter_map(|&next| usize::from(next).checked_sub(end));
        margin = gaps.fold(margin, usize::min);
    }
    text.span + margin
}

fn right_to_left(text: &TextSurface) -> Value {
    if text.direction.exists() { Name::RightToLeft.into() } else { false.into() }
}

fn at_cell(column: impl Into<Value>, body: Program) -> Program {
    vec![Step::AtCell { column: column.into(), row: Row.into(), body }]
}

impl Maker<'_> {
    pub(super) fn text(&mut self, text: &TextSurface) {
        let glass = self.module.glass;
        let space = self.module.font.as_ref().map_or(b' ', |font| font.space());
        self.plan.text = Some(Cells {
            columns: glass.whole.columns,
            rows: glass.whole.rows,
            chip_columns: glass.share.columns,
            chip_rows: glass.share.rows,
            segments: text.segments.clone(),
            segment_cells: text.span,
            unit: text.unit,
            space,
            cursor_follows: text.cursor_follows,
            clear_unshifts: text.clear.exists(),
        });
        let place = [wide(Place::Address), small(Place::Column), small(Place::Row)];
        let locate = self.message("locate_text", &text.locate, &place);
        let write = stream(Place::Chip, locate.clone(), Some(Data::Given));
        self.add(Task::WriteText, at_cell(Column, write));
        if let (Some(_), Some(head)) = (&self.plan.read, locate.clone()) {
            let read = Step::Read { chip: Place::Chip.into(), head };
            self.add(Task::ReadText, at_cell(Column, vec![read]));
        }

        let (byte, count) = (usize::from(space).into(), cleared_cells(self.module, text).into());
        let clear_row = repeat(Column, glass.whole.columns, text.span, |along| {
            let from_right = Value::from(glass.whole.columns - 1).apply(Sub, along.clone());
            let spaces = stream(Place::Chip, locate.clone(), Some(Data::Repeat { byte, count }));
            at_cell(right_to_left(text).choose(from_right, along), spaces)
        });
        self.add(Task::ClearRow, clear_row);

        let direction = self.send("direction", &text.direction, &[flag(Forward)]);
        self.add(Task::SetDirection, direction);
        // Clearing may have reset the direction.
        let clear = [self.erase(text), self.if_backwards(text, false)].concat();
        self.add(Task::ClearText, clear);
        let home = self.send("home_text", &text.home, &[]);
        self.add(Task::Home, home);
        let shift = self.send("shift_text", &text.scroll, &[flag(Rightwards)]);
        self.add(Task::Shift, shift);
        self.show_text(text);
        self.define_glyph(text, locate);
    }

    /// Only the chip that has the cursor may show one.
    fn show_text(&mut self, text: &TextSurface) {
        let styled = self.message("style", &text.show, &[On, Underline, Blinking].map(flag));
        let plain = self.message("style", &text.show, &[flag(On), flag(false), flag(false)]);
        let others = Value::from(CursorChip).apply(BitXor, ALL);
        let show = match self.plan.wires.chips {
            1 => stream(ALL, styled, None),
            _ => [stream(others, plain, None), stream(CursorChip, styled, None)].concat(),
        };
        self.add(Task::ShowText, show);
    }

    fn define_glyph(&mut self, text: &TextSurface, locate: Option<Send>) {
        let Some(glyphs) = &text.glyphs else { return };
        let head = self.message("locate_glyph", &glyphs.locate, &[small(Slot)]);
        let steps = [
            self.if_backwards(text, true),
            stream(ALL, head, Some(Data::Given)),
            self.if_backwards(text, false),
            // Every chip must point at its text again.
            at_cell(Column, stream(ALL, locate, None)),
        ];
        self.add(Task::DefineGlyph, steps.concat());
    }

    /// Sets the direction of the chip's addresses, if the user's text runs from right to left.
    fn if_backwards(&self, text: &TextSurface, forward: bool) -> Program {
        branch(right_to_left(text), self.call(Task::SetDirection, [forward.into()]), Vec::new())
    }

    fn erase(&mut self, text: &TextSurface) -> Program {
        let rows = self.module.glass.whole.rows;
        let blank = if text.clear.exists() {
            self.send("erase_text", &text.clear, &[])
        } else {
            repeat(Row, rows, 1, |row| self.clear(Task::ClearRow, [row]))
        };
        [vec![Step::ForgetText], blank].concat()
    }

    /// Sets the chip up for text, but shows nothing.
    pub(super) fn prepare_text(&mut self, text: &TextSurface, clears: bool) -> Program {
        let mut steps = self.send("set_up_text", &text.enter, &[]);
        steps.extend(self.if_backwards(text, false));
        if clears {
            steps.extend(self.erase(text));
        }
        steps
    }

    pub(super) fn enter_text(&mut self, text: &TextSurface, clears: bool) -> Program {
        let prepare = self.prepare_text(text, clears);
        let direction = self.call(Task::SetDirection, [right_to_left(text).negated()]);
        [prepare, direction, self.call(Task::ShowText, [])].concat()
    }
}
