//! What a driver's text and graphics layers send.

use super::Script;

impl Script<'_> {
    /// Runs start-up and opens the first surface, in whatever state the chips are.
    pub fn init(&mut self) {
        let (controller, interface) = (&self.module.controller, self.interface);
        for (_, start_up) in controller.start_up.iter().filter(|(own, _)| *own == interface) {
            self.run(Self::ALL, start_up, &[]);
        }
        match (&controller.text, &controller.graphics) {
            (Some(text), None) if !text.is_ready_after_start_up() => self.set_up_text(true),
            (text, Some(_)) => {
                if let Some(text) = text.as_ref().filter(|text| text.overlay) {
                    self.run(Self::ALL, &text.enter, &[]);
                    self.clear_text();
                }
                self.set_up_graphics(true);
            }
            (None, None) => self.set_up_pixels(),
            _ => {}
        }
    }

    fn overlays(&self) -> bool {
        self.module.controller.text.as_ref().is_some_and(|text| text.overlay)
    }

    /// Does what a driver's `into_text` does.
    pub fn enter_text(&mut self) {
        self.set_up_text(!self.overlays());
    }

    pub fn enter_graphics(&mut self) {
        self.set_up_graphics(!self.overlays());
    }

    fn set_up_text(&mut self, clear: bool) {
        let Some(text) = &self.module.controller.text else { return };
        self.run(Self::ALL, &text.enter, &[]);
        if clear {
            self.clear_text();
        }
        self.run(Self::ALL, &text.show, &[1, 0, 0]);
    }

    fn clear_text(&mut self) {
        let Some((text, font)) =
            self.module.controller.text.as_ref().zip(self.module.font.as_ref())
        else {
            return;
        };
        self.run(Self::ALL, &text.clear, &[]);
        let whole = self.module.glass.whole;
        for row in (0..whole.rows).filter(|_| !text.clear.exists()) {
            self.write_row(row, &vec![font.space(); whole.columns]);
        }
    }

    fn set_up_graphics(&mut self, clear: bool) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        self.run(Self::ALL, &graphics.enter, &[]);
        for line in (0..graphics.lines * graphics.frames).filter(|_| clear) {
            self.write_bytes(Self::ALL, (0, line), &vec![0; graphics.columns]);
        }
        self.run(Self::ALL, &graphics.show, &[1]);
    }

    /// Writes from the start of a row. Codes beyond its end are left out.
    pub fn write_row(&mut self, row: usize, codes: &[u8]) {
        let Some(text) = &self.module.controller.text else { return };
        let codes = &codes[..codes.len().min(self.module.glass.whole.columns)];
        for start in (0..codes.len().max(1)).step_by(text.span) {
            self.write_at(start, row, &codes[start..codes.len().min(start + text.span)]);
        }
    }

    /// Writes within one run of cells, and fills its last unit with spaces.
    pub fn write_at(&mut self, column: usize, row: usize, codes: &[u8]) {
        let Some(text) = &self.module.controller.text else { return };
        let share = self.module.glass.share;
        let chips = 1 << (column / share.columns + row / share.rows);
        let (column, row) = (column % share.columns, row % share.rows);
        let address = text.address(share.columns, column, row).unwrap_or(0);
        self.run(chips, &text.locate, &[address.into(), column as i64, row as i64]);
        let (mut codes, space) =
            (codes.to_vec(), self.module.font.as_ref().map(crate::Font::space));
        codes.resize(codes.len().next_multiple_of(text.unit), space.unwrap_or(0));
        self.write(chips, &codes);
    }

    pub fn define_glyph(&mut self, slot: usize, rows: &[u8]) {
        let Some(glyphs) =
            self.module.controller.text.as_ref().and_then(|text| text.glyphs.as_ref())
        else {
            return;
        };
        self.run(Self::ALL, &glyphs.locate, &[slot as i64]);
        self.write(Self::ALL, rows);
        (0..self.module.glass.whole.rows).for_each(|row| self.write_row(row, &[]));
    }

    /// Writes a whole frame.
    pub fn draw(&mut self, lit: impl Fn(usize, usize) -> bool) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        let (glass, share) = (self.module.glass, self.module.glass.share);
        for chip in 0..glass.chips {
            let (across, down) = glass.place_of(chip);
            for line in 0..graphics.lines {
                let on = |x, y| {
                    x < share.width
                        && y < share.height
                        && lit(across * share.width + x, down * share.height + y)
                };
                let byte = |column| graphics.byte(column, line, on);
                let bytes = Vec::from_iter((0..graphics.columns).map(byte));
                if line > 0 && (graphics.continuous || graphics.next_line.exists()) {
                    self.run(1 << chip, &graphics.next_line, &[line as i64]);
                    self.write(1 << chip, &bytes);
                } else {
                    self.write_bytes(1 << chip, (0, line), &bytes);
                }
            }
        }
    }

    /// Writes within one line. Where a select spans several words, each byte has its own address.
    pub fn write_bytes(&mut self, chips: u8, (column, line): (usize, usize), bytes: &[u8]) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        let run = if self.module.controller.span() > 1 { 1 } else { bytes.len().max(1) };
        for (column, bytes) in (column..).zip(bytes.chunks(run)) {
            self.run(chips, &graphics.locate, &[column as i64, line as i64]);
            self.write(chips, bytes);
        }
    }
}
