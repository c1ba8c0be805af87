//! An expression with what is known of it before it runs: its range and its cost.

use panelgen_model::expr::{Expr, Op, Range};

pub const ANY: Range = (i64::MIN, i64::MAX);

#[derive(Clone)]
pub struct Typed {
    pub expr: Expr,
    pub range: Range,
    pub bounds: Range,
    pub cost: u64,
    pub depth: usize,
    /// Whether leaving it out could change anything but its own value.
    pub acts: bool,
}

impl Typed {
    pub fn leaf(expr: Expr, range: Range) -> Self {
        Self { expr, range, bounds: range, cost: 1, depth: 1, acts: false }
    }

    pub fn int(value: i64) -> Self {
        Self::leaf(Expr::Int(value), (value, value))
    }

    /// A node over `parts`, each of which runs at most once.
    pub fn over(parts: Vec<Self>, range: Range, build: impl FnOnce(Vec<Expr>) -> Expr) -> Self {
        let bounds = parts.iter().fold(range, |bounds, part| union(bounds, part.bounds));
        let cost = parts.iter().fold(1u64, |cost, part| cost.saturating_add(part.cost));
        let depth = parts.iter().map(|part| part.depth).max().unwrap_or(0) + 1;
        let acts = parts.iter().any(|part| part.acts);
        let expr = build(parts.into_iter().map(|part| part.expr).collect());
        Self { expr, range, bounds, cost, depth, acts }
    }

    pub fn boxed<const N: usize>(
        parts: [Self; N],
        range: Range,
        build: impl FnOnce(Box<[Expr; N]>) -> Expr,
    ) -> Self {
        Self::over(parts.into(), range, |parts| {
            let mut parts = parts.into_iter();
            build(Box::new(std::array::from_fn(|_| parts.next().unwrap_or(Expr::Int(0)))))
        })
    }

    pub fn wrap(self, range: Range, build: impl FnOnce(Box<Expr>) -> Expr) -> Self {
        Self::boxed([self], range, |parts| {
            let [part] = *parts;
            build(Box::new(part))
        })
    }

    pub fn acting(self) -> Self {
        Self { acts: true, ..self }
    }

    pub fn block(mut parts: Vec<Self>) -> Self {
        match parts.last().map(|last| last.range) {
            Some(range) if parts.len() > 1 => Self::over(parts, range, Expr::Block),
            _ => parts.pop().unwrap_or(Self::int(0)),
        }
    }

    pub fn choose(condition: Self, yes: Self, no: Self) -> Self {
        match condition.expr {
            Expr::Int(0) => no,
            Expr::Int(_) => yes,
            _ => {
                let (range, cheaper) = (union(yes.range, no.range), yes.cost.min(no.cost));
                let both = Self::boxed([condition, yes, no], range, Expr::If);
                Self {
                    cost: if both.cost == u64::MAX { both.cost } else { both.cost - cheaper },
                    ..both
                }
            }
        }
    }

    /// Applies `op`, and drops what makes no difference, so that drivers get plain code.
    pub fn binary(op: Op, a: Self, b: Self) -> Self {
        use Op::*;
        let range = result_range(op, a.range, b.range);
        if range.0 == range.1 && !a.acts && !b.acts {
            return Self::int(range.0);
        }
        let is_truth = |side: &Self| side.range.0 >= 0 && side.range.1 <= 1;
        let below = |limit: i64| a.range.0 >= 0 && a.range.1 < limit;
        match (op, &a.expr, &b.expr) {
            (Add | Sub | BitOr | BitXor | Shl | Shr, _, Expr::Int(0))
            | (Mul | Div, _, Expr::Int(1)) => a,
            (Add | BitOr | BitXor, Expr::Int(0), _) | (Mul, Expr::Int(1), _) => b,
            (Rem, _, &Expr::Int(limit)) if below(limit) => a,
            (BitAnd, _, &Expr::Int(mask))
                if mask == ones(mask) && below(mask.saturating_add(1)) =>
            {
                a
            }
            (And, _, Expr::Int(1)) | (Or, _, Expr::Int(0)) if is_truth(&a) => a,
            (And, Expr::Int(1), _) | (Or, Expr::Int(0), _) if is_truth(&b) => b,
            _ => {
                // The type that a driver computes in must be wider than any shift.
                let widest = if matches!(op, Shl | Shr) { 1 << b.range.1.clamp(0, 62) } else { 0 };
                let typed = Self::boxed([a, b], range, |parts| Expr::Binary(op, parts));
                Self { bounds: union(typed.bounds, (0, widest)), ..typed }
            }
        }
    }
}

fn union(a: Range, b: Range) -> Range {
    (a.0.min(b.0), a.1.max(b.1))
}

/// The least run of ones that covers a value that is not negative.
fn ones(value: i64) -> i64 {
    u64::MAX.checked_shr(value.max(0).leading_zeros()).unwrap_or(0) as i64
}

fn result_range(op: Op, a: Range, b: Range) -> Range {
    if a.0 == a.1 && b.0 == b.1 {
        let value = op.apply(a.0, b.0);
        return (value, value);
    }
    let corners = |f: fn(i128, i128) -> i128| {
        let all =
            [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)].map(|(x, y)| f(x.into(), y.into()));
        let (least, most) =
            all.iter().fold((i128::MAX, i128::MIN), |(l, m), &v| (l.min(v), m.max(v)));
        i64::try_from(least).ok().zip(i64::try_from(most).ok()).unwrap_or(ANY)
    };
    let unsigned = a.0 >= 0 && b.0 >= 0;
    let apart = a.1 < b.0 || b.1 < a.0;
    let never_zero = |range: Range| range.0 > 0 || range.1 < 0;
    match op {
        Op::And if a == (0, 0) || b == (0, 0) => (0, 0),
        Op::Or if never_zero(a) || never_zero(b) => (1, 1),
        Op::Eq if apart => (0, 0),
        Op::Ne if apart => (1, 1),
        Op::Or | Op::And | Op::Eq | Op::Ne => (0, 1),
        Op::Lt => corners(|x, y| (x < y).into()),
        Op::Le => corners(|x, y| (x <= y).into()),
        Op::Gt => corners(|x, y| (x > y).into()),
        Op::Ge => corners(|x, y| (x >= y).into()),
        Op::Add => corners(|x, y| x + y),
        Op::Sub => corners(|x, y| x - y),
        Op::Mul => corners(|x, y| x * y),
        Op::Min => corners(Ord::min),
        Op::Max => corners(Ord::max),
        Op::Shl => corners(|x, y| x << y.clamp(0, 63)),
        Op::Shr => corners(|x, y| x >> y.clamp(0, 63)),
        Op::Div if b.0 > 0 => corners(i128::div_euclid),
        Op::Rem if unsigned && b.1 > 0 => (0, a.1.min(b.1 - 1)),
        Op::Rem if b.0 > 0 => (0, b.1 - 1),
        Op::BitAnd if unsigned => (0, a.1.min(b.1)),
        Op::BitAnd if a.0 >= 0 => (0, a.1),
        Op::BitAnd if b.0 >= 0 => (0, b.1),
        Op::BitOr if unsigned => (a.0.max(b.0), ones(a.1.max(b.1)).min(a.1.saturating_add(b.1))),
        Op::BitXor if unsigned => (0, ones(a.1.max(b.1))),
        Op::Div | Op::Rem | Op::BitAnd | Op::BitOr | Op::BitXor => ANY,
    }
}
