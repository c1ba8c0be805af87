//! Text.

use std::collections::BTreeSet;

use panelgen_runtime::{CursorStyle, Direction, Error, Missing, Overflow, Scroll};

use crate::{Call, Cells, LITERALS, Reply};

/// In the HD44780's ROM A02, and not in A00. None needs all eight rows.
pub const CYRILLIC: &str = "БЖЗИЛПЧШЮЯ";
/// In no ROM.
pub const UNKNOWN: char = '☃';

/// RAM or a buffer, with the cursor and the settings that go with it.
#[derive(Clone)]
pub struct Sheet {
    pub places: Vec<char>,
    pub glyphs: [Option<[u8; 8]>; 8],
    /// The slots that the user has ever defined.
    reserved: [bool; 8],
    is_buffer: bool,
    /// Text has overflowed with no buffer, and so has cleared the screen.
    has_turned: bool,
    /// Cells from the start of the row. It and `row` can be one past the last.
    along: u8,
    row: u8,
    backwards: bool,
    overflow: Overflow,
    missing: Missing,
}

pub struct Grid<'a> {
    pub cells: &'a Cells,
    pub ram: Sheet,
    buffer: Option<Sheet>,
    shift: usize,
    /// The buffer undoes the shift when it next sends something.
    goes_home: bool,
    pub style: CursorStyle,
    /// A raw instruction has taken the visible cursor away, until the driver next moves it.
    pub astray: bool,
}

impl Sheet {
    fn mirror(&self, cells: &Cells, column: u8) -> u8 {
        if self.backwards { cells.columns - 1 - column } else { column }
    }

    fn place(&self, cells: &Cells) -> usize {
        cells.place(self.mirror(cells, self.along).into(), self.row.into())
    }

    pub fn cursor(&self, cells: &Cells) -> (u8, u8) {
        let wraps = self.overflow != Overflow::Clip && self.row + 1 < cells.rows;
        if self.along == cells.columns && wraps {
            return (self.mirror(cells, 0), self.row + 1);
        }
        (self.mirror(cells, self.along.min(cells.columns - 1)), self.row.min(cells.rows - 1))
    }

    fn move_to(&mut self, cells: &Cells, column: u8, row: u8) -> Result<(), Error<()>> {
        if column >= cells.columns || row >= cells.rows {
            return Err(Error::OutOfRange);
        }
        (self.along, self.row) = (self.mirror(cells, column), row);
        Ok(())
    }

    fn clear(&mut self) {
        self.places.fill(' ');
        (self.along, self.row) = (0, 0);
    }

    /// Whether the glyphs and the different Cyrillic letters are more than the slots.
    fn is_overfull(&self, cells: &Cells) -> bool {
        let letters: BTreeSet<_> = self.places.iter().filter(|c| CYRILLIC.contains(**c)).collect();
        letters.len() + self.reserved.iter().filter(|own| **own).count() > cells.slots.into()
    }

    fn scroll(&mut self, cells: &Cells) {
        if !self.is_buffer {
            self.has_turned = true;
            return self.clear();
        }
        let rows = usize::from(cells.rows);
        for (row, column) in
            (0..rows).flat_map(|row| (0..cells.columns.into()).map(move |x| (row, x)))
        {
            let below = (row + 1 < rows).then(|| self.places[cells.place(column, row + 1)]);
            self.places[cells.place(column, row)] = below.unwrap_or(' ');
        }
        (self.along, self.row) = (0, cells.rows - 1);
    }

    fn put(&mut self, cells: &Cells, character: char) -> Result<(), Error<()>> {
        if self.along == cells.columns || self.row == cells.rows {
            if self.overflow == Overflow::Clip {
                return Ok(());
            } else if self.row + 1 < cells.rows {
                (self.along, self.row) = (0, self.row + 1);
            } else if self.overflow == Overflow::Scroll {
                self.scroll(cells);
            } else {
                return Err(Error::ScreenFull);
            }
        }
        let place = self.place(cells);
        let old = std::mem::replace(&mut self.places[place], character);
        if CYRILLIC.contains(character) && self.is_overfull(cells) {
            self.places[place] = old;
            return Err(Error::NoGlyphSlot(character));
        }
        self.along += 1;
        Ok(())
    }

