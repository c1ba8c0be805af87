//! Collects mistakes with their places.

mod print;

use panelgen_model::Span;
pub use print::Marked;

/// Any more are not printed.
const MOST_PRINTED: usize = 100;

/// How the name of a built-in file starts.
pub(crate) const BUILT_IN: &str = "<built-in>/";

#[derive(Debug)]
pub(crate) struct File {
    /// What messages call the file.
    pub name: String,
    pub text: String,
    /// Where each line starts.
    pub lines: Vec<usize>,
    /// Where the last character that can be seen ends.
    end: usize,
}

impl File {
    pub fn new(name: String, text: String) -> Self {
        let starts = text.match_indices('\n').map(|(at, _)| at + 1);
        let (lines, end) = (std::iter::once(0).chain(starts).collect(), text.trim_end().len());
        Self { name, text, lines, end }
    }
}

#[derive(Debug)]
pub(crate) struct Diagnostic {
    is_error: bool,
    is_printed: bool,
    span: Span,
    message: String,
    related: Option<(Span, String)>,
    help: Option<String>,
}

impl Diagnostic {
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = Some(shorten(help.into()));
        self
    }

    pub fn related(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.related = Some((span, shorten(label.into())));
        self
    }

    /// Offers the nearest of `known` to `name`, or else lists them.
    pub fn suggest<S: AsRef<str>>(&mut self, name: &str, known: impl IntoIterator<Item = S>) {
        if !self.is_printed {
            return;
        }
        let known: Vec<S> = known.into_iter().collect();
        let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
        if let Some(near) = nearest(name, &known) {
            self.help(format!("did you mean `{near}`?"));
        } else if (1..=32).contains(&known.len()) {
            self.help(format!("the choices are `{}`", known.join("`, `")));
        }
    }
}

/// The entry of `known` that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = (name.len() <= 64).then(|| name.to_lowercase())?;
    let distance = |other: &str| strsim::osa_distance(&name, &other.to_lowercase());
    // The distance is slow to find, so only names with much the same letters are tried.
    let unshared = |other: &str| {
        let mut surplus = [0i8; 32];
        name.bytes().for_each(|byte| surplus[usize::from(byte % 32)] += 1);
        other.bytes().for_each(|byte| surplus[usize::from(byte % 32)] -= 1);
        surplus.iter().map(|count| usize::from(count.unsigned_abs())).sum::<usize>()
    };
    let short = known.iter().take(512).filter(|other| other.len() <= 64);
    let mut candidates: Vec<_> = short.map(|other| (unshared(other), *other)).collect();
    candidates.sort_by_key(|(unshared, _)| *unshared);
    let (distance, best) = candidates.iter().take(4).map(|(_, one)| (distance(one), *one)).min()?;
    (distance <= name.len().max(best.len()).div_ceil(3) && distance < name.len()).then_some(best)
}

/// The errors and warnings of one description, with the text that they point into.
#[derive(Debug, Default)]
pub struct Report {
    pub(crate) files: Vec<File>,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    /// The operations that the emulator has run for it.
    pub(crate) work: u64,
    /// The bytes of expressions that have been parsed for it.
    pub(crate) parsed: usize,
}

