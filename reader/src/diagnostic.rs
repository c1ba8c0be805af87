//! Collects mistakes with their places, and prints them as rustc does.

use std::fmt;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use panelgen_model::Span;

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

    /// Each message with its snippet, in the order of the files and their lines.
    pub fn messages(&self, colour: bool) -> Vec<String> {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let mut printed: Vec<_> = self.diagnostics.iter().take(MOST_PRINTED).collect();
        printed.sort_by_key(|diagnostic| diagnostic.span);
        let mut messages: Vec<_> = printed.iter().map(|one| self.render(one, &renderer)).collect();
        if self.is_full() {
            messages.push(format!("error: only the first {MOST_PRINTED} messages are shown"));
        }
        messages
    }

    /// The messages for an editor that shows the first file.
    pub fn marked(&self) -> Vec<Marked> {
        let marked = |own: &Diagnostic| {
            let related = own.related.as_ref().map(|(span, _)| *span);
            let span = [own.span].into_iter().chain(related).find(|span| span.file == 0);
            let File { text, end, .. } = &self.files[0];
            let units = |at: usize| text[..floor(text, at.min(*end))].encode_utf16().count();
            let help = own.help.iter().map(|help| format!("\nhelp: {help}"));
            Marked {
                is_error: own.is_error,
                from: span.map_or(0, |span| units(span.start)),
                to: span.map_or(0, |span| units(span.end.max(span.start))),
                message: own.message.clone() + &String::from_iter(help),
                printed: self.render(own, &Renderer::plain()),
            }
        };
        let mut all = Vec::from_iter(self.diagnostics.iter().take(MOST_PRINTED).map(marked));
        all.sort_by_key(|own| own.from);
        all
    }

    fn render(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let level = if diagnostic.is_error { Level::ERROR } else { Level::WARNING };
        let mut marks = vec![(diagnostic.span, None)];
        marks.extend(diagnostic.related.iter().map(|(span, label)| (*span, Some(&**label))));
        let is_near = |(a, _): &Mark<'_>, (b, _): &Mark<'_>| {
            a.file == b.file && a.start.abs_diff(b.start) < 2000
        };
        let snippets = marks.chunk_by(is_near).map(|marks| self.snippet(marks));
        let mut group = level.primary_title(diagnostic.message.as_str()).elements(snippets);
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(help.as_str()));
        }
        renderer.render(&[group])
    }

    /// The lines that the marks start on. They are all in one file.
    fn snippet<'a>(&'a self, marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
        let File { name, text, lines, end } = &self.files[marks[0].0.file];
        let start = |span: Span| floor(text, span.start.min(*end));
        let line_end = |start: usize| {
            let rest = &text[start..floor(text, start + 400)];
            start + rest.find('\n').unwrap_or(rest.len())
        };
        let starts = || marks.iter().map(|(span, _)| start(*span));
        let (first, last) = (starts().min().unwrap_or(0), starts().max().unwrap_or(0));
        // Laying out a line takes time, so the start of one of absurd length is left out.
        let number = lines.partition_point(|&line| line <= first);
        let from = lines[number - 1].max(floor(text, first.saturating_sub(2000)));
        let annotation = |&(span, label): &Mark<'a>| {
            let kind = label.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
            let start = start(span);
            let end = floor(text, span.end.clamp(start, line_end(start)));
            kind.span(start - from..end - from).label(label)
        };
        Snippet::source(&text[from..line_end(last)])
            .path(name.as_str())
            .line_start(number)
            .annotations(marks.iter().map(annotation))
    }
}

/// A message, and its place in UTF-16 units.
#[derive(Debug, serde::Serialize)]
pub struct Marked {
    pub is_error: bool,
    pub from: usize,
    pub to: usize,
    pub message: String,
    /// With its snippet, as the command prints it.
    pub printed: String,
}

/// A place in a message. Only a related one has a label.
type Mark<'a> = (Span, Option<&'a str>);

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages(false).join("\n\n"))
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
