//! Does a job again when the files that it read change.
//!
//! They are few and small, so their bytes are compared. Unlike events from the system, that also works
//! on a network's drive, for a file that does not exist yet, and for an editor that saves by renaming.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::Duration;

use crate::console::{self, Failure, Outcome};

const PAUSE: Duration = Duration::from_millis(80);
/// More than a description may have.
const MOST_BYTES: u64 = 2 << 20;

type Contents = BTreeMap<PathBuf, Option<Vec<u8>>>;

fn read(path: &Path) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let file = path.is_file().then(|| File::open(path))?;
    file.ok()?.take(MOST_BYTES).read_to_end(&mut bytes).ok().map(|_| bytes)
}

fn read_again(old: &Contents) -> Contents {
    old.keys().map(|path| (path.clone(), read(path))).collect()
}

/// `job` returns the paths that it tried, of which `first` is one.
pub fn forever(first: &str, job: impl Fn() -> Vec<PathBuf>) -> Outcome {
    // Files are read before the job, so that a change while it runs is not missed.
    let mut seen = Contents::from([(first.into(), read(first.as_ref()))]);
    loop {
        if io::stdout().is_terminal() {
            console::print("\x1B[2J\x1B[H")?;
        }
        let known = |path: PathBuf| {
            let bytes = seen.get(&path).cloned().unwrap_or_else(|| read(&path));
            (path, bytes)
        };
        seen = job().into_iter().map(known).collect();
        if seen.is_empty() {
            return Err(Failure::Unusable.because(format_args!(
                "{first} is built in, so there is no file to watch; `panelgen describe {first}` prints one"
            )));
        }
        let names = Vec::from_iter(seen.keys().map(|path| path.display().to_string()));
        console::tell(format_args!("watching {}; Ctrl-C stops", names.join(", ")));
        // An editor may empty a file before it fills it, so a change must last.
        let mut last = seen.clone();
        loop {
            sleep(PAUSE);
            let now = read_again(&seen);
            if now == last && now != seen {
                break;
            }
            last = now;
        }
        seen = last;
    }
}
