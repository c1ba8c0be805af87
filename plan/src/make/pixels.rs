//! The programs of greys, colours and paper.

use panelgen_model::expr::Op::{Add, And, Eq, Lt, Ne, Or, Sub};
use panelgen_model::{Access, PixelSurface, Refresh};

use super::{ALL, Maker, branch, flag, stream, wide};
use crate::Name::{
    Across, Bottom, Count, Down, First, Last, Left, Line, MostPartials, NeedsFull, On, OriginX,
    OriginY, Partials, Right, Top, Transposed, WindowLeft, WindowRight, WindowTop,
};
use crate::{Data, Name, Pixels, Program, Send, Step, Task, Value, Variable};

/// An edge that no window has.
const UNKNOWN: i64 = 0xFFFF;

fn area() -> [Value; 4] {
    [Left, Top, Right, Bottom].map(Value::from)
}

impl Maker<'_> {
    pub(super) fn pixels(&mut self, pixels: &PixelSurface) {
        let (whole, write) = (self.module.glass.whole, &self.module.controller.write);
        let planes = [write].into_iter().chain(&pixels.second_plane);
        self.plan.pixels = Some(Pixels {
            width: whole.width,
            height: whole.height,
            unit: pixels.unit,
            flipped: planes.map(|plane| plane.flipped).collect(),
            plane_bytes: pixels.row_bytes(whole.width) * whole.height,
            rows_run_on: pixels.wrap.is_automatic,
            turns: pixels.turn.exists(),
            span: write.span,
        });
        let transposed = if pixels.turn.exists() { Transposed.into() } else { Value::from(false) };
        let width = transposed.clone().choose(whole.height, whole.width);
        let height = transposed.clone().choose(whole.width, whole.height);
        let (origin, move_origin) = self.origin(pixels, &transposed);
        let window = self.window(pixels, origin, [width.clone(), height.clone()]);
        self.passes(pixels, window);

        let orient = self.send("orient", &pixels.turn, &[Across, Down, Transposed].map(flag));
        self.add(Task::Turn, [move_origin, orient].concat());
        let show = self.send("power", &pixels.show, &[flag(On)]);
        self.add(Task::Show, show);
        let scroll = self.send("roll", &pixels.scroll, &[Line, Top, Count].map(wide));
        self.add(Task::Scroll, scroll);
        if pixels.sleep.exists() {
            let sleep = self.send("fall_asleep", &pixels.sleep, &[]);
            self.add(Task::Sleep, sleep);
            let wake = self.send("wake_up", &pixels.wake, &[]);
            self.add(
                Task::Wake,
                [wake, self.call(Task::Turn, []), self.call(Task::Show, [])].concat(),
            );
        }

        let mut start = vec![Step::StartUp];
        start.extend(self.forget_window());
        start.extend(pixels.refresh.as_ref().map(|_| Step::Set(NeedsFull, true.into())));
        start.extend(self.call(Task::Turn, []));
        start.extend(self.clear(Task::WriteWindow, [0.into(), 0.into(), width, height]));
        start.extend(self.call(Task::Show, []));
        self.add(Task::Start, start);
    }

    /// What is added to x and y, and the steps that keep it right after a turn.
    fn origin(&mut self, pixels: &PixelSurface, transposed: &Value) -> ([Value; 2], Program) {
        let [(left, top), .., (flipped_left, flipped_top)] = pixels.origins;
        let column = Value::from(Across).choose(flipped_left, left);
        let row = Value::from(Down).choose(flipped_top, top);
        let mut steps = Vec::new();
        let axes = [(OriginX, left, &column, &row), (OriginY, top, &row, &column)];
        let origin = axes.map(|(name, upright, straight, crossed)| {
            match transposed.clone().choose(crossed.clone(), straight.clone()) {
                fixed @ Value::Number(_) => fixed,
                value => {
                    steps.push(Step::Set(name, value));
                    self.variable(name, upright as i64)
                }
            }
        });
        (origin, steps)
    }

    fn window(
        &mut self,
        pixels: &PixelSurface,
        [x, y]: [Value; 2],
        [width, height]: [Value; 2],
    ) -> Program {
        let [left, top, mut right, mut bottom] = area();
        let is_kept = pixels.wrap.is_automatic;
        // A window need not be filled, and one that reaches the edges suits more of the next ones.
        if is_kept {
            right = bottom.apply(Eq, top.clone().apply(Add, 1)).choose(width, right);
            bottom = height;
        }
        let sides = [
            ("columns", &pixels.columns, x, left, right.round_up(pixels.unit)),
            ("rows", &pixels.rows, y, top, bottom),
        ];
        // The last row changes only with a turn, which makes the driver forget the window.
        let kept: [&[(Name, Name)]; 2] =
            [&[(WindowLeft, First), (WindowRight, Last)], &[(WindowTop, First)]];
        let mut steps = Vec::new();
        for ((name, procedure, origin, start, end), kept) in sides.into_iter().zip(kept) {
            steps.push(Step::Let(First, start.apply(Add, origin.clone())));
            steps.push(Step::Let(Last, end.apply(Add, origin).apply(Sub, 1)));
            let (mut differs, mut send) =
                (Value::from(false), self.send(name, procedure, &[First, Last].map(wide)));
            if !is_kept {
                steps.extend(send);
                continue;
            }
            for &(name, edge) in kept {
                self.plan.variables.push(Variable { name, initial: UNKNOWN, is_address: true });
                differs = differs.apply(Or, Value::from(edge).apply(Ne, name));
                send.insert(send.len().saturating_sub(1), Step::Set(name, edge.into()));
            }
            steps.extend(branch(differs, send, Vec::new()));
        }
        steps
    }

    fn forget_window(&self) -> Option<Step> {
        self.plan.variable(WindowTop).map(|_| Step::ForgetAddress)
    }

    /// Sets the window, and points the next bytes at one RAM.
    fn open(&mut self, window: &Program, name: &str, access: &Access) -> Program {
        let message = self.intern(name, Vec::new(), self.opening(access));
        let head = message.map(|message| Send { message, arguments: Vec::new() });
        [window.clone(), stream(ALL, head, None)].concat()
    }

    /// The programs that write a window's planes, and refresh paper.
    fn passes(&mut self, pixels: &PixelSurface, mut window: Program) {
        let previous = pixels.refresh.as_ref().and_then(|refresh| refresh.previous.as_ref());
        if pixels.second_plane.is_some() || previous.is_some() {
            self.add(Task::SetWindow, window);
            window = self.call(Task::SetWindow, area());
        }
        let open = self.open(&window, "open_ram", &self.module.controller.write);
        self.add(Task::OpenWindow, open);
        let plane = |index| stream(ALL, None, Some(Data::Plane(index)));
        let first = [self.call(Task::OpenWindow, area()), plane(0)].concat();
        let mut planes = first.clone();
        if let Some(second) = &pixels.second_plane {
            planes.extend([self.open(&window, "open_second_plane", second), plane(1)].concat());
        }
        let mut old = Vec::new();
        if let Some(previous) = previous {
            old = [self.open(&window, "open_previous", previous), plane(0)].concat();
        }
        self.add(Task::WriteWindow, [planes.clone(), old.clone()].concat());

        // Paper's previous picture must equal the new one: before a full refresh, and after a
        // partial one, which may also have swapped the two.
        let again = if old.is_empty() { old } else { [old, first].concat() };
        let write = self.call(Task::WriteWindow, area());
        let show = match &pixels.refresh {
            Some(refresh) => self.refresh(refresh, write, [planes, again]),
            None => write,
        };
        self.add(Task::ShowWindow, show);
    }

    fn refresh(
        &mut self,
        refresh: &Refresh,
        mut full: Program,
        [mut partial, again]: [Program; 2],
    ) -> Program {
        let needs_full = self.variable(NeedsFull, 0);
        full.extend(self.forget_window());
        full.extend(self.send("full_refresh", &refresh.full, &[]));
        full.push(Step::Set(NeedsFull, false.into()));
        if !refresh.partial.exists() {
            return full;
        }
        let count = self.variable(Partials, 0);
        let most = self.variable(MostPartials, refresh.partials.into());
        full.push(Step::Set(Partials, 0.into()));
        partial.extend(self.forget_window());
        partial.extend(self.send("partial_refresh", &refresh.partial, &[]));
        partial.push(Step::Set(Partials, count.clone().apply(Add, 1)));
        partial.extend(again);
        branch(needs_full.negated().apply(And, count.apply(Lt, most)), partial, full)
    }
}
