//! The screen as a PNG.

use panelgen_model::Module;
use panelgen_model::machine::Screen;
use panelgen_model::picture::{Layout, palette};

/// Draws the glass with the module's own dot size, gaps and colours. Pixels are drawn one for one.
pub fn png(module: &Module, screen: &Screen) -> Vec<u8> {
    if screen.has_pixels() {
        return exact_png((screen.width(), screen.height()), |x, y| screen.pixel(x, y));
    }
    let layout = Layout::new(module);
    encode(layout.size, Some(palette(module).concat()), &layout.pixels(screen))
}

/// A picture whose colours are `0xRRGGBB`.
pub(crate) fn exact_png(
    (width, height): (usize, usize),
    colour: impl Fn(usize, usize) -> u32,
) -> Vec<u8> {
    let colours = (0..width * height).map(|at| colour(at % width, at / width).to_be_bytes());
    let bytes = Vec::from_iter(colours.flat_map(|[_, red, green, blue]| [red, green, blue]));
    encode((width as u32, height as u32), None, &bytes)
}

fn encode((width, height): (u32, u32), palette: Option<Vec<u8>>, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(if palette.is_some() {
        png::ColorType::Indexed
    } else {
        png::ColorType::Rgb
    });
    palette.into_iter().for_each(|palette| encoder.set_palette(palette));
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels));
    written.expect("the pixels have the picture's size, and memory takes any write");
    bytes
}

/// A picture that was read from a PNG of any kind. Alpha is left out.
pub(crate) struct Picture {
    pub size: (usize, usize),
    colours: Vec<u32>,
}

impl Picture {
    pub fn decode(file: &[u8]) -> Result<Self, png::DecodingError> {
        let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let length = reader.output_buffer_size().filter(|bytes| *bytes <= 1 << 28);
        let mut bytes = vec![0; length.ok_or(png::DecodingError::LimitsExceeded)?];
        let frame = reader.next_frame(&mut bytes)?;
        let colour = |samples: &[u8]| match *samples {
            [red, green, blue, ..] => u32::from_be_bytes([0, red, green, blue]),
            _ => u32::from(samples[0]) * 0x01_0101,
        };
        let colours = bytes.chunks(frame.color_type.samples()).map(colour).collect();
        Ok(Self { size: (frame.width as usize, frame.height as usize), colours })
    }

    pub fn colour(&self, x: usize, y: usize) -> u32 {
        self.colours[y * self.size.0 + x]
    }
}
