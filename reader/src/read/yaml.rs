//! Builds a [`Node`] tree from the YAML parser's events, within fixed limits.

use std::collections::HashMap;
use std::iter::Chain;
use std::str::Chars;

use panelgen_model::Span;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::{Marker, ScanError, TScalarStyle};

use super::node::{Entry, Node, Value};
use super::syntax;
use crate::Report;

const MOST_LEVELS: usize = 32;
const MOST_VALUES: usize = 100_000;
const MOST_TEXT: usize = 8 << 20;

/// A document that is parsed before each file. Until it has seen braces, the parser refuses the sound
/// `[key: {a: 1, b: 2}]`.
const PRIMER: &str = "{}\n...\n";
const PRIMER_LINES: usize = 2;

/// How much a tree holds, with its aliases expanded.
#[derive(Clone, Copy, Default)]
pub struct Weight {
    values: usize,
    text: usize,
}

/// A mistake. As an `Err`, it is one after which the rest of the file cannot be read.
struct Mistake {
    span: Span,
    message: String,
    help: Option<&'static str>,
}

struct Builder<'a> {
    parser: Parser<Chain<Chars<'static>, Chars<'a>>>,
    text: &'a str,
    file: usize,
    lines: Vec<usize>,
    /// The last place looked up: line, column and byte. Long lines are walked only once.
    cursor: (usize, usize, usize),
    anchors: HashMap<usize, (Node, Weight, usize)>,
    weight: Weight,
    deepest: usize,
    /// The lists and mappings that are open, each with its bracket if it has one.
    open: Vec<Option<usize>>,
    duplicates: Vec<(Entry, Span)>,
    /// Mistakes after which it is plain what was meant.
    slips: Vec<Mistake>,
}

/// Parses one of the report's files, and adds it to the `weight` of those before it.
pub fn parse(report: &mut Report, file: usize, weight: &mut Weight) -> Option<Node> {
    let text = report.files[file].text.clone();
    let mut parser = Parser::new(PRIMER.chars().chain(text.chars()));
    while parser.next_token().is_ok_and(|(event, _)| event != Event::DocumentEnd) {}
    let mut builder = Builder {
        parser,
        text: &text,
        file,
        lines: report.files[file].lines.clone(),
        cursor: (0, 0, 0),
        anchors: HashMap::new(),
        weight: *weight,
        deepest: 0,
        open: Vec::new(),
        duplicates: Vec::new(),
        slips: Vec::new(),
    };
    let result = builder.document();
    if result.is_ok() {
        *weight = builder.weight;
    }
    for (Entry { key, span, .. }, first) in builder.duplicates {
        report.error(span, format!("`{key}` is given twice")).related(first, "first given here");
    }
    let mut tell = |Mistake { span, message, help }| {
        let error = report.error(span, message);
        help.map(|help| error.help(help));
    };
    builder.slips.into_iter().for_each(&mut tell);
    result.map_err(tell).ok()
}

