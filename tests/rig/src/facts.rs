//! What the paper needs to know of a module, from its description.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use panelgen_emulator::{Emulator, block_on};
use panelgen_model::{self as model, Font, GraphicsSurface, TextSurface};
use panelgen_reader::{Input, Library};
use panelgen_runtime::Scroll;

use crate::{Area, CYRILLIC, Call, Connect};

pub struct Module {
    pub name: &'static str,
    pub model: Arc<model::Module>,
    pub text: Option<Cells>,
    pub dots: Option<Dots>,
}

impl Module {
    pub(crate) fn new(name: &'static str, connect: Connect) -> Self {
        let model = load(name);
        let text = model.controller.text.as_ref().map(|text| Cells::new(&model, text, connect));
        let dots = model.controller.graphics.as_ref().map(|dots| Dots::new(&model, dots));
        Self { name, model, text, dots }
    }

    pub fn has_pixels(&self) -> bool {
        self.model.controller.pixels.is_some()
    }

    /// One of the colours that the module has. The first is the blank one.
    pub fn colour(&self, index: usize) -> u32 {
        self.model.controller.pixels.as_ref().map_or(0, |pixels| {
            let palette = pixels.format.palette();
            palette[index % palette.len()]
        })
    }

    /// A call that draws a speckled image. Its left edge and its width count in the module's units.
    pub fn image(&self, [left, top, width, height]: Area, seed: usize) -> Call {
        let Some(pixels) = &self.model.controller.pixels else {
            return Call::Image([0; 4], Vec::new(), Vec::new());
        };
        let area = [left * pixels.unit as u16, top, width * pixels.unit as u16, height];
        let colours = Vec::from_iter(
            (0..usize::from(area[2] * height)).map(|at| self.colour(at * at / 3 + seed)),
        );
        let bytes = pixels.pack(0, colours.iter().copied());
        let flipped = self.model.controller.write.flipped;
        Call::Image(area, colours, bytes.into_iter().map(|byte| byte ^ flipped).collect())
    }

    /// At power-on.
    pub fn panel(&self) -> Emulator {
        Emulator::from_model(self.model.clone())
    }
}

fn load(name: &'static str) -> Arc<model::Module> {
    static LOADED: LazyLock<Mutex<HashMap<&str, Arc<model::Module>>>> =
        LazyLock::new(Mutex::default);
    let load = || Library(panelgen_devices::FILES).load(Input::Named(name)).unwrap().module.into();
    LOADED.lock().unwrap().entry(name).or_insert_with(load).clone()
}

pub struct Cells {
    model: Arc<model::Module>,
    pub columns: u8,
    pub rows: u8,
    /// A cell's dots.
    pub width: usize,
    pub height: usize,
    /// Scrolling turns each run of this many places as a ring.
    pub ring: usize,
    /// The places in all rings.
    pub size: usize,
    places: Vec<usize>,
    /// The cells that share an address, and so a cursor.
    pub unit: usize,
    pub slots: u8,
    /// A glyph's dots across.
    pub glyph_width: usize,
    /// Whether the ROM shows `ガ`, as two halves.
    pub has_katakana: bool,
    /// The rows of [`CYRILLIC`]'s letters, if a buffer puts them all in glyph slots.
    pub borrowed: Option<HashMap<char, [u8; 8]>>,
    /// Text shows over the dots, and not in their place.
    pub overlay: bool,
}

impl Cells {
    fn new(model: &Arc<model::Module>, text: &TextSurface, connect: Connect) -> Self {
        let (glass, glyphs) = (model.glass, text.glyphs.as_ref());
        let slots = glyphs.map_or(0, |glyphs| glyphs.codes.len() as u8);
        let ring = if text.scroll.exists() { scroll_period(model, connect) } else { text.span };
        let (places, size) = places(model, text, ring);
        Self {
            model: model.clone(),
            columns: glass.whole.columns as u8,
            rows: glass.whole.rows as u8,
            width: glass.cell.0,
            height: glass.cell.1,
            ring,
            size,
            places,
            unit: text.unit,
            slots,
            glyph_width: glyphs.map_or(0, |glyphs| glyphs.width),
            has_katakana: model.encode('ガ').is_some_and(|codes| codes.len() == 2),
            borrowed: model.font.as_ref().filter(|_| slots > 0).and_then(borrowed),
            overlay: text.overlay,
        }
    }

    /// A cell's place in RAM, counted without gaps.
    pub fn place(&self, column: usize, row: usize) -> usize {
        self.places[row * usize::from(self.columns) + column]
    }

