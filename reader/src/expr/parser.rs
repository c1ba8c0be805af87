//! Parses operators, names and calls, and checks each as it goes.

use std::ops::Range as Place;

use panelgen_model::Rule;
use panelgen_model::expr::{Builtin, Expr, Op, Program};

use super::lexer::{Mistake, Token, tokens};
use super::typed::Typed;
use super::{Input, Purpose, Scope};

const MOST_TEXT: usize = 16_000;
const MOST_NESTING: usize = 48;
/// Chains of operators, `else if` and calls deepen the tree without nesting in the text.
const MOST_DEPTH: usize = 160;
const MOST_MISTAKES: usize = 20;
const MOST_COST: u64 = 4_000_000;

pub(super) type Parsed<T = Typed> = Result<T, Mistake>;

pub(super) struct Parser<'a> {
    tokens: Vec<(Token<'a>, Place<usize>)>,
    at: usize,
    nesting: usize,
    pub scope: &'a Scope<'a>,
    /// The locals in scope, each at the index of its slot.
    pub locals: Vec<Input>,
    most_locals: usize,
    /// Whether the program assigns to the chip, or reports.
    changes_chip: bool,
    /// Mistakes that parsing can go on after.
    pub mistakes: Vec<Mistake>,
}

pub fn parse<'a>(source: &'a str, scope: &'a Scope<'a>) -> Result<Program, Vec<Mistake>> {
    if source.len() > MOST_TEXT {
        return Err(vec![Mistake::new(0..0, "this expression is longer than 16 kB")]);
    }
    let mut parser = Parser {
        tokens: tokens(source).map_err(|mistake| vec![mistake])?,
        at: 0,
        nesting: 0,
        scope,
        locals: scope.inputs.clone(),
        most_locals: scope.inputs.len(),
        changes_chip: false,
        mistakes: Vec::new(),
    };
    let result = parser.statements(Token::End).and_then(|typed| {
        match typed {
            _ if typed.cost > MOST_COST => {
                Err(format!("this can take more than {MOST_COST} operations"))
            }
            _ if !scope.sees_chip()
                && (typed.bounds.0 < i32::MIN.into() || typed.bounds.1 > i32::MAX.into()) =>
            {
                Err("this cannot be shown to fit in 32 bits".into())
            }
            _ => Ok(typed),
        }
        .map_err(|message| Mistake::new(0..source.trim_end().len(), message))
    });
    match result {
        Ok(Typed { expr, range, bounds, cost, depth, .. }) if parser.mistakes.is_empty() => {
            Ok(Program {
                expr,
                range,
                bounds,
                locals: parser.most_locals,
                cost,
                depth,
                acts: parser.changes_chip,
                compiled: Default::default(),
            })
        }
        result => Err(parser.mistakes.into_iter().chain(result.err()).collect()),
    }
}

