//! Prints a report as rustc does, or gives its places to an editor.

use std::fmt;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use panelgen_model::Span;

use super::{Diagnostic, File, MOST_PRINTED, Report, floor};

impl Report {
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