    fn write(&mut self, cells: &Cells, text: &str, buffered: bool) -> Result<(), Error<()>> {
        for character in text.chars() {
            let scrolls = buffered && self.overflow == Overflow::Scroll;
            if character == '\n' && self.row == cells.rows && scrolls {
                self.scroll(cells);
            }
            let is_missing = character == UNKNOWN || !buffered && CYRILLIC.contains(character);
            match (character, self.missing) {
                ('\n', _) => (self.along, self.row) = (0, cells.rows.min(self.row + 1)),
                ('\r', _) => self.along = 0,
                ('ガ', _) => "ｶﾞ".chars().try_for_each(|half| self.put(cells, half))?,
                _ if !is_missing => self.put(cells, character)?,
                (_, Missing::Replace) => self.put(cells, '?')?,
                (_, Missing::ReplaceWith(code)) => {
                    self.put(cells, cells.character(code))?;
                }
                _ => return Err(Error::MissingCharacter(character)),
            }
        }
        Ok(())
    }
}

impl<'a> Grid<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        let ram = Sheet {
            places: vec![' '; cells.size],
            glyphs: [None; 8],
            reserved: [false; 8],
            is_buffer: false,
            has_turned: false,
            along: 0,
            row: 0,
            backwards: false,
            overflow: Overflow::Wrap,
            missing: Missing::Replace,
        };
        Self {
            cells,
            ram,
            buffer: None,
            shift: 0,
            goes_home: false,
            style: CursorStyle::HIDDEN,
            astray: false,
        }
    }

    pub fn restart(&mut self) {
        self.ram.clear();
        (self.ram.glyphs, self.shift, self.astray) = ([None; 8], 0, false);
    }

    /// The place in RAM that a cell of the glass shows.
    pub fn shown(&self, column: usize, row: usize) -> usize {
        let (place, ring) = (self.cells.place(column, row), self.cells.ring);
        place / ring * ring + (place + self.shift) % ring
    }

    /// Leaves out what has no defined result on this module.
    pub fn adapt(&self, mut call: Call) -> Call {
        let sheet = self.buffer.as_ref().unwrap_or(&self.ram);
        match &mut call {
            Call::Write(text) | Call::Format(text) | Call::WriteAt(_, _, text) => {
                text.retain(|character| match character {
                    '\0'..='\x07' => sheet.glyphs[character as usize].is_some(),
                    'ガ' => self.cells.has_katakana,
                    _ => self.cells.borrowed.is_some() || !CYRILLIC.contains(character),
                });
            }
            Call::AsciiAt(_, _, text) => text.retain(|character| character > '\x07'),
            Call::Missing(Missing::ReplaceWith(code)) => *code = self.cells.code((*code).into()),
            _ => {}
        }
        call
    }

    pub fn apply(&mut self, call: &Call) -> Reply {
        let (cells, buffered) = (self.cells, self.buffer.is_some());
        let sheet = self.buffer.as_mut().unwrap_or(&mut self.ram);
        match *call {
            Call::Write(ref text) | Call::Format(ref text) => {
                self.astray &= buffered;
                let written = sheet.write(cells, text, buffered);
                self.shift *= usize::from(!std::mem::take(&mut sheet.has_turned));
                written?;
            }
            Call::AsciiAt(column, row, ref text) => {
                sheet.move_to(cells, column, row)?;
                let ascii =
                    |own: char| if own.is_ascii_alphanumeric() || own == ' ' { own } else { '?' };
                let room = (cells.columns - sheet.along).into();
                sheet.write(
                    cells,
                    &String::from_iter(text.chars().map(ascii).take(room)),
                    buffered,
                )?;
                // It leaves a visible cursor at the end of a run of cells.
                self.astray |= !buffered;
            }
            Call::WriteAt(column, row, ref text) => {
                sheet.move_to(cells, column, row)?;
                return self.apply(&Call::Write(text.clone()));
            }
            Call::LiteralAt(column, row, index) => {
                return self.apply(&Call::WriteAt(column, row, LITERALS[index].into()));
            }
            Call::SetCursor(column, row) => {
                sheet.move_to(cells, column, row)?;
                self.astray &= buffered;
            }
            Call::Cursor => return Ok(<[u8; 2]>::from(sheet.cursor(cells)).into()),
            Call::Clear if buffered => {
                sheet.clear();
                self.goes_home = true;
            }
            Call::Home if buffered => (sheet.along, sheet.row, self.goes_home) = (0, 0, true),
            Call::Clear => {
                sheet.clear();
                (self.shift, self.astray) = (0, false);
            }
            Call::Home => (sheet.along, sheet.row, self.shift, self.astray) = (0, 0, 0, false),
            Call::ClearRow(row) => {
                sheet.move_to(cells, sheet.mirror(cells, 0), row)?;
                for column in 0..cells.columns.into() {
                    sheet.places[cells.place(column, row.into())] = ' ';
                }
            }
            Call::Overflow(overflow) => {
                // It sends nothing, so a cursor at the end of a row moves only with the next call.
                self.astray |= !buffered && sheet.along == cells.columns;
                sheet.overflow = overflow;
            }
            Call::Missing(missing) => sheet.missing = missing,
            Call::Style(style) => self.style = style,
            Call::Raw(_) => self.astray = true,
            Call::Direction(direction) => {
                let (column, row) = sheet.cursor(cells);
                sheet.backwards = direction == Direction::RightToLeft;
                sheet.move_to(cells, column, row)?;
            }
            Call::Scroll(scroll) => {
                self.astray |= buffered;
                self.shift *= usize::from(!std::mem::take(&mut self.goes_home));
                self.shift += if scroll == Scroll::Left { 1 } else { cells.ring - 1 };
            }
            Call::Glyph(slot, _) if slot >= cells.slots => return Err(Error::OutOfRange),
            Call::Glyph(slot, rows) => {
                let was_reserved = std::mem::replace(&mut sheet.reserved[usize::from(slot)], true);
                if sheet.is_overfull(cells) {
                    sheet.reserved[usize::from(slot)] = was_reserved;
                    return Err(Error::NoGlyphSlot(slot.into()));
                }
                sheet.glyphs[usize::from(slot)] = Some(rows);
            }
            Call::Read(column, row, count) => return self.read(column.into(), row.into(), count),
            Call::Buffer => {
                let mut buffer =
                    Sheet { glyphs: [None; 8], backwards: false, is_buffer: true, ..sheet.clone() };
                buffer.clear();
                (self.buffer, self.goes_home) = (Some(buffer), true);
            }
            Call::Unbuffer => self.buffer = None,
            Call::Flush => {
                let ((column, row), buffer) = (sheet.cursor(cells), sheet.clone());
                let Sheet { overflow, missing, .. } = self.ram;
                self.ram = Sheet {
                    along: column,
                    row,
                    overflow,
                    missing,
                    backwards: false,
                    is_buffer: false,
                    ..buffer
                };
                self.shift *= usize::from(!std::mem::take(&mut self.goes_home));
                self.astray = false;
            }
            _ => {}
        }
        Ok(Vec::new())
    }

    fn read(&self, column: usize, row: usize, count: usize) -> Reply {
        let cells = self.cells;
        if row >= cells.rows.into() || column + count.max(1) > cells.columns.into() {
            return Err(Error::OutOfRange);
        }
        let code = |column| cells.code(self.ram.places[cells.place(column, row)]);
        Ok((column..column + count).map(code).collect())
    }
}
