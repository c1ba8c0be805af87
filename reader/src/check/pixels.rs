//! Runs the procedures of the pixel surface, and looks at a few small windows. A whole frame would
//! take too long for every build, so only the proof paints one.

use std::ops::Range;

use panelgen_model::{Module, PixelSurface, Procedure, Turn};
use panelgen_plan::Simulation;

use super::rehearsal::Rehearsal;

/// A dot of the glass, and its colour.
type Painted = ((usize, usize), u32);

/// A picture that shows if it is moved or flipped, and that differs for each `seed`.
pub fn speckle(pixels: &PixelSurface, seed: usize) -> impl Fn(usize, usize) -> u32 + use<> {
    let palette = pixels.format.palette();
    move |x, y| palette[(x + 2 * y + x * y / 3 + x / 5 + seed) % palette.len()]
}

/// Paints a window in two corners of the picture, and one inside it.
pub fn paint_windows(
    driver: &mut Simulation<'_>,
    module: &Module,
    turn: Turn,
    seed: usize,
    partial: bool,
) -> Vec<Painted> {
    let Some(pixels) = &module.controller.pixels else { return Vec::new() };
    let glass = (module.glass.whole.width, module.glass.whole.height);
    let ((width, height), colour, mut painted) =
        (turn.swap(glass), speckle(pixels, seed), Vec::new());
    let part = |start: usize, unit: usize, size: usize| -> Range<usize> {
        let start = start / unit * unit;
        start..size.min(start + 4usize.next_multiple_of(unit))
    };
    for (left, top) in
        [(0, 0), (width / 3, height / 4), (width.saturating_sub(2), height.saturating_sub(2))]
    {
        let (xs, ys) = (part(left, pixels.unit, width), part(top, 1, height));
        // Only the proof relies on a window that is kept.
        driver.player.forget_address();
        driver.choose_refresh(partial);
        driver.paint_window([xs.clone(), ys.clone()], &colour);
        let dots = ys.flat_map(|y| xs.clone().map(move |x| (x, y)));
        painted.extend(dots.map(|(x, y)| (turn.place((x, y), glass), colour(x, y))));
    }
    painted.retain(|&((x, y), _)| module.glass.has_dot(x, y));
    painted
}

impl Rehearsal<'_> {
    pub fn pixels(&mut self) -> Option<()> {
        let pixels = self.module.controller.pixels.as_ref()?;
        let mut painted = self.try_turn(pixels, &pixels.columns, Turn::default(), 0)?;
        for (seed, turn) in Turn::all()
            .enumerate()
            .skip(1)
            .chain([(0, Turn::default())])
            .filter(|_| pixels.turn.exists())
        {
            painted = self.try_turn(pixels, &pixels.turn, turn, seed)?;
        }
        if pixels.scroll.exists() {
            self.try_scroll(pixels, &painted)?;
        }
        if pixels.show.uses(0) {
            self.driver.run(Simulation::ALL, &pixels.show, &[0]);
            self.expect_blank(&pixels.show, &painted)?;
            self.driver.run(Simulation::ALL, &pixels.show, &[1]);
        }
        if pixels.sleep.exists() {
            self.driver.run(Simulation::ALL, &pixels.sleep, &[]);
            self.driver.run(Simulation::ALL, &pixels.wake, &[]);
            self.driver.set_turn(Turn::default());
            self.driver.run(Simulation::ALL, &pixels.show, &[1]);
            self.expect_colours(&pixels.wake, "the picture after `sleep` and `wake`", &painted)?;
        }
        if let Some(refresh) = pixels.refresh.as_ref().filter(|own| own.partial.exists()) {
            // It starts from what a full refresh has left in RAM.
            let painted = paint_windows(&mut self.driver, self.module, Turn::default(), 1, true);
            self.expect_colours(&refresh.partial, "a picture after a partial refresh", &painted)?;
        }
        self.common()
    }

    fn try_turn(
        &mut self,
        pixels: &PixelSurface,
        blamed: &Procedure,
        turn: Turn,
        seed: usize,
    ) -> Option<Vec<Painted>> {
        self.driver.set_turn(turn);
        let painted = paint_windows(&mut self.driver, self.module, turn, seed, false);
        let Turn { transposed, across, down } = turn;
        let what = if std::ptr::eq(blamed, &pixels.turn) {
            format!(
                "a picture after `turn` with transposed = {transposed}, across = {across} and down = {down}"
            )
        } else {
            "a picture that is written with `columns` and `rows`".into()
        };
        self.expect_colours(blamed, &what, &painted).map(|()| painted)
    }

    /// A procedure that takes no notice of `top` can roll only the whole glass.
    fn try_scroll(&mut self, pixels: &PixelSurface, painted: &[Painted]) -> Option<()> {
        let height = self.module.glass.whole.height;
        let part = (pixels.scroll.uses(1) && height > 4).then(|| (1, height - 3, height / 5));
        for (top, count, line) in part.into_iter().chain([(0, height, height / 7), (0, height, 0)])
        {
            self.driver.run(
                Simulation::ALL,
                &pixels.scroll,
                &[line, top, count].map(|rows| rows as i64),
            );
            let rolled = |y: usize| {
                if (top..top + count).contains(&y) {
                    top + (y - top + count - line) % count
                } else {
                    y
                }
            };
            let moved = painted.iter().map(|&((x, y), colour)| ((x, rolled(y)), colour));
            let moved =
                Vec::from_iter(moved.filter(|&((x, y), _)| self.module.glass.has_dot(x, y)));
            let what = format!(
                "the picture after `scroll` with top = {top}, count = {count} and line = {line}"
            );
            self.expect_colours(&pixels.scroll, &what, &moved)?;
        }
        Some(())
    }

    fn expect_blank(&mut self, procedure: &Procedure, painted: &[Painted]) -> Option<()> {
        let dots = Vec::from_iter(painted.iter().map(|(dot, _)| *dot));
        let first = self.driver.machine.colours(&dots).0.first().copied().unwrap_or(0);
        let plain = Vec::from_iter(dots.into_iter().map(|dot| (dot, first)));
        self.expect_colours(procedure, "a display that `show` has turned off", &plain)
    }

    pub fn expect_colours(
        &mut self,
        procedure: &Procedure,
        what: &str,
        expected: &[Painted],
    ) -> Option<()> {
        self.settled(procedure).then_some(())?;
        let format = self.module.controller.pixels.as_ref()?.format;
        let (shown, undefined) =
            self.driver.machine.colours(&Vec::from_iter(expected.iter().map(|(dot, _)| *dot)));
        let wrong =
            expected.iter().zip(shown).find(|((_, own), shown)| !format.agree(*own, *shown));
        let message = match (wrong, undefined) {
            (Some((((x, y), own), shown)), None) => {
                format!("{what} shows {shown:06X} at ({x}, {y}), in place of {own:06X}")
            }
            (_, Some(name)) => format!("{what} depends on a part of `{name}` that is undefined"),
            (None, None) => return Some(()),
        };
        self.wrong_screen(procedure.span, message)
    }
}