impl Builder<'_> {
    fn document(&mut self) -> Result<Node, Mistake> {
        let is_binary = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        if let Some(at) = self.text.find(is_binary) {
            let message = "this file holds a control character, so it is not YAML text";
            return Err(mistake(self.span(at, 1), message, Some("save it as plain text in UTF-8")));
        }
        let mut root: Option<Node> = None;
        loop {
            match self.next()? {
                (Event::StreamStart | Event::DocumentStart | Event::DocumentEnd, _) => {}
                (Event::StreamEnd, _) => break,
                (event, at) => match self.node(event, at, 0)? {
                    node if node.is_null() => {}
                    node if root.is_some() => {
                        let help = Some("a file holds one description: remove the `---`");
                        return Err(mistake(node.span, "a second YAML document starts here", help));
                    }
                    node => root = Some(node),
                },
            }
        }
        let help = Some("`panelgen new` writes a description to start from");
        root.ok_or_else(|| mistake(self.span(0, 0), "this file is empty", help))
    }

    fn next(&mut self) -> Result<(Event, usize), Mistake> {
        match self.parser.next_token() {
            Ok((event, marker)) => {
                let at = self.offset(&marker);
                match (&event, self.text.as_bytes().get(at)) {
                    (Event::SequenceStart(..), Some(b'['))
                    | (Event::MappingStart(..), Some(b'{')) => self.open.push(Some(at)),
                    (Event::SequenceStart(..) | Event::MappingStart(..), _) => self.open.push(None),
                    (Event::SequenceEnd | Event::MappingEnd, _) => drop(self.open.pop()),
                    _ => {}
                }
                Ok((event, at))
            }
            Err(error) => Err(self.explain(&error)),
        }
    }

    fn explain(&mut self, error: &ScanError) -> Mistake {
        let at = self.offset(error.marker());
        if error.info().contains("recursion limit") {
            return self.too_deep(at);
        }
        let syntax::Explanation { place, message, help } =
            syntax::explain(self.text, at, self.open.iter().rev().find_map(|at| *at), error.info());
        mistake(self.span(place.start, place.len()), message, help)
    }

    fn too_deep(&self, at: usize) -> Mistake {
        mistake(self.span(at, 1), format!("values are nested more than {MOST_LEVELS} deep"), None)
    }

    fn offset(&mut self, marker: &Marker) -> usize {
        let (line, column) = (marker.line().saturating_sub(1 + PRIMER_LINES), marker.col());
        let Some(&line_start) = self.lines.get(line) else { return self.text.len() };
        let (known_line, known_column, known) = self.cursor;
        let at = if known_line != line {
            advance(self.text, line_start, column)
        } else if column >= known_column {
            advance(self.text, known, column - known_column)
        } else {
            let mut before = self.text[..known].char_indices().rev();
            before.nth(known_column - column - 1).map_or(0, |(at, _)| at)
        };
        self.cursor = (line, column, at);
        at
    }

    fn span(&self, start: usize, length: usize) -> Span {
        Span { file: self.file, start, end: start + length }
    }

    fn node(&mut self, event: Event, at: usize, level: usize) -> Result<Node, Mistake> {
        let before = self.weight;
        let outer_deepest = std::mem::replace(&mut self.deepest, level);
        self.grow(at, Weight { values: 1, text: 0 }, level)?;
        let (node, anchor) = match event {
            Event::Scalar(.., Some(_))
            | Event::SequenceStart(_, Some(_))
            | Event::MappingStart(_, Some(_)) => {
                let help = Some("put an expression that starts with `!` in quotes");
                return Err(mistake(self.span(at, 1), "YAML reads `!` here as a tag", help));
            }
            Event::Scalar(text, style, anchor, None) => (self.scalar(text, style, at)?, anchor),
            Event::SequenceStart(anchor, None) => (self.list(at, level)?, anchor),
            Event::MappingStart(anchor, None) => (self.map(at, level)?, anchor),
            Event::Alias(anchor) => (self.alias(anchor, at, level)?, 0),
            _ => return Err(mistake(self.span(at, 1), "a value is missing here", None)),
        };
        if anchor != 0 {
            let values = self.weight.values - before.values;
            let weight = Weight { values, text: self.weight.text - before.text };
            self.anchors.insert(anchor, (node.clone(), weight, self.deepest - level));
        }
        self.deepest = self.deepest.max(outer_deepest);
        Ok(node)
    }

    fn grow(&mut self, at: usize, by: Weight, level: usize) -> Result<(), Mistake> {
        self.weight.values += by.values;
        self.weight.text += by.text;
        self.deepest = self.deepest.max(level);
        if level > MOST_LEVELS {
            return Err(self.too_deep(at));
        }
        if self.weight.values > MOST_VALUES || self.weight.text > MOST_TEXT {
            let message = format!(
                "with aliases expanded, the description has more than {MOST_VALUES} values or 8 MiB of text"
            );
            return Err(mistake(self.span(at, 1), message, None));
        }
        Ok(())
    }

    fn alias(&mut self, anchor: usize, at: usize, level: usize) -> Result<Node, Mistake> {
        let Some(&(_, weight, depth)) = self.anchors.get(&anchor) else {
            return Err(mistake(
                self.span(at, 1),
                "this alias is inside the value that it names",
                None,
            ));
        };
        self.grow(at, weight, level + depth)?;
        Ok(self.anchors[&anchor].0.clone())
    }

    fn scalar(&mut self, text: String, style: TScalarStyle, at: usize) -> Result<Node, Mistake> {
        self.grow(at, Weight { values: 0, text: text.len() }, 0)?;
        let quoted = matches!(style, TScalarStyle::SingleQuoted | TScalarStyle::DoubleQuoted);
        let mut span = self.span(at, text.len() + if quoted { 2 } else { 0 });
        if span.start == span.end {
            // The parser puts an empty value where the next one starts.
            let before = self.text[..at].trim_end_matches('-').trim_end_matches("- ").trim_end();
            span = self.span(before.len().saturating_sub(1), 1);
        }
        let is_null = style == TScalarStyle::Plain && matches!(&*text, "" | "~" | "null");
        Ok(Node { span, value: if is_null { Value::Null } else { Value::Text(text) } })
    }

    fn list(&mut self, at: usize, level: usize) -> Result<Node, Mistake> {
        let mut items = Vec::new();
        let end = loop {
            match self.next()? {
                (Event::SequenceEnd, end) => break end,
                (event, at) => items.push(self.node(event, at, level + 1)?),
            }
        };
        Ok(Node { span: self.span(at, end.saturating_sub(at) + 1), value: Value::List(items) })
    }

    fn map(&mut self, at: usize, level: usize) -> Result<Node, Mistake> {
        let (mut entries, mut merged) = (Vec::<Entry>::new(), Vec::new());
        let mut seen = HashMap::new();
        let end = loop {
            let key = match self.next()? {
                (Event::MappingEnd, end) => break end,
                (event, at) => self.node(event, at, level + 1)?,
            };
            let Node { span, value: Value::Text(mut key) } = key else {
                return Err(mistake(key.span, "a key must be plain text", None));
            };
            let (event, at) = self.next()?;
            let mut node = self.node(event, at, level + 1)?;
            if node.is_null() {
                node.span = span;
                if self.continues_value(&key, span, entries.last_mut()) {
                    continue;
                }
                self.find_lost_value(&mut key, &mut node);
            }
            if key == "<<" && node.items().iter().all(Node::is_map) {
                merged.extend(node.items().iter().flat_map(Node::all_entries).cloned());
            } else if let Some(&first) = seen.get(&key) {
                self.duplicates.push((Entry { key, span, node }, first));
            } else {
                seen.insert(key.clone(), span);
                entries.push(Entry { key, span, node });
            }
        };
        entries.extend(merged.into_iter().filter(|e| seen.insert(e.key.clone(), e.span).is_none()));
        // A block mapping's own marker lies after its first key.
        let first = entries.first().map(|entry| entry.span).filter(|first| first.start <= at);
        let span = first.unwrap_or(self.span(at, end.saturating_sub(at) + 1));
        Ok(Node { span, value: Value::Map(entries) })
    }

    /// Whether a key with no value is the rest of the value before it, as in `{time: 1,53 ms}`.
    fn continues_value(&mut self, key: &str, span: Span, before: Option<&mut Entry>) -> bool {
        let has_colon =
            self.text.get(span.end..).is_none_or(|rest| rest.trim_start().starts_with(':'));
        let Some(Node { value: Value::Text(value), span: first }) = before.map(|e| &mut e.node)
        else {
            return false;
        };
        if has_colon || key.contains(':') || panelgen_model::names::is_snake_case(key) {
            return false;
        }
        *value += &format!(",{key}");
        first.end = span.end;
        let whole = Span { start: first.start, ..span };
        self.slips.push(mistake(
            whole,
            "inside `{ }`, a comma ends a value",
            Some(syntax::QUOTE_IT),
        ));
        true
    }

    /// Finds the value of a key that seems to have none, in `{a:b}` and `a: #1B3FD0`.
    fn find_lost_value(&mut self, key: &mut String, node: &mut Node) {
        let after = self.text.get(node.span.end..).and_then(|rest| rest.strip_prefix(':'));
        let rest = after.unwrap_or_default().trim_start_matches(' ');
        if let Some(colour) = syntax::leading_colour(rest) {
            let span = self.span(self.text.len() - rest.len(), colour.len());
            self.slips.push(mistake(span, syntax::COMMENT, Some(syntax::QUOTE_IT)));
            *node = Node { span, value: Value::Text(colour.into()) };
        } else if let Some(colon) = key.find(':').filter(|_| after.is_none()) {
            self.slips.push(mistake(node.span, syntax::TIGHT_COLON, None));
            node.value = Value::Text(key[colon + 1..].into());
            key.truncate(colon);
        }
    }
}

fn advance(text: &str, from: usize, characters: usize) -> usize {
    text[from..].char_indices().nth(characters).map_or(text.len(), |(at, _)| from + at)
}

fn mistake(span: Span, message: impl Into<String>, help: Option<&'static str>) -> Mistake {
    Mistake { span, message: message.into(), help }
}
