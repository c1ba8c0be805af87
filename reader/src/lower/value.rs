//! Reads single values, and reports those that are wrong.

use std::ops::{Range, RangeInclusive};

use panelgen_model::expr::Program;
use panelgen_model::{Span, Values, names, units};

use crate::Report;
use crate::description::{self, Either, Flag, Integer, Map, Placed, Scalar};
use crate::expr::{self, Scope};

/// Names are looked up by walking their list, so a list must stay short.
const MOST_ENTRIES: usize = 512;
/// Of all expressions together. Aliases can repeat a long one many times.
const MOST_PARSED: usize = 256_000;

impl Report {
    /// Applies one of the readers in [`units`].
    pub(super) fn read<T>(
        &mut self,
        node: &Placed<impl Scalar>,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Option<T> {
        read(node.text()?.trim()).map_err(|message| self.error(node.span, message)).ok()
    }

    pub(super) fn integer(
        &mut self,
        node: &Placed<Integer>,
        allowed: RangeInclusive<i64>,
    ) -> Option<i64> {
        let value = self.read(node, units::integer)?;
        self.within(node.span, value, allowed)
    }

    fn within(&mut self, span: Span, value: i64, allowed: RangeInclusive<i64>) -> Option<i64> {
        if !allowed.contains(&value) {
            self.error(
                span,
                format!(
                    "this is {value}, and must be from {} to {}",
                    allowed.start(),
                    allowed.end()
                ),
            );
            return None;
        }
        Some(value)
    }

    pub(super) fn flag(&mut self, node: &Placed<Flag>) -> Option<bool> {
        self.read(node, |text| match &*text.to_ascii_lowercase() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            _ => Err(format!("`{text}` is neither true nor false")),
        })
    }

    pub(super) fn duration(&mut self, node: &Placed<impl Scalar>) -> u64 {
        self.read(node, units::duration).unwrap_or(0)
    }

    pub(super) fn program(
        &mut self,
        node: &Placed<impl Scalar>,
        scope: &Scope<'_>,
    ) -> Option<Program> {
        self.program_within(node, 0..node.text()?.len(), scope)
    }

    /// Parses a part of a scalar as an expression.
    pub(super) fn program_within(
        &mut self,
        node: &Placed<impl Scalar>,
        part: Range<usize>,
        scope: &Scope<'_>,
    ) -> Option<Program> {
        let was_within = self.parsed <= MOST_PARSED;
        self.parsed += part.len().clamp(8, 16_000);
        if self.parsed > MOST_PARSED {
            if was_within {
                self.error(
                    node.span,
                    "with this one, the expressions are longer than 256 kB in all",
                );
            }
            return None;
        }
        let mut mistakes = match expr::parse(&node.text()?[part.clone()], scope) {
            Ok(program) => return Some(program),
            Err(mistakes) => mistakes,
        };
        mistakes.dedup_by_key(|mistake| mistake.place.clone());
        for mistake in mistakes {
            let full = self.is_full();
            let place = part.start + mistake.place.start..part.start + mistake.place.end;
            let span = if full { node.span } else { self.locate(node, place) };
            let error = self.error(span, mistake.message);
            if let Some((name, known)) = mistake.choices.filter(|_| !full) {
                error.suggest(&name, known);
            }
        }
        None
    }

    /// An expression that must have one value, within `allowed`.
    pub(super) fn constant(
        &mut self,
        node: &Placed<impl Scalar>,
        scope: &Scope<'_>,
        allowed: RangeInclusive<i64>,
    ) -> Option<i64> {
        let value = self.program(node, scope)?.evaluate(&[]);
        self.within(node.span, value, allowed)
    }

