//! Dots.

use panelgen_runtime::{Error, Rotation};

use crate::{Call, Dots, Reply};

pub struct Bitmap {
    pub dots: Dots,
    /// The frames, one below the other.
    ram: Vec<bool>,
    buffer: Option<Vec<bool>>,
    frame: usize,
    top: usize,
    rotation: Rotation,
    mirrored: bool,
}

fn below(value: impl Into<usize>, limit: usize) -> Result<usize, Error<()>> {
    Some(value.into()).filter(|value| *value < limit).ok_or(Error::OutOfRange)
}

impl Bitmap {
    pub fn new(dots: Dots) -> Self {
        let ram = vec![false; dots.width * dots.height * dots.frames];
        Self {
            dots,
            ram,
            buffer: None,
            frame: 0,
            top: 0,
            rotation: Rotation::Deg0,
            mirrored: false,
        }
    }

    pub fn restart(&mut self) {
        self.ram.fill(false);
    }

    /// Where a dot of the picture lies on the glass.
    fn on_glass(&self, x: u16, y: u16) -> Result<(usize, usize), Error<()>> {
        let (mut width, mut height) = (self.dots.width, self.dots.height);
        if matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270) {
            (width, height) = (height, width);
        }
        let (mut x, mut y) = (below(x, width)?, below(y, height)?);
        if self.mirrored {
            x = width - 1 - x;
        }
        for _ in 0..self.rotation as usize {
            (x, y, width, height) = (height - 1 - y, x, height, width);
        }
        Ok((x, y))
    }

    /// From the glass to a frame in RAM, or back. A chip that flips takes the picture's top left first.
    fn flip(&self, (x, y): (usize, usize)) -> (usize, usize) {
        let (left, top) = if self.dots.mirrors { self.on_glass(0, 0).unwrap() } else { (0, 0) };
        (x.abs_diff(left), y.abs_diff(top))
    }

    pub fn shown(&self, x: usize, y: usize) -> bool {
        let (x, y) = self.flip((x, y));
        self.ram[((self.top + y) * self.dots.width + x) % self.ram.len()]
    }

    pub fn apply(&mut self, call: &Call) -> Reply {
        let Dots { width, height, frames, views, .. } = self.dots;
        let turn = (self.rotation, self.mirrored);
        let mut place = 0;
        match *call {
            Call::Rotation(rotation) => self.rotation = rotation,
            Call::Mirrored(mirrored) => self.mirrored = mirrored,
            Call::Dot(x, y, _) | Call::ReadDot(x, y) => {
                let (x, y) = self.flip(self.on_glass(x, y)?);
                place = y * width + x;
            }
            _ => {}
        }
        if turn != (self.rotation, self.mirrored) {
            self.buffer.iter_mut().chain([&mut self.ram]).for_each(|dots| dots.fill(false));
        }
        let frame = &mut self.ram[self.frame * width * height..][..width * height];
        if let (Call::Flush, Some(buffer)) = (call, &self.buffer) {
            frame.copy_from_slice(buffer);
        }
        let canvas = self.buffer.as_deref_mut().unwrap_or(frame);
        match *call {
            Call::Buffer => self.buffer = Some(vec![false; width * height]),
            Call::Unbuffer => self.buffer = None,
            Call::Fill(on) => canvas.fill(on),
            Call::Dot(_, _, on) => canvas[place] = on,
            Call::ReadDot(..) => return Ok(vec![canvas[place].into()]),
            Call::Bytes(first, ref bytes) => {
                below(first + bytes.len(), self.dots.bytes() + 1)?;
                below(first % self.dots.unit + bytes.len() % self.dots.unit, 1)?;
                for (index, byte) in (first..).zip(bytes) {
                    for bit in 0..8 {
                        if let Some((x, y)) = self.dots.dot(index, bit) {
                            canvas[y * width + x] = byte >> bit & 1 == 1;
                        }
                    }
                }
            }
            Call::ScrollTo(line) => self.top = below(line, views)?,
            Call::DrawTo(frame) => self.frame = below(frame, frames)?,
            Call::ShowFrame(frame) => self.top = below(frame, frames)? * height,
            _ => {}
        }
        Ok(Vec::new())
    }
}
