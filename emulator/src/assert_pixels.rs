//! Assertions on colours.

use std::fs;
use std::path::Path;

use panelgen_model::picture::Layout;

use crate::Emulator;
use crate::assert::undefined;
use crate::picture::{Picture, exact_png};

/// The variable that makes `assert_png` save the screen.
const UPDATE: &str = "PANELGEN_UPDATE";

const DIFFERENCE: &str = "diff.png";

impl Emulator {
    /// Panics unless one dot of the glass has a colour, `0xRRGGBB`, and no rule has been broken.
    ///
    /// Only the bits that the module's pixels have are compared, so `0xF80000` is the red of RGB565 too.
    #[track_caller]
    pub fn assert_pixel(&self, x: usize, y: usize, colour: u32) {
        let screen = self.screen();
        let problem = match screen.pixel(x, y) {
            _ if x >= screen.width() || y >= screen.height() => {
                format!("({x}, {y}) is outside the glass\n")
            }
            shown if self.agree(shown, colour) => String::new(),
            shown => format!("the dot ({x}, {y}) is {shown:06X}, and not {colour:06X}\n"),
        };
        self.conclude(problem);
    }

    /// As [`assert_pixel`](Self::assert_pixel), for every dot. `colour` takes x and y on the glass as it
    /// is mounted. The corners that a round glass lacks are left out.
    #[track_caller]
    pub fn assert_pixels(&self, colour: impl Fn(usize, usize) -> u32) {
        let screen = self.screen();
        let dots = (0..screen.height()).flat_map(|y| (0..screen.width()).map(move |x| (x, y)));
        let mut wrong = dots.filter(|&(x, y)| {
            self.module.glass.has_dot(x, y) && !self.agree(screen.pixel(x, y), colour(x, y))
        });
        let problem = wrong.next().map_or(String::new(), |(x, y)| {
            let (count, shown, wanted) = (1 + wrong.count(), screen.pixel(x, y), colour(x, y));
            format!("{count} dots differ. The first is ({x}, {y}), which is {shown:06X} and not {wanted:06X}.\n{screen}\n")
        });
        self.conclude(problem + &undefined(&screen));
    }

    /// Panics unless [`png`](Self::png) gives the picture in a file, and no rule has been broken.
    ///
    /// If they differ, it saves `NAME.diff.png` beside the file, with three pictures: the expected one, the
    /// screen, and their differences in magenta. An older one is removed. With the environment variable
    /// `PANELGEN_UPDATE` set, it saves the screen as the file, and makes any folder that is missing.
    #[track_caller]
    pub fn assert_png(&self, path: impl AsRef<Path>) {
        let (path, png) = (path.as_ref(), self.png());
        // There is usually none.
        let _ = fs::remove_file(path.with_extension(DIFFERENCE));
        let compared = if std::env::var_os(UPDATE).is_some() {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            folder
                .and_then(|()| fs::write(path, png))
                .map_err(|error| format!("cannot be written: {error}"))
        } else {
            self.compare_png(path, &png)
        };
        let problem = compared.err().map(|cause| {
            format!("{} {cause}\nto save the screen there, set {UPDATE}=1\n", path.display())
        });
        self.conclude(problem.unwrap_or_default() + &undefined(&self.screen()));
    }

    fn compare_png(&self, path: &Path, png: &[u8]) -> Result<(), String> {
        let file = fs::read(path).map_err(|error| format!("cannot be read: {error}"))?;
        let decode = |bytes| Picture::decode(bytes).map_err(|error| format!("is no PNG: {error}"));
        let (expected, shown) = (decode(&file)?, decode(png)?);
        let (width, height) = shown.size;
        if expected.size != shown.size {
            return Err(format!(
                "is {}x{}, and the screen is {width}x{height}",
                expected.size.0, expected.size.1
            ));
        }
        let has_pixels = self.module.controller.pixels.is_some();
        let differs = |x, y| match [&expected, &shown].map(|own| own.colour(x, y)) {
            [wanted, shown] if has_pixels => {
                self.module.glass.has_dot(x, y) && !self.agree(wanted, shown)
            }
            [wanted, shown] => wanted != shown,
        };
        if !(0..height).any(|y| (0..width).any(|x| differs(x, y))) {
            return Ok(());
        }
        let diff = path.with_extension(DIFFERENCE);
        let picture = exact_png((3 * width, height), |x, y| match (x / width, x % width) {
            (0, x) => expected.colour(x, y),
            (1, x) => shown.colour(x, y),
            (_, x) if differs(x, y) => 0xFF_00FF,
            (_, x) => (shown.colour(x, y) >> 10 & 0x3F) * 0x01_0101,
        });
        let saved = match fs::write(&diff, picture) {
            Ok(()) => format!("see {}", diff.display()),
            Err(error) => format!("cannot write {}: {error}", diff.display()),
        };
        let wrong = self.wrong_dots(differs);
        Err(match wrong.first() {
            Some((x, y)) => {
                format!(
                    "differs from the screen in {} dots, first at ({x}, {y}); {saved}",
                    wrong.len()
                )
            }
            None => format!("has the screen's dots, but differs between them; {saved}"),
        })
    }

    /// The dots of the glass at whose middle the picture `differs`.
    fn wrong_dots(&self, differs: impl Fn(usize, usize) -> bool) -> Vec<(usize, usize)> {
        let (whole, layout) = (self.module.glass.whole, Layout::new(&self.module));
        let middle = |x: usize, y: usize| {
            if self.module.controller.pixels.is_some() {
                return (x, y);
            }
            let (left, top) =
                (layout.lefts[x] + layout.dot.0 / 2, layout.tops[y] + layout.dot.1 / 2);
            (left as usize, top as usize)
        };
        let mut wrong = Vec::new();
        for y in 0..whole.height {
            for x in 0..whole.width {
                let (left, top) = middle(x, y);
                wrong.extend(differs(left, top).then_some((x, y)));
            }
        }
        wrong
    }

    fn agree(&self, first: u32, second: u32) -> bool {
        let pixels = self.module.controller.pixels.as_ref();
        pixels.map_or(first == second, |own| own.format.agree(first, second))
    }
}
