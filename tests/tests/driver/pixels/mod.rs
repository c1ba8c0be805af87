//! Drivers of greys, colours and paper. What a picture should be is worked out by embedded-graphics alone.

mod colour;
mod faults;
mod ink;
mod packed;
mod paper;

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use panelgen_emulator::Emulator;
use panelgen_runtime::Rotation;

const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Shapes that overlap one another and every edge.
fn scene<T: DrawTarget>(
    target: &mut T,
    [back, first, second]: [T::Color; 3],
) -> Result<(), T::Error> {
    let corner = target.bounding_box().bottom_right().unwrap();
    let mixed = |index: usize| [first, second, second, back, first][index * index / 7 % 5];
    target.clear(back)?;
    target.fill_solid(&rectangle(-5, 3, 30, 9), first)?;
    target.fill_solid(&rectangle(i32::MAX, i32::MIN, 9, 9), first)?;
    target.fill_solid(&rectangle(7, 7, 0, 5), second)?;
    Circle::with_center(corner, 41)
        .into_styled(PrimitiveStyle::with_stroke(second, 1))
        .draw(target)?;
    for end in [Point::new(9, -9), Point::new(-9, 20), corner, Point::new(41, 300)] {
        Line::new(Point::new(37, 33), end)
            .into_styled(PrimitiveStyle::with_stroke(first, 1))
            .draw(target)?;
    }
    Text::new("Mw%&\n#@g", Point::new(11, 9), MonoTextStyle::new(&FONT_6X10, second))
        .draw(target)?;
    let boxed =
        MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(back).background_color(first);
    Text::new("edge", Point::new(corner.x - 14, 3), boxed.build()).draw(target)?;
    target.fill_contiguous(&rectangle(-3, corner.y - 4, 11, 9), (0..).map(mixed))?;
    target.fill_contiguous(&rectangle(20, 40, 9, 9), (0..31).map(mixed))?;
    let rows = rectangle(1, 50, 200, 3).points().chain(rectangle(5, 49, 3, 7).points());
    target.draw_iter(rows.enumerate().map(|(index, at)| Pixel(at, mixed(index))))?;
    target.draw_iter(
        rectangle(2, 56, 90, 1)
            .points()
            .map(|at| Pixel(at, if at.x == 70 { first } else { second })),
    )
}

/// A plain picture, turned clockwise by `quarters` on a glass.
struct Reference {
    glass: (usize, usize),
    quarters: usize,
    colours: Vec<u32>,
}

impl Reference {
    fn of_scene(panel: &Emulator, quarters: usize, colours: [u32; 3]) -> Self {
        let screen = panel.screen();
        let glass = (screen.width(), screen.height());
        let mut reference = Self { glass, quarters, colours: vec![0; glass.0 * glass.1] };
        let colour = |rgb: u32| Rgb888::new((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8);
        let Ok(()) = scene(&mut reference, colours.map(colour));
        reference
    }

    fn at(&self, x: usize, y: usize) -> u32 {
        self.colours[y * self.glass.0 + x]
    }

    #[track_caller]
    fn assert_on(&self, panel: &Emulator) {
        panel.assert_pixels(|x, y| self.at(x, y));
    }
}

impl OriginDimensions for Reference {
    fn size(&self) -> Size {
        let (width, height) = (self.glass.0 as u32, self.glass.1 as u32);
        if self.quarters % 2 == 1 { Size::new(height, width) } else { Size::new(width, height) }
    }
}

impl DrawTarget for Reference {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (area, right, bottom) =
            (self.bounding_box(), self.glass.0 as i32 - 1, self.glass.1 as i32 - 1);
        for Pixel(Point { x, y }, colour) in
            pixels.into_iter().filter(|pixel| area.contains(pixel.0))
        {
            let (x, y) =
                [(x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x)][self.quarters];
            self.colours[y as usize * self.glass.0 + x as usize] = colour.into_storage();
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: Rgb888) -> Result<(), Infallible> {
        let is_near = area.top_left.x.unsigned_abs() < 1000;
        self.draw_iter(
            is_near.then(|| area.points()).into_iter().flatten().map(|at| Pixel(at, colour)),
        )
    }
}
