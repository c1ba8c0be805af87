//! Greys, colours and paper.

use panelgen_model::{Module, PixelSurface};
use panelgen_runtime::{Error, Rotation};

use crate::{Area, Call, Reply};

pub struct Picture<'a> {
    pixels: &'a PixelSurface,
    size: (usize, usize),
    ram: Vec<u32>,
    /// On paper, what the last refresh left, once there has been one.
    refreshed: Option<Vec<u32>>,
    rotation: Rotation,
    mirrored: bool,
}

impl<'a> Picture<'a> {
    pub fn new(module: &'a Module) -> Option<Self> {
        let (pixels, area) = (module.controller.pixels.as_ref()?, module.glass.whole);
        let (size, ram) =
            ((area.width, area.height), vec![pixels.format.palette()[0]; area.width * area.height]);
        Some(Self { pixels, size, ram, refreshed: None, rotation: Rotation::Deg0, mirrored: false })
    }

    /// The colours of the glass, row after row, if they are known.
    pub fn shown(&self) -> Option<&[u32]> {
        if self.pixels.refresh.is_some() { self.refreshed.as_deref() } else { Some(&self.ram) }
    }

    /// Where a dot of the picture lies in `ram`, if it is on the glass.
    fn place(&self, mut x: usize, mut y: usize) -> Option<usize> {
        let (mut width, mut height) = self.size;
        if matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270) {
            (width, height) = (height, width);
        }
        if x >= width || y >= height {
            return None;
        }
        if self.mirrored {
            x = width - 1 - x;
        }
        for _ in 0..self.rotation as usize {
            (x, y, width, height) = (height - 1 - y, x, height, width);
        }
        Some(y * width + x)
    }

    fn fill(&mut self, area: Area, rgb: u32) {
        let places = Vec::from_iter(dots(area).filter_map(|(x, y)| self.place(x, y)));
        places.into_iter().for_each(|place| self.ram[place] = rgb);
    }

    pub fn apply(&mut self, call: &Call) -> Reply {
        let blank = self.pixels.format.palette()[0];
        match *call {
            Call::Rotation(rotation) => self.rotation = rotation,
            Call::Mirrored(mirrored) => self.mirrored = mirrored,
            Call::Recover => self.ram.fill(blank),
            Call::Colour(rgb) => self.ram.fill(rgb),
            Call::Rectangle(area, rgb) => self.fill(area, rgb),
            Call::Strips(_, area, rgb) => {
                self.ram.fill(blank);
                self.fill(area, rgb);
            }
            Call::Image(area, ref colours, _) => {
                // Only a chip that turns the picture itself turns an image.
                let upright =
                    |x, y| (x < self.size.0 && y < self.size.1).then(|| y * self.size.0 + x);
                let places = dots(area).map(|(x, y)| {
                    if self.pixels.turn.exists() { self.place(x, y) } else { upright(x, y) }
                });
                let places: Vec<_> = places.collect::<Option<_>>().ok_or(Error::OutOfRange)?;
                places.into_iter().zip(colours).for_each(|(place, rgb)| self.ram[place] = *rgb);
            }
            _ => {}
        }
        if matches!(call, Call::Colour(_) | Call::Strips(..) | Call::Image(..)) {
            self.refreshed = Some(self.ram.clone());
        }
        Ok(Vec::new())
    }
}

fn dots(area: Area) -> impl Iterator<Item = (usize, usize)> {
    let [left, top, width, height] = area.map(usize::from);
    (top..top + height).flat_map(move |y| (left..left + width).map(move |x| (x, y)))
}
