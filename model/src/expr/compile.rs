//! Turns an expression into closures, so that running it does not look at the tree again.

use std::fmt;
use std::sync::Arc;

use super::eval::Evaluator;
use super::{Expr, Function, Op};

/// Takes the evaluator, and where the running program's locals start on its stack.
type Closure = dyn Fn(&mut Evaluator<'_>, usize) -> i64 + Send + Sync;

/// An expression that is ready to run. Most operands are leaves, which are not worth a call.
#[derive(Clone)]
pub enum Code {
    Int(i64),
    Local(usize),
    State(usize),
    Defined(usize),
    Closure(Arc<Closure>),
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Code")
    }
}

fn closure(run: impl Fn(&mut Evaluator<'_>, usize) -> i64 + Send + Sync + 'static) -> Code {
    Code::Closure(Arc::new(run))
}

/// A statement, whose value is 0.
fn statement(run: impl Fn(&mut Evaluator<'_>, usize) + Send + Sync + 'static) -> Code {
    closure(move |on, base| {
        run(on, base);
        0
    })
}

impl Code {
    #[inline(always)]
    pub fn run(&self, on: &mut Evaluator<'_>, base: usize) -> i64 {
        match self {
            Self::Closure(run) => run(on, base),
            Self::State(index) => on.state(*index),
            Self::Defined(index) => on.registers.state[*index].is_some().into(),
            Self::Int(value) => *value,
            Self::Local(slot) => *on.local(base + slot),
        }
    }

    pub fn new(expr: &Expr, functions: &[Function]) -> Self {
        let new = |expr| Self::new(expr, functions);
        match *expr {
            Expr::Int(value) => Self::Int(value),
            Expr::Local(slot) => Self::Local(slot),
            Expr::State(index) => Self::State(index),
            Expr::Binary(op, ref parts) => binary(op, parts.each_ref().map(new)),
            Expr::If(ref parts) => conditional(parts.each_ref().map(new), &parts[0]),
            Expr::Block(ref parts) => block(parts.iter().map(new).collect()),
            Expr::SetLocal(slot, ref value) => {
                let value = new(value);
                statement(move |on, base| *on.local(base + slot) = value.run(on, base))
            }
            Expr::SetState(index, ref value) => {
                let value = new(value);
                statement(move |on, base| on.assign_state(index, &value, base))
            }
            Expr::Memory(memory, ref index) => {
                let index = new(index);
                closure(move |on, base| on.load(memory, &index, base))
            }
            Expr::SetMemory(memory, ref parts) => {
                let [index, value] = parts.each_ref().map(new);
                statement(move |on, base| on.store(memory, &index, &value, base))
            }
            Expr::For(slot, most, ref parts) => {
                let [start, end, body] = parts.each_ref().map(new);
                statement(move |on, base| {
                    for turn in (start.run(on, base)..end.run(on, base)).take(most as usize) {
                        *on.local(base + slot) = turn;
                        body.run(on, base);
                    }
                })
            }
            // With no locals, a function needs no frame.
            Expr::Call(function, ref arguments)
                if arguments.is_empty() && functions[function].body.locals == 0 =>
            {
                functions[function].body.code(functions).clone()
            }
            Expr::Call(function, ref arguments) => {
                let arguments: Box<[_]> = arguments.iter().map(new).collect();
                closure(move |on, base| on.call(function, &arguments, base))
            }
            Expr::RomDot(ref parts) => {
                let [code, x, y] = parts.each_ref().map(new);
                closure(move |on, base| {
                    let (code, x, y) = (code.run(on, base), x.run(on, base), y.run(on, base));
                    on.rom_dot(code, x, y).into()
                })
            }
            Expr::Builtin(builtin) => closure(move |on, _| on.builtin(builtin)),
            Expr::StateDefined(index) => Self::Defined(index),
            Expr::MemoryDefined(memory, ref index) => {
                let index = new(index);
                closure(move |on, base| {
                    let index = index.run(on, base);
                    on.is_defined(memory, index).into()
                })
            }
            Expr::Report(rule, ref message) => {
                let message = message.clone();
                statement(move |on, _| on.report(rule, || message.to_string()))
            }
        }
    }
}

fn block(mut parts: Vec<Code>) -> Code {
    let Some(last) = parts.pop() else { return Code::Int(0) };
    parts.retain(|part| !matches!(part, Code::Int(_)));
    if parts.is_empty() {
        return last;
    }
    closure(move |on, base| {
        for part in &parts {
            part.run(on, base);
        }
        last.run(on, base)
    })
}

/// Most conditions compare a register with a constant.
fn conditional([test, yes, no]: [Code; 3], condition: &Expr) -> Code {
    if let Expr::Binary(Op::Eq, parts) = condition
        && let [Expr::State(index), Expr::Int(value)] = **parts
    {
        return closure(move |on, base| {
            if on.state(index) == value { &yes } else { &no }.run(on, base)
        });
    }
    closure(move |on, base| if test.run(on, base) != 0 { &yes } else { &no }.run(on, base))
}

/// Each operator gets closures of its own, with one for a constant on the right.
fn binary(op: Op, [a, b]: [Code; 2]) -> Code {
    macro_rules! each {
        ($($op:ident)*) => {
            match (op, b) {
                (Op::And, b) => closure(move |on, base| (a.run(on, base) != 0 && b.run(on, base) != 0).into()),
                (Op::Or, b) => closure(move |on, base| (a.run(on, base) != 0 || b.run(on, base) != 0).into()),
                $(
                    (Op::$op, Code::Int(b)) => closure(move |on, base| Op::$op.apply(a.run(on, base), b)),
                    (Op::$op, b) => closure(move |on, base| Op::$op.apply(a.run(on, base), b.run(on, base))),
                )*
            }
        };
    }
    each!(Eq Ne Lt Le Gt Ge BitOr BitXor BitAnd Shl Shr Add Sub Mul Div Rem Min Max)
}
