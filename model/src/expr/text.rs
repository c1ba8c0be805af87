//! An expression's tree as one line, such as `(set-state 4 (+ (state 4) 1))`.
//!
//! As nested YAML it would take a line for each operand, and be deeper than YAML readers allow.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Builtin, Expr, Op};
use crate::Rule;

fn operators() -> impl Iterator<Item = (&'static str, Op)> {
    Op::INFIX
        .into_iter()
        .map(|(mark, op, _)| (mark, op))
        .chain([("min", Op::Min), ("max", Op::Max)])
}

fn spelling<T: PartialEq>(
    all: impl IntoIterator<Item = (&'static str, T)>,
    one: T,
) -> &'static str {
    all.into_iter().find(|(_, other)| *other == one).map_or("", |(name, _)| name)
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = std::slice::from_ref;
        let (head, numbers, parts): (_, &[usize], &[Self]) = match self {
            Self::Int(value) => return value.fmt(f),
            // The lexer lets no quote into a message.
            Self::Report(rule, message) => return write!(f, "(report {rule} \"{message}\")"),
            Self::Local(slot) => ("local", &[*slot], &[]),
            Self::State(index) => ("state", &[*index], &[]),
            Self::Memory(memory, index) => ("memory", &[*memory], one(index)),
            Self::SetLocal(slot, value) => ("set-local", &[*slot], one(value)),
            Self::SetState(index, value) => ("set-state", &[*index], one(value)),
            Self::SetMemory(memory, parts) => ("set-memory", &[*memory], &**parts),
            Self::StateDefined(index) => ("state-defined", &[*index], &[]),
            Self::MemoryDefined(memory, index) => ("memory-defined", &[*memory], one(index)),
            Self::If(parts) => ("if", &[], &**parts),
            Self::Block(parts) => ("do", &[], parts),
            Self::For(slot, most, parts) => ("for", &[*slot, *most as usize], &**parts),
            Self::Call(function, arguments) => ("call", &[*function], arguments),
            Self::RomDot(parts) => ("rom-dot", &[], &**parts),
            Self::Binary(op, parts) => (spelling(operators(), *op), &[], &**parts),
            Self::Builtin(builtin) => (spelling(Builtin::ALL, *builtin), &[], &[]),
        };
        write!(f, "({head}")?;
        numbers.iter().try_for_each(|number| write!(f, " {number}"))?;
        parts.iter().try_for_each(|part| write!(f, " {part}"))?;
        f.write_str(")")
    }
}

/// The text that is still to be read.
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    fn eat(&mut self, mark: char) -> Option<()> {
        self.0 = self.0.trim_start().strip_prefix(mark)?;
        Some(())
    }

    fn until(&mut self, ends: &[char]) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(ends).unwrap_or(self.0.len()));
        taken
    }

    fn word(&mut self) -> &'a str {
        self.0 = self.0.trim_start();
        self.until(&[' ', ')'])
    }

    fn number<T: std::str::FromStr>(&mut self) -> Option<T> {
        self.word().parse().ok()
    }

    fn all(&mut self) -> Option<Vec<Expr>> {
        std::iter::from_fn(|| (!self.0.starts_with(')')).then(|| self.expr())).collect()
    }

    fn parts<const N: usize>(&mut self) -> Option<Box<[Expr; N]>> {
        self.all()?.try_into().ok()
    }

    fn expr(&mut self) -> Option<Expr> {
        if self.eat('(').is_none() {
            return self.number().map(Expr::Int);
        }
        let expr = match self.word() {
            "local" => Expr::Local(self.number()?),
            "state" => Expr::State(self.number()?),
            "memory" => Expr::Memory(self.number()?, self.expr()?.into()),
            "set-local" => Expr::SetLocal(self.number()?, self.expr()?.into()),
            "set-state" => Expr::SetState(self.number()?, self.expr()?.into()),
            "set-memory" => Expr::SetMemory(self.number()?, self.parts()?),
            "state-defined" => Expr::StateDefined(self.number()?),
            "memory-defined" => Expr::MemoryDefined(self.number()?, self.expr()?.into()),
            "if" => Expr::If(self.parts()?),
            "do" => Expr::Block(self.all()?),
            "for" => Expr::For(self.number()?, self.number()?, self.parts()?),
            "call" => Expr::Call(self.number()?, self.all()?),
            "rom-dot" => Expr::RomDot(self.parts()?),
            "report" => {
                let rule = Rule::reportable(self.word())?;
                self.eat('"')?;
                let message = self.until(&['"']);
                self.eat('"')?;
                Expr::Report(rule, message.into())
            }
            head => match operators().find(|(mark, _)| *mark == head) {
                Some((_, op)) => Expr::Binary(op, self.parts()?),
                None => Expr::Builtin(Builtin::ALL.iter().find(|(name, _)| *name == head)?.1),
            },
        };
        self.eat(')').map(|()| expr)
    }
}

impl Serialize for Expr {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Expr {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let text = String::deserialize(from)?;
        Rest(&text).expr().ok_or_else(|| de::Error::custom("this is not an expression's tree"))
    }
}