    /// The code of a character in the ROM, or of a glyph slot.
    pub fn code(&self, character: char) -> u8 {
        self.model.encode(character).unwrap()[0]
    }

    pub fn character(&self, code: u8) -> char {
        self.model.decode(code)
    }
}

/// The steps after which text is back where it was. Only the chip's expressions say, so it is tried.
fn scroll_period(model: &Arc<model::Module>, connect: Connect) -> usize {
    let panel = Emulator::from_model(model.clone());
    let mut lcd = connect(&panel);
    let mut call = |call| block_on(lcd.call(call)).unwrap();
    call(Call::Init);
    if model.controller.graphics.is_some() {
        call(Call::IntoText);
    }
    call(Call::Write("A".into()));
    let start = panel.screen();
    let is_back = |_: &usize| {
        call(Call::Scroll(Scroll::Left));
        panel.screen().codes() == start.codes()
    };
    (1..=256).find(is_back).expect("scrolling brings text back")
}

/// Each cell's place, in reading order, and the number of places.
fn places(model: &model::Module, text: &TextSurface, ring: usize) -> (Vec<usize>, usize) {
    let (whole, share) = (model.glass.whole, model.glass.share);
    let mut starts: Vec<usize> = text.segments.iter().map(|&start| start.into()).collect();
    starts.sort_unstable();
    // A run of cells that begins within a ring continues it.
    starts.dedup_by(|next, first| *next < *first + ring);
    let place = |cell: usize| {
        let (column, row) = (cell % whole.columns, cell / whole.columns);
        let chip = column / share.columns + row / share.rows;
        let address = text.address(share.columns, column % share.columns, row % share.rows);
        let address = usize::from(address.unwrap());
        let index = starts.partition_point(|&start| start <= address) - 1;
        (chip * starts.len() + index) * ring + address - starts[index]
    };
    ((0..whole.columns * whole.rows).map(place).collect(), model.glass.chips * starts.len() * ring)
}

/// The fallback font's letters, moved to this font's baseline.
fn borrowed(font: &Font) -> Option<HashMap<char, [u8; 8]>> {
    let other = font.fallback.as_ref().filter(|other| other.width == font.width)?;
    let raise = other.baseline.zip(font.baseline).map_or(0, |(from, to)| from as i64 - to as i64);
    let letter = |letter: char| {
        let code = other.codes.get(&letter).filter(|_| !font.codes.contains_key(&letter))?[0];
        let dot = |x, y| u8::from(other.dot(code.into(), x as i64, y as i64 + raise));
        let row = |y| (0..other.width).fold(0, |row, x| row << 1 | dot(x, y));
        Some((letter, std::array::from_fn(row)))
    };
    CYRILLIC.chars().map(letter).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dots {
    pub width: usize,
    pub height: usize,
    pub frames: usize,
    /// How many rows of RAM can be at the top.
    pub views: usize,
    /// A byte is a column of dots, and not a row.
    pub vertical: bool,
    pub msb_first: bool,
    pub byte_dots: usize,
    /// The bytes that must be written together.
    pub unit: usize,
    /// The chip flips the picture itself.
    pub mirrors: bool,
}

impl Dots {
    fn new(model: &model::Module, dots: &GraphicsSurface) -> Self {
        let line = dots.scroll.parameters.first().filter(|_| dots.scroll.exists());
        Self {
            width: model.glass.whole.width,
            height: model.glass.whole.height,
            frames: dots.frames,
            views: line.map_or(0, |line| line.domain.range().1 as usize + 1),
            vertical: dots.vertical,
            msb_first: dots.msb_first,
            byte_dots: dots.byte_dots,
            unit: if model.controller.span() > 1 {
                dots.columns * model.glass.chips
            } else {
                dots.unit
            },
            mirrors: dots.turn.exists(),
        }
    }

    /// The bytes in a frame.
    pub fn bytes(&self) -> usize {
        let Self { width, height, byte_dots, .. } = *self;
        if self.vertical {
            width * height.div_ceil(byte_dots)
        } else {
            width.div_ceil(byte_dots) * height
        }
    }

    /// The dot that a bit of a byte of the frame stands for, unless that is beyond the glass.
    pub fn dot(&self, byte: usize, bit: usize) -> Option<(usize, usize)> {
        let (each, across) = (self.byte_dots, self.width.div_ceil(self.byte_dots));
        let from_top = each.checked_sub(bit + 1)?;
        let offset = if self.msb_first { from_top } else { bit };
        let (x, y) = if self.vertical {
            (byte % self.width, byte / self.width * each + offset)
        } else {
            (byte % across * each + offset, byte / across)
        };
        (x < self.width && y < self.height).then_some((x, y))
    }
}