impl<'a> Parser<'a> {
    pub fn peek(&self) -> Token<'a> {
        self.tokens[self.at].0
    }

    pub fn place(&self) -> Place<usize> {
        self.tokens[self.at].1.clone()
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Place<usize> {
        start..self.tokens[self.at.saturating_sub(1)].1.end.max(start)
    }

    pub fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = matches!(self.peek(), Token::Mark(next) | Token::Word(next) if next == text);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let hint = if self.peek() == Token::Mark("=") { ": `==` compares" } else { "" };
        Err(Mistake::new(self.place(), format!("expected {what} here{hint}")))
    }

    pub fn word(&mut self) -> Parsed<&'a str> {
        let Token::Word(word) = self.peek() else { return self.expected("a name") };
        self.take();
        Ok(word)
    }

    pub fn complain(&mut self, start: usize, message: impl Into<String>) {
        self.mistakes.push(Mistake::new(self.since(start), message));
    }

    /// Notes an unknown name, and gives a stand-in that causes no further mistake.
    fn unknown(&mut self, start: usize, what: &str, name: &str, known: Vec<String>) -> Typed {
        let place = if what == "function" { "above this" } else { "here" };
        let mistake =
            Mistake::new(self.since(start), format!("there is no {what} `{name}` {place}"));
        self.mistakes.push(Mistake { choices: Some((name.to_owned(), known)), ..mistake });
        Typed::leaf(Expr::Block(Vec::new()), (0, 1))
    }

    pub fn declare(&mut self, local: Input) -> usize {
        self.locals.push(local);
        self.most_locals = self.most_locals.max(self.locals.len());
        self.locals.len() - 1
    }

    pub fn changes_chip(&mut self, start: usize) {
        self.changes_chip = true;
        if self.scope.purpose != Purpose::Effect {
            self.complain(start, "only an `effect` may change the chip or report");
        }
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MOST_NESTING {
            return Err(Mistake::new(
                self.place(),
                format!("this is nested more than {MOST_NESTING} deep"),
            ));
        }
        self.nesting += 1;
        let result = parse(self);
        self.nesting -= 1;
        result
    }

    pub fn shallow(&self, typed: Typed) -> Parsed {
        let message =
            format!("this is more than {MOST_DEPTH} operations deep: split it with `let`");
        if typed.depth > MOST_DEPTH { Err(Mistake::new(self.place(), message)) } else { Ok(typed) }
    }

    pub fn expression(&mut self) -> Parsed {
        self.operators(0)
    }

    fn operators(&mut self, tighter_than: u8) -> Parsed {
        let start = self.place().start;
        let mut left = self.nested(Self::operand)?;
        let mut compared = false;
        while let Some(&(_, op, level)) =
            Op::INFIX.iter().find(|(mark, ..)| self.peek() == Token::Mark(mark))
        {
            if level <= tighter_than {
                break;
            }
            self.take();
            let right = self.operators(level)?;
            let compares = op.is_test() && !matches!(op, Op::And | Op::Or);
            if std::mem::replace(&mut compared, compares) && compares {
                self.complain(start, "comparisons cannot be chained: join them with `&&`");
            }
            self.check_divisor_and_shift(start, op, &right);
            left = self.shallow(Typed::binary(op, left, right))?;
        }
        self.shallow(left)
    }

    fn check_divisor_and_shift(&mut self, start: usize, op: Op, right: &Typed) {
        let (least, most) = right.range;
        let for_driver = !self.scope.sees_chip() && self.mistakes.is_empty();
        match op {
            Op::Div | Op::Rem if (least, most) == (0, 0) => {
                self.complain(start, "this divides by 0")
            }
            Op::Div | Op::Rem if for_driver && least < 1 => {
                self.complain(start, "the divisor cannot be shown to be above 0");
            }
            Op::Shl | Op::Shr if for_driver && (least < 0 || most > 30) => {
                self.complain(start, "the shift cannot be shown to be from 0 to 30");
            }
            _ => {}
        }
    }

    pub fn operand(&mut self) -> Parsed {
        let start = self.place().start;
        if matches!(self.peek(), Token::End | Token::Text(_)) {
            return self.expected("a value");
        }
        if self.mistakes.len() >= MOST_MISTAKES {
            return Err(Mistake::new(self.place(), "after so many mistakes, the rest is not read"));
        }
        match self.take() {
            Token::Int(value) => Ok(Typed::int(value)),
            Token::Word("true") => Ok(Typed::int(1)),
            Token::Word("false") => Ok(Typed::int(0)),
            Token::Word("if") => self.conditional(),
            Token::Word("match") => self.selection(start),
            Token::Word(word @ ("while" | "loop" | "return" | "break" | "fn" | "as")) => {
                Err(Mistake::new(self.since(start), format!("expressions have no `{word}`")))
            }
            Token::Word(name) if self.eat("(") => self.call(start, name),
            Token::Word(name) if self.eat("[") => self.memory(start, name),
            Token::Word(name) if self.eat("::") => self.variant(start, name),
            Token::Word(name) => Ok(self.name(start, name)),
            Token::Mark("!") => {
                Ok(Typed::binary(Op::Eq, self.nested(Self::operand)?, Typed::int(0)))
            }
            Token::Mark("-") => {
                Ok(Typed::binary(Op::Sub, Typed::int(0), self.nested(Self::operand)?))
            }
            Token::Mark("(") => {
                self.expression().and_then(|inner| self.expect(")").map(|()| inner))
            }
            Token::Mark("{") => self.statements(Token::Mark("}")),
            Token::Mark("+") => Err(Mistake::new(
                self.since(start),
                "expected a value here; to count up, write `+= 1`",
            )),
            _ => Err(Mistake::new(self.since(start), "expected a value here")),
        }
    }

    fn name(&mut self, start: usize, name: &str) -> Typed {
        if let Some(slot) = self.locals.iter().rposition(|local| local.name == name) {
            let Input { range, mutable, .. } = self.locals[slot];
            let fixed = range.0 == range.1 && !mutable;
            return if fixed { Typed::int(range.0) } else { Typed::leaf(Expr::Local(slot), range) };
        }
        if let Some((_, value)) = self.scope.constants.iter().find(|(constant, _)| constant == name)
        {
            return Typed::int(*value);
        }
        if self.scope.sees_chip() {
            let state = &self.scope.symbols.state;
            if let Some(index) = state.iter().position(|variable| variable.name == name) {
                return Typed::leaf(Expr::State(index), state[index].range);
            }
            if let Some(&(_, builtin)) = Builtin::ALL.iter().find(|(builtin, _)| *builtin == name) {
                let most = if matches!(builtin, Builtin::Busy | Builtin::Settling | Builtin::Serial)
                {
                    1
                } else {
                    i64::MAX
                };
                return Typed::leaf(Expr::Builtin(builtin), (0, most));
            }
        }
        let owner = self.scope.all_enums().find(|(_, values)| values.code(name).is_some());
        if let Some((owner, _)) = owner {
            self.complain(
                start,
                format!("a value is written with its owner's name: `{owner}::{name}`"),
            );
            return Typed::leaf(Expr::Block(Vec::new()), (0, 1));
        }
        if self.scope.symbols.state.iter().any(|variable| variable.name == name) {
            self.complain(
                start,
                format!("`{name}` is the chip's state, which a driver cannot see"),
            );
            return Typed::leaf(Expr::Block(Vec::new()), (0, 1));
        }
        let mut known = self.scope.names();
        known.extend(
            self.locals.iter().map(|local| local.name.clone()).filter(|name| !name.is_empty()),
        );
        self.unknown(start, "name", name, known)
    }

    fn variant(&mut self, start: usize, owner: &str) -> Parsed {
        let name = self.word()?;
        let Some((_, values)) = self.scope.all_enums().find(|(candidate, _)| *candidate == owner)
        else {
            let known = self.scope.all_enums().map(|(name, _)| name.to_owned()).collect();
            return Ok(self.unknown(start, "enum", owner, known));
        };
        Ok(match values.code(name) {
            Some(code) => Typed::int(code),
            None => self.unknown(start, "value", name, values.names().map(String::from).collect()),
        })
    }

    fn memory(&mut self, start: usize, name: &str) -> Parsed {
        let index = self.expression()?;
        self.expect("]")?;
        let memories = if self.scope.sees_chip() { &self.scope.symbols.memories[..] } else { &[] };
        let Some(memory) = memories.iter().position(|memory| memory.name == name) else {
            return Ok(self.unknown(
                start,
                "memory",
                name,
                memories.iter().map(|m| m.name.clone()).collect(),
            ));
        };
        let unit = memories[memory].unit;
        let (size, what) =
            (memories[memory].size / unit, if unit == 1 { "bytes" } else { "addresses" });
        if index.range.1 < 0 || index.range.0 >= size as i64 {
            self.complain(
                start,
                format!("this is always outside `{name}`, which has {size} {what}"),
            );
        }
        Ok(index.wrap((0, (1 << (8 * unit)) - 1), |index| Expr::Memory(memory, index)))
    }

    fn call(&mut self, start: usize, name: &str) -> Parsed {
        if name == "report" {
            return self.report(start);
        }
        let mut arguments = Vec::new();
        while !self.eat(")") {
            arguments.push(self.expression()?);
            if !self.eat(",") && self.peek() != Token::Mark(")") {
                return self.expected("`,` or `)`");
            }
        }
        let on_chip = self.scope.sees_chip();
        let functions = if on_chip { &self.scope.symbols.functions[..] } else { &[] };
        match name {
            "min" | "max" => {
                let [a, b] = self.exactly(start, name, arguments)?;
                Ok(Typed::binary(if name == "min" { Op::Min } else { Op::Max }, a, b))
            }
            "rom_dot" if on_chip => {
                Ok(Typed::boxed(self.exactly(start, name, arguments)?, (0, 1), Expr::RomDot))
            }
            "defined" if on_chip => {
                let [place] = self.exactly(start, name, arguments)?;
                let copied = |slot: usize| {
                    let name = &self.scope.inputs.get(slot)?.name;
                    self.scope.symbols.state.iter().position(|variable| variable.name == *name)
                };
                // A read's field stands for the state variable that it is a copy of.
                let place_expr = match place.expr {
                    Expr::Local(slot) => copied(slot).map_or(Expr::Local(slot), Expr::State),
                    other => other,
                };
                let expr = match place_expr {
                    Expr::State(index) => Expr::StateDefined(index),
                    Expr::Memory(memory, index) => Expr::MemoryDefined(memory, index),
                    _ => {
                        return Err(Mistake::new(
                            self.since(start),
                            "`defined` takes a state variable or a byte of memory",
                        ));
                    }
                };
                Ok(Typed { expr, range: (0, 1), ..place })
            }
            _ => {
                let Some(index) = functions.iter().position(|function| function.name == name)
                else {
                    let own = functions.iter().map(|function| function.name.clone());
                    let known =
                        own.chain(["min", "max", "rom_dot", "defined", "report"].map(String::from));
                    return Ok(self.unknown(start, "function", name, known.collect()));
                };
                let function = &functions[index];
                if arguments.len() != function.parameters {
                    return Err(self.wrong_count(start, name, function.parameters));
                }
                let body = &function.body;
                if body.acts {
                    self.changes_chip(start);
                }
                let call =
                    Typed::over(arguments, body.range, |arguments| Expr::Call(index, arguments));
                let (cost, depth) = (call.cost.saturating_add(body.cost), call.depth + body.depth);
                Ok(Typed { cost, depth, acts: call.acts || body.acts, ..call })
            }
        }
    }

    fn exactly<const N: usize>(
        &self,
        start: usize,
        name: &str,
        arguments: Vec<Typed>,
    ) -> Parsed<[Typed; N]> {
        arguments.try_into().map_err(|_| self.wrong_count(start, name, N))
    }

    fn wrong_count(&self, start: usize, name: &str, count: usize) -> Mistake {
        let plural = if count == 1 { "" } else { "s" };
        Mistake::new(self.since(start), format!("`{name}` takes {count} argument{plural}"))
    }

    fn report(&mut self, start: usize) -> Parsed {
        let (Token::Text(rule), Token::Mark(","), Token::Text(message)) =
            (self.take(), self.take(), self.take())
        else {
            return Err(Mistake::new(
                self.since(start),
                "`report` takes a rule and a message, both in double quotes",
            ));
        };
        self.expect(")")?;
        self.changes_chip(start);
        Ok(match Rule::reportable(rule) {
            Some(rule) => Typed::leaf(Expr::Report(rule, message.into()), (0, 0)).acting(),
            None => self.unknown(
                start,
                "rule",
                rule,
                Rule::REPORTABLE.map(|rule| rule.to_string()).into(),
            ),
        })
    }
}