    /// Where some bytes of a scalar's value stand in the file, which may quote, indent or fold it.
    pub(super) fn locate(&self, node: &Placed<impl Scalar>, place: Range<usize>) -> Span {
        let (value, source) = (node.text().unwrap_or_default(), &self.files[node.span.file].text);
        let mut written =
            source.get(node.span.start..).unwrap_or_default().char_indices().peekable();
        if source
            .get(node.span.start..)
            .is_some_and(|rest| rest.starts_with(['|', '>']) && !value.starts_with(['|', '>']))
        {
            written.find(|(_, c)| *c == '\n');
        }
        let wanted = value.char_indices().filter(|(_, c)| !c.is_whitespace());
        let mut found = node.span;
        for (at, c) in wanted.take_while(|(at, _)| *at <= place.start) {
            let Some((offset, _)) =
                written.by_ref().take(200).find(|(_, candidate)| *candidate == c)
            else {
                return node.span;
            };
            let start = node.span.start + offset + if at < place.start { c.len_utf8() } else { 0 };
            found = Span { start, end: start + place.len(), ..found };
        }
        found
    }

    /// The entries of a mapping whose keys are names.
    pub(super) fn named<'a, T>(&mut self, entries: &'a Placed<Map<T>>) -> &'a [Placed<T>] {
        let key = &entries.key;
        if let Some(extra) = entries.get(MOST_ENTRIES) {
            self.error(extra.key_span, format!("`{key}` has more than {MOST_ENTRIES} entries"));
        }
        let entries = &entries[..entries.len().min(MOST_ENTRIES)];
        for entry in entries {
            if self.check_name(&entry.key, entry.key_span) && names::is_keyword(&entry.key) {
                self.error(entry.key_span, format!("`{}` is a keyword in Rust", entry.key))
                    .help("choose another name");
            }
        }
        entries
    }

    fn check_name(&mut self, name: &str, span: Span) -> bool {
        let valid = names::is_snake_case(name);
        if !valid {
            let help = "a name starts with a letter, and is up to 64 lower-case letters, digits and single underscores";
            let near = heck::ToSnakeCase::to_snake_case(name);
            let help =
                if names::is_snake_case(&near) { format!("write `{near}`") } else { help.into() };
            self.error(span, format!("`{name}` cannot be a name")).help(help);
        }
        valid
    }

    /// An enum's values: a list, or a mapping from names to codes.
    pub(super) fn values(&mut self, node: &Placed<description::Values>) -> Values {
        let given: Vec<(&str, Span, Option<i64>)> = match &node.value {
            _ if node.is_null() => return Values::default(),
            Either::Mapping(codes) => {
                codes.iter().map(|e| (&*e.key, e.key_span, self.integer(e, 0..=0xFFFF))).collect()
            }
            Either::Plain(names) => {
                let coded = names.iter().zip(0..);
                coded
                    .filter_map(|(item, code)| Some((item.text()?, item.span, Some(code))))
                    .collect()
            }
        };
        if !(1..=256).contains(&given.len()) {
            self.error(node.span, "`values` needs from 1 to 256 names");
        }
        let mut kept: Vec<(&str, Span, i64, String)> = Vec::new();
        for (name, span, code) in given.into_iter().take(256) {
            let spelling = names::type_name(name);
            if !self.check_name(name, span) {
                // Its code stays, or that would seem to be missing too.
                kept.extend(code.map(|code| (name, span, code, format!("{code}"))));
                continue;
            }
            let Some(code) = code else {
                if matches!(&node.value, Either::Mapping(codes) if codes.named(name).is_none()) {
                    self.error(span, format!("`{name}` needs a code"));
                }
                continue;
            };
            if spelling == "Self" {
                self.error(span, "`self` is a keyword in Rust").help("choose another name");
            } else if let Some(other) = kept.iter().find(|other| other.3 == spelling) {
                self.error(span, format!("two values would be `{spelling}` in Rust"))
                    .related(other.1, "the other one");
            } else if let Some(other) = kept.iter().find(|other| other.2 == code) {
                self.error(span, format!("two values have the code {code}"))
                    .related(other.1, "the other one");
            } else {
                kept.push((name, span, code, spelling));
            }
        }
        Values(kept.into_iter().map(|(name, _, code, _)| (name.to_owned(), code)).collect())
    }

    /// The code of the value that `node` names.
    pub(super) fn value_of(
        &mut self,
        node: &Placed<impl Scalar>,
        owner: &str,
        values: &Values,
    ) -> Option<i64> {
        let name = node.text()?.trim();
        let code = values.code(name);
        if code.is_none() && !values.is_empty() {
            self.error(node.span, format!("`{owner}` has no value `{name}`"))
                .suggest(name, values.names());
        }
        code
    }
}
