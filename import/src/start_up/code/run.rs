//! Follows a function, and notes what it writes to the chip.

use std::collections::HashMap;

use super::constants::Constants;
use super::names;
use super::syntax::{Function, Tokens, bracketed, items, statement};
use super::tokens::Token;
use super::value::{apply, evaluate};
use crate::finding::Place;
use crate::start_up::listing::{Event, Kind, Listing};

/// The tokens that all functions together may look at.
const MOST_WORK: usize = 4_000_000;
const DEEPEST: usize = 24;

/// The variables in scope, and their values where those are known.
type Scope<'a> = HashMap<&'a str, Option<i64>>;

pub struct Runner<'a> {
    functions: HashMap<&'a str, &'a Function<'a>>,
    constants: &'a Constants<'a>,
    out: Listing,
    /// The functions that are under way.
    callers: Vec<&'a str>,
    depth: usize,
    work: usize,
}

impl<'a> Runner<'a> {
    pub fn new(functions: &'a [Function<'a>], constants: &'a Constants<'a>) -> Self {
        let functions = functions.iter().rev().map(|own| (own.name, own)).collect();
        Self { functions, constants, out: Vec::new(), callers: Vec::new(), depth: 0, work: 0 }
    }

    pub fn run(&mut self, function: &'a Function<'a>, arguments: &[Option<i64>]) -> Listing {
        let values = arguments.iter().copied().chain(std::iter::repeat(None));
        let mut scope = function.parameters.iter().copied().zip(values).collect();
        let before = std::mem::take(&mut self.out);
        self.callers.push(function.name);
        self.block(function.body, &mut scope);
        self.callers.pop();
        std::mem::replace(&mut self.out, before)
    }

    fn value(&self, tokens: Tokens<'_>, scope: &Scope<'_>) -> Option<i64> {
        evaluate(tokens, &|name| {
            scope.get(name).copied().unwrap_or_else(|| self.constants.get(name).copied())
        })
    }

    fn block(&mut self, mut rest: Tokens<'a>, scope: &mut Scope<'a>) {
        self.depth += 1;
        while let Some((first, after)) = rest.split_first()
            && self.work < MOST_WORK
            && self.depth < DEEPEST
        {
            let called = bracketed(after, "(").filter(|_| first.is_name());
            self.work += 1 + called.map_or(0, |(list, _)| list.len());
            rest = match (first.text, called) {
                ("if", Some(_)) => self.branch(rest, scope),
                // The body is followed once, with its counter unknown.
                ("for" | "while", Some((head, after))) => {
                    let counted =
                        head.windows(2).filter(|pair| matches!(pair[1].text, "=" | "++" | "--"));
                    scope.extend(counted.map(|pair| (pair[0].text, None)));
                    after
                }
                ("switch", Some((subject, after))) => self.switch(first.at, subject, after, scope),
                (_, Some((list, after))) => {
                    self.call(first, &items(list), scope);
                    after
                }
                _ => self.assign(rest, scope).unwrap_or(after),
            };
        }
        self.depth -= 1;
    }

    /// A chain of `if` and `else`. A condition that is not known is taken to hold.
    fn branch(&mut self, mut rest: Tokens<'a>, scope: &mut Scope<'a>) -> Tokens<'a> {
        let mut is_done = false;
        loop {
            let at = rest.first().filter(|word| word.text == "if").map(|word| word.at);
            let condition = at.and_then(|_| bracketed(&rest[1..], "("));
            let holds = condition.map_or(Some(1), |(condition, _)| self.value(condition, scope));
            let (body, after) = statement(condition.map_or(rest, |(_, after)| after));
            self.work += body.len();
            if !is_done && holds != Some(0) {
                self.follow(body, at.filter(|_| holds.is_none()), scope);
                is_done = true;
            }
            match after.split_first() {
                Some((word, after)) if word.text == "else" && condition.is_some() => rest = after,
                _ => return after,
            }
        }
    }

    /// With a subject that is not known, the first case is taken.
    fn switch(
        &mut self,
        at: Place,
        subject: Tokens<'a>,
        rest: Tokens<'a>,
        scope: &mut Scope<'a>,
    ) -> Tokens<'a> {
        let (subject, (body, after)) = (self.value(subject, scope), statement(rest));
        self.work += body.len();
        let fits =
            |label: Tokens<'_>| subject.is_none() || self.value(&label[1..2], scope) == subject;
        let start = body.windows(2).position(|label| label[0].text == "case" && fits(label));
        let start = start.or_else(|| body.iter().position(|word| word.text == "default"));
        let case = start.and_then(|start| body[start..].split(|word| word.text == "break").next());
        self.follow(case.unwrap_or_default(), subject.is_none().then_some(at), scope);
        after
    }

    fn follow(&mut self, body: Tokens<'a>, guessed: Option<Place>, scope: &mut Scope<'a>) {
        let (before, old) = (self.out.len(), guessed.map(|_| scope.clone()));
        self.block(body, scope);
        // What a guessed branch assigns is not known.
        if let Some(old) = old {
            self.work += scope.len();
            scope
                .iter_mut()
                .filter(|(name, new)| old.get(*name) != Some(new))
                .for_each(|(_, new)| *new = None);
        }
        let writes = self.out[before..].iter().any(|(_, event)| is_stated(event));
        if let Some(at) = guessed.filter(|_| writes) {
            self.out.insert(before, (at, Event::Guess));
        }
    }

    /// `name = value;`, or `buffer[i++] = value;`, which queues a byte.
    fn assign(&mut self, tokens: Tokens<'a>, scope: &mut Scope<'a>) -> Option<Tokens<'a>> {
        let (name, rest) = tokens.split_first().filter(|(name, _)| name.is_name())?;
        let (index, rest) = bracketed(rest, "[").unwrap_or((&[], rest));
        let (operator, rest) = rest.split_first()?;
        let operator = ["=", "|=", "&=", "+=", "-=", "^="]
            .contains(&operator.text)
            .then_some(operator.text)?;
        let end = rest.iter().take(100).position(|word| word.text == ";")?;
        let new = self.value(&rest[..end], scope);
        if index.is_empty() {
            let old = scope.get(name.text).copied().flatten();
            let joined = || apply(&operator[..1], old?, new?);
            scope.insert(name.text, if operator == "=" { new } else { joined() });
        } else if index.iter().any(|word| word.text == "++") {
            scope.insert(index[0].text, None);
            self.out.push((name.at, Event::Byte(Kind::Unstated, new)));
        }
        // What has no value may be a call.
        new.map(|_| &rest[end..])
    }

    fn call(&mut self, name: &Token<'a>, arguments: &[Tokens<'a>], scope: &Scope<'a>) {
        let values = Vec::from_iter(arguments.iter().map(|argument| self.value(argument, scope)));
        if let Some(unit) = names::delay(name.text) {
            let count =
                values.last().copied().flatten().and_then(|count| u64::try_from(count).ok());
            self.out.extend(count.map(|count| (name.at, Event::Wait(count.saturating_mul(unit)))));
            return;
        }
        let flag = |argument: Tokens<'_>| match argument {
            [word] if !scope.contains_key(word.written) => names::flag(word.written),
            _ => None,
        };
        let flagged = arguments.iter().find_map(|own| flag(own)).filter(|_| arguments.len() > 1);
        // A device or a handle may come before the bytes.
        let mut bytes: Vec<_> = (arguments.iter().zip(&values))
            .filter(|(argument, _)| flagged.is_none() || flag(argument).is_none())
            .map(|(_, value)| *value)
            .collect();
        let is_handle = |argument: Tokens<'_>| match argument {
            [word] => word.text.contains(char::is_lowercase),
            _ => argument[0].text == "&",
        };
        if bytes.len() > 1 && values[0].is_none() && is_handle(arguments[0]) {
            bytes.remove(0);
        }
        let named = names::writer(name.text).filter(|_| !bytes.is_empty());
        let kind = named.map(|named| flagged.unwrap_or(named));
        let defined = self.functions.get(name.text).filter(|_| !self.callers.contains(&name.text));
        let inner = defined.copied().map(|own| self.run(own, &values)).unwrap_or_default();
        let inner_bytes = Vec::from_iter(inner.iter().filter_map(|(_, event)| event.byte()));
        let has_command = inner_bytes.iter().any(|(kind, _)| *kind == Kind::Command);
        match (kind, &bytes[..], &inner_bytes[..]) {
            (Some(Kind::Data), [Some(whole)], [(_, Some(high)), (_, Some(low))])
                if *high == whole >> 8 && low & 0xFF == whole & 0xFF =>
            {
                let halves = [high, low].map(|half| Event::Byte(Kind::Data, Some(half & 0xFF)));
                self.out.extend(halves.map(|half| (name.at, half)));
            }
            // `Set_Command_Lock` only sounds like a function that sends its argument as a command.
            (Some(kind @ (Kind::Command | Kind::Data)), _, _)
                if !has_command || kind == Kind::Data || flagged.is_some() =>
            {
                let later = if kind == Kind::Command { Kind::Argument } else { kind };
                let kinds = std::iter::once(kind).chain(std::iter::repeat(later));
                self.out.extend(
                    kinds.zip(bytes).map(|(kind, byte)| (name.at, Event::Byte(kind, byte))),
                );
            }
            (Some(Kind::Unstated), [byte], _)
                if !has_command && (byte.is_some() || arguments.len() == 1) =>
            {
                self.out.push((name.at, Event::Byte(Kind::Unstated, *byte)));
            }
            // A function that has been given values is a line of its caller's start-up.
            _ => {
                self.work += inner.len();
                let place = |own| if arguments.is_empty() { own } else { name.at };
                self.out.extend(inner.into_iter().map(|(at, event)| (place(at), event)));
            }
        }
    }
}

fn is_stated(event: &Event) -> bool {
    event.byte().is_some_and(|(kind, _)| kind != Kind::Unstated)
}