impl Report {
    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.errors += 1;
        self.push(true, span, message.into())
    }

    pub(crate) fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.push(false, span, message.into())
    }

    fn push(&mut self, is_error: bool, span: Span, message: String) -> &mut Diagnostic {
        // Steps are lowered once for each bus, and anchors repeat their values, so one mistake can
        // be met several times.
        let same = |old: &Diagnostic| old.span == span && old.message == message;
        let seen = self.diagnostics.iter().take(MOST_PRINTED).position(same);
        let index = seen.unwrap_or_else(|| {
            let message = shorten(message);
            let (related, help) = (None, None);
            let is_printed = self.diagnostics.len() < MOST_PRINTED;
            self.diagnostics.push(Diagnostic {
                is_error,
                is_printed,
                span,
                message,
                related,
                help,
            });
            self.diagnostics.len() - 1
        });
        &mut self.diagnostics[index]
    }

    /// Grows with every error met, so a pass can tell whether it added any.
    pub(crate) fn errors(&self) -> usize {
        self.errors
    }

    /// The present state, for [`forgive`](Self::forgive).
    pub(crate) fn mark(&self) -> (usize, usize) {
        (self.diagnostics.len(), self.errors)
    }

    /// Makes warnings of the errors since `mark`, which are in a `key` that drivers can do without.
    /// A description that has inherited the key gets none. Returns whether there were any.
    pub(crate) fn forgive(&mut self, (count, errors): (usize, usize), key: Span) -> bool {
        if std::mem::replace(&mut self.errors, errors) == errors {
            return false;
        }
        if self.is_built_in(key) {
            self.diagnostics.truncate(count);
        }
        for diagnostic in &mut self.diagnostics[count..] {
            diagnostic.is_error = false;
            diagnostic.message += ", so drivers leave these steps out";
        }
        true
    }

    /// Makes warnings of the errors since `mark`. Returns whether there were any.
    pub(crate) fn soften(&mut self, (count, errors): (usize, usize)) -> bool {
        self.diagnostics[count..].iter_mut().for_each(|diagnostic| diagnostic.is_error = false);
        std::mem::replace(&mut self.errors, errors) != errors
    }

    /// Whether so much is wrong that looking for fixes is a waste of time.
    pub(crate) fn is_full(&self) -> bool {
        self.diagnostics.len() > MOST_PRINTED
    }

    pub(crate) fn is_built_in(&self, span: Span) -> bool {
        self.files[span.file].name.starts_with(BUILT_IN)
    }

    pub(crate) fn error_spans(&self) -> impl Iterator<Item = Span> {
        self.diagnostics.iter().take(MOST_PRINTED).filter(|one| one.is_error).map(|one| one.span)
    }

    /// Where `run` finds errors. They are not kept.
    pub(crate) fn trial(&mut self, run: impl FnOnce(&mut Self)) -> Vec<Span> {
        let mut trial = Self { files: std::mem::take(&mut self.files), ..Self::default() };
        run(&mut trial);
        let spans = trial.error_spans().collect();
        self.files = trial.files;
        self.work += trial.work;
        self.parsed += trial.parsed;
        spans
    }

    /// Restates each error in a built-in file at its `cause`: what to call that, its key and its
    /// value. A cause that has an error already gets no other.
    pub(crate) fn move_built_in_errors(&mut self, cause: impl Fn(Span) -> (String, Span, Span)) {
        let all = std::mem::take(&mut self.diagnostics).into_iter();
        let (inherited, own): (Vec<_>, _) =
            all.partition(|one| one.is_error && self.is_built_in(one.span));
        self.diagnostics = own;
        for mut error in inherited {
            let inner = error.span;
            if let Some((span, _)) = error.related.take_if(|(span, _)| !self.is_built_in(*span)) {
                error.span = span;
                error.related(inner, "together with this");
            } else {
                let (subject, key, value) = cause(inner);
                if self.error_spans().any(|span| span == key || span == value) {
                    continue;
                }
                let file = &self.files[inner.file].name[BUILT_IN.len()..];
                let what = file.trim_end_matches(".yaml").replace("s/", " `");
                let message = format!("{subject} does not work with the {what}`");
                let reason = std::mem::replace(&mut error.message, message);
                error.help = error.help.or(error.related.take().map(|(_, label)| label));
                error.related(inner, reason).span = value;
            }
            self.diagnostics.push(error);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }
}

/// The nearest character boundary at or before `at`.
fn floor(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Messages quote the user's values, which can be of any length and hold any character.
fn shorten(message: String) -> String {
    let kept = floor(&message, 600);
    message[..kept].replace(char::is_control, " ") + if kept < message.len() { "..." } else { "" }
}
