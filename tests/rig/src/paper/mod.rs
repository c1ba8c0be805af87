//! What a display should show, worked out on a plain grid and a plain bitmap.

mod bitmap;
mod compare;
mod grid;
mod picture;

use bitmap::Bitmap;
use grid::Grid;
pub use grid::{CYRILLIC, UNKNOWN};

use picture::Picture;

use crate::{Call, Reply, Rig};

pub struct Paper<'a> {
    rig: &'a Rig,
    grid: Option<Grid<'a>>,
    bitmap: Option<Bitmap>,
    picture: Option<Picture<'a>>,
    in_text: bool,
    buffered: bool,
    on: bool,
    blanked: bool,
    backlight: bool,
}

impl<'a> Paper<'a> {
    /// As after `init`.
    pub fn new(rig: &'a Rig) -> Self {
        let module = &rig.module;
        Self {
            rig,
            grid: module.text.as_ref().map(Grid::new),
            bitmap: module.dots.map(Bitmap::new),
            picture: Picture::new(&module.model),
            in_text: !module.model.glass.is_graphic,
            buffered: false,
            on: true,
            blanked: false,
            backlight: true,
        }
    }

    /// The calls to make for `call` in the present state: none if the display has no such method.
    pub fn adapt(&self, call: &Call) -> Vec<Call> {
        let (text, direct, can) = (self.in_text, !self.buffered, |ability| self.rig.can(ability));
        let here = |for_text, for_dots| can(if text { for_text } else { for_dots });
        let possible = match call {
            Call::Init => false,
            Call::Recover => true,
            Call::Toggle => direct && can("toggles"),
            Call::Rectangle(..) => can("fills"),
            Call::Nap => can("sleeps"),
            Call::Colour(_) | Call::Image(..) | Call::Strips(..) => self.picture.is_some(),
            _ if self.picture.is_some() => match call {
                Call::Power(_) => can("powers_pixels"),
                Call::Rotation(_) | Call::Mirrored(_) => can("turns_pixels"),
                _ => false,
            },
            Call::Power(_) => here("powers_text", "powers_dots"),
            Call::Buffer => direct,
            Call::Flush => !direct,
            // Which slots the buffer has borrowed is its own affair, so its text has to go.
            Call::Unbuffer if !direct && text => {
                return vec![Call::Flush, Call::Unbuffer, Call::Clear];
            }
            Call::Unbuffer => !direct,
            Call::IntoText => direct && !text && can("both"),
            Call::IntoGraphics => direct && text && can("both"),
            Call::Blank(_) => direct && here("blanks_text", "blanks_dots"),
            Call::Backlight(_) => direct && here("lights_text", "lights_dots"),
            Call::Raw(_) => direct && here("raw_text", "raw_dots"),
            Call::Fill(_) | Call::Rotation(_) | Call::Mirrored(_) => !text,
            Call::Bytes(..) => !text && direct,
            Call::Dot(..) => !text && (!direct || can("sets_dots")),
            Call::ReadDot(..) => !text && (!direct || can("reads_dots")),
            Call::ScrollTo(_) => !text && direct && can("views"),
            Call::DrawTo(_) | Call::ShowFrame(_) => !text && can("frames"),
            Call::Direction(_) => text && can("turns"),
            Call::Scroll(_) => text && can("scrolls"),
            Call::Style(_) => text && can("styles"),
            Call::Read(..) => text && direct && can("reads_text"),
            _ => text,
        };
        let call = Some(call.clone()).filter(|_| possible);
        match &self.grid {
            Some(grid) => call.map(|call| grid.adapt(call)).into_iter().collect(),
            None => call.into_iter().collect(),
        }
    }

    pub fn apply(&mut self, call: &Call) -> Reply {
        match *call {
            Call::Power(on) => self.on = on,
            Call::Blank(blank) => self.blanked = blank,
            Call::Backlight(on) => self.backlight = on,
            Call::Buffer | Call::Unbuffer => self.buffered = *call == Call::Buffer,
            Call::IntoText | Call::IntoGraphics => self.in_text = *call == Call::IntoText,
            _ => {}
        }
        if let Some(picture) = &mut self.picture {
            return picture.apply(call);
        }
        let switches = matches!(call, Call::IntoText | Call::IntoGraphics);
        if *call == Call::Recover || switches && !self.overlays() {
            self.grid.iter_mut().for_each(Grid::restart);
            self.bitmap.iter_mut().for_each(Bitmap::restart);
        }
        let call = if *call == Call::Recover && self.buffered { &Call::Flush } else { call };
        match (&mut self.grid, &mut self.bitmap) {
            (Some(grid), _) if self.in_text => grid.apply(call),
            (_, bitmap) => bitmap.as_mut().unwrap().apply(call),
        }
    }

    fn overlays(&self) -> bool {
        self.grid.as_ref().is_some_and(|grid| grid.cells.overlay)
    }
}
