//! Dots.

use panelgen_runtime::Error;

use crate::{Call, Dots, Reply};

pub struct Bitmap {
    pub dots: Dots,
    /// The frames, one below the other.
    ram: Vec<bool>,
    buffer: Option<Vec<bool>>,
    frame: usize,
    top: usize,
}

fn below(value: impl Into<usize>, limit: usize) -> Result<usize, Error<()>> {
    Some(value.into()).filter(|value| *value < limit).ok_or(Error::OutOfRange)
}

impl Bitmap {
    pub fn new(dots: Dots) -> Self {
        let ram = vec![false; dots.width * dots.height * dots.frames];
        Self { dots, ram, buffer: None, frame: 0, top: 0 }
    }

    pub fn restart(&mut self) {
        self.ram.fill(false);
    }

    pub fn shown(&self, x: usize, y: usize) -> bool {
        self.ram[((self.top + y) * self.dots.width + x) % self.ram.len()]
    }

    pub fn apply(&mut self, call: &Call) -> Reply {
        let Dots { width, height, frames, views, .. } = self.dots;
        let frame = &mut self.ram[self.frame * width * height..][..width * height];
        if let (Call::Flush, Some(buffer)) = (call, &self.buffer) {
            frame.copy_from_slice(buffer);
        }
        let canvas = self.buffer.as_deref_mut().unwrap_or(frame);
        match *call {
            Call::Buffer => self.buffer = Some(vec![false; width * height]),
            Call::Unbuffer => self.buffer = None,
            Call::Fill(on) => canvas.fill(on),
            Call::Dot(x, y, on) => canvas[below(y, height)? * width + below(x, width)?] = on,
            Call::ReadDot(x, y) => {
                return Ok(vec![canvas[below(y, height)? * width + below(x, width)?].into()]);
            }
            Call::Bytes(first, ref bytes) => {
                below(first + bytes.len(), self.dots.bytes() + 1)?;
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
