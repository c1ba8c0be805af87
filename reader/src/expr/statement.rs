//! Parses blocks, assignments and control flow.

use panelgen_model::expr::{Expr, Op};

use super::Input;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::typed::{ANY, Typed};

impl Parser<'_> {
    /// The statements up to and including `end`. Their value is that of the last one.
    pub fn statements(&mut self, end: Token<'_>) -> Parsed {
        let outer = self.locals.len();
        let mut parts = Vec::new();
        while self.peek() != end {
            let is_block = matches!(self.peek(), Token::Word("if" | "match" | "for"));
            parts.push(self.statement()?);
            if !self.eat(";") && !is_block && self.peek() != end {
                return self.expected(if self.peek() == Token::End {
                    "`}`"
                } else {
                    "an operator or `;`"
                });
            }
        }
        self.take();
        self.locals.truncate(outer);
        if parts.len() > 1 {
            self.chip_only(self.place().start, "several statements");
        }
        self.shallow(Typed::block(parts))
    }

    fn chip_only(&mut self, start: usize, what: &str) {
        if !self.scope.sees_chip() {
            self.complain(
                start,
                format!("an expression that is compiled into the driver cannot have {what}"),
            );
        }
    }

    fn statement(&mut self) -> Parsed {
        let start = self.place().start;
        if self.eat("let") {
            self.chip_only(start, "`let`");
            let mutable = self.eat("mut");
            let name = self.word()?.to_owned();
            self.expect("=")?;
            let value = self.expression()?;
            let range = if mutable { ANY } else { value.range };
            return Ok(self.bind(Input { name, range, mutable }, value).1);
        }
        if self.eat("for") {
            self.chip_only(start, "`for`");
            return self.nested(|parser| parser.repetition(start));
        }
        if self.eat("if") {
            return self.nested(Self::conditional);
        }
        if self.eat("match") {
            return self.nested(|parser| parser.selection(start));
        }
        let target = self.expression()?;
        let Token::Mark(mark) = self.peek() else { return Ok(target) };
        let Some(operator) = mark.strip_suffix('=') else { return Ok(target) };
        let op = Op::INFIX.iter().find(|(mark, ..)| *mark == operator).map(|(_, op, _)| *op);
        if op.is_none() && !operator.is_empty() {
            return Ok(target);
        }
        self.take();
        self.assignment(start, target, op)
    }

    /// Declares a local. Returns a read of it, and the statement that fills it.
    fn bind(&mut self, local: Input, value: Typed) -> (Typed, Typed) {
        let range = local.range;
        let slot = self.declare(local);
        (
            Typed::leaf(Expr::Local(slot), range),
            value.wrap((0, 0), |value| Expr::SetLocal(slot, value)).acting(),
        )
    }

    fn assignment(&mut self, start: usize, target: Typed, op: Option<Op>) -> Parsed {
        let mut value = self.expression()?;
        if let Some(op) = op {
            if target.acts {
                self.complain(start, "this index would run twice: put it in a `let` first");
            }
            value = Typed::binary(op, target.clone(), value);
        }
        let (least, most) = match target.expr {
            Expr::State(index) => (0, self.scope.symbols.state[index].mask()),
            Expr::Int(_) | Expr::Block(_) => ANY,
            _ => target.range,
        };
        if value.range.0 > most || value.range.1 < least {
            self.complain(
                start,
                format!("this value is too wide for a place that holds {least} to {most}"),
            );
        }
        Ok(match target.expr {
            Expr::Local(slot) if self.locals[slot].mutable => {
                value.wrap((0, 0), |value| Expr::SetLocal(slot, value))
            }
            Expr::State(index) => {
                self.changes_chip(start);
                if self.scope.symbols.state[index].mode.as_ref().is_some_and(|mode| !mode.free) {
                    self.complain(start, "drivers track this mode, so change it with `sets`");
                }
                value.wrap((0, 0), |value| Expr::SetState(index, value))
            }
            Expr::Memory(memory, index) => {
                self.changes_chip(start);
                let index = Typed { expr: *index, ..target };
                Typed::boxed([index, value], (0, 0), |parts| Expr::SetMemory(memory, parts))
            }
            // The stand-in for a name that has been reported as unknown.
            Expr::Block(ref parts) if parts.is_empty() => value,
            _ => {
                self.complain(
                    start,
                    "only state, memory, a `let mut` and the fields of a read can be assigned",
                );
                value
            }
        }
        .acting())
    }

    fn braces(&mut self) -> Parsed {
        self.expect("{")?;
        self.statements(Token::Mark("}"))
    }

    /// What follows `if`.
    pub fn conditional(&mut self) -> Parsed {
        let condition = self.expression()?;
        let yes = self.braces()?;
        let no = match self.eat("else") {
            true if self.eat("if") => self.nested(Self::conditional)?,
            true => self.braces()?,
            false => Typed::int(0),
        };
        self.shallow(Typed::choose(condition, yes, no))
    }

    /// What follows `match`, as a chain of conditions.
    pub fn selection(&mut self, start: usize) -> Parsed {
        self.chip_only(start, "`match`");
        let value = self.expression()?;
        let (subject, fill) = self.bind(Input::new("", value.range), value);
        self.expect("{")?;
        let mut arms = Vec::new();
        while !self.eat("}") {
            let test = self.pattern(&subject)?;
            self.expect("=>")?;
            let body =
                if self.peek() == Token::Mark("{") { self.braces()? } else { self.statement()? };
            arms.push((test, body));
            self.eat(",");
        }
        let mut chain = Typed::int(0);
        for (test, body) in arms.into_iter().rev() {
            chain = self.shallow(Typed::choose(test, body, chain))?;
        }
        Ok(Typed::block(vec![fill, chain]))
    }

    fn pattern(&mut self, subject: &Typed) -> Parsed {
        if self.eat("_") {
            return Ok(Typed::int(1));
        }
        let compare = |op, value| Typed::binary(op, subject.clone(), value);
        let mut test = Typed::int(0);
        loop {
            let first = self.pattern_value()?;
            let one = if self.eat("..=") {
                Typed::binary(
                    Op::And,
                    compare(Op::Ge, first),
                    compare(Op::Le, self.pattern_value()?),
                )
            } else {
                compare(Op::Eq, first)
            };
            test = self.shallow(Typed::binary(Op::Or, test, one))?;
            if !self.eat("|") {
                return Ok(test);
            }
        }
    }

    fn pattern_value(&mut self) -> Parsed {
        let start = self.place().start;
        let value = self.nested(Self::operand)?;
        if !matches!(value.expr, Expr::Int(_)) && self.mistakes.is_empty() {
            self.complain(start, "a pattern must be a constant, or `_`");
        }
        Ok(value)
    }

    /// What follows `for`.
    fn repetition(&mut self, start: usize) -> Parsed {
        let name = self.word()?;
        self.expect("in")?;
        let first = self.expression()?;
        let inclusive = self.eat("..=") || self.expect("..").map(|()| false)?;
        let end = Typed::binary(Op::Add, self.expression()?, Typed::int(inclusive.into()));
        let turns = end.range.1.saturating_sub(first.range.0).max(0).unsigned_abs();
        if turns > 1 << 20 {
            self.complain(
                start,
                "this loop cannot be shown to be short: bound its ends with `min` and `max`",
            );
        }
        let last = end.range.1.saturating_sub(1).max(first.range.0);
        let slot = self.declare(Input::new(name, (first.range.0, last)));
        let body = self.braces()?;
        self.locals.truncate(slot);
        let body =
            Typed { cost: body.cost.saturating_add(1).saturating_mul(turns.min(1 << 20)), ..body };
        let most = turns.min(1 << 20) as u32;
        Ok(Typed::boxed([first, end, body], (0, 0), |parts| Expr::For(slot, most, parts)).acting())
    }
}
