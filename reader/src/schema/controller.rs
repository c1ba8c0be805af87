//! The keys of a controller, its state and its instructions.

use super::Shape::{Choice, List, Map};
use super::bus::{BUSES, PINS, READY};
use super::surface::{ACCESS, GRAPHICS, PROCEDURE, SCAN, TEXT_SURFACE};
use super::*;

pub static CONTROLLER: Record = Record {
    name: "controller",
    keys: &[
        FORMAT,
        may("kind", Choice(&["controller"]), "What the file describes."),
        EXTENDS,
        needs("name", TEXT, "The chip's part number."),
        SUMMARY,
        may(
            "compatible",
            List(&TEXT),
            "Part numbers of chips that take the same instructions, by which `import` knows them.",
        ),
        may("font", FILE, "The usual character ROM."),
        may("oscillator", OSCILLATOR, "The range of the chip's clock, if any time depends on it."),
        may("power_on", DURATION, "How long after power-on the chip takes no transfer."),
        may("settings", Map(&SETTING), "Constants that a module may choose."),
        may("pins", PINS, "Control pins outside the bus."),
        needs("buses", BUSES, "The buses that the chip has."),
        may(
            "arguments",
            Choice(&["after", "before"]),
            "Whether arguments follow their command, as by default, or come first.",
        ),
        may("ready", READY, "How to poll the chip."),
        may("state", Map(&STATE), "The chip's registers."),
        may("memories", Map(&MEMORY), "The chip's RAM."),
        may("modes", Map(&MODE), "States that the driver tracks in its types."),
        may("functions", Map(&FUNCTION), "Expressions that several effects or the scan share."),
        needs("instructions", Map(&INSTRUCTION), "The instruction table."),
        needs("start_up", STEPS, "From power-on, or any state, to a configured chip."),
        needs("write", ACCESS, "How a driver writes a run of bytes to RAM."),
        may("read", ACCESS, "How a driver reads a run of bytes from RAM."),
        may("text", TEXT_SURFACE, "What the text layer needs."),
        may("graphics", GRAPHICS, "What the graphics layer needs."),
        may("procedures", Map(&PROCEDURE), "Further methods of the display."),
        needs("scan", SCAN, "How RAM becomes dots."),
        SOURCES,
        ASSUMPTIONS,
        ERRATA,
        TODO,
    ],
};

const OSCILLATOR: Shape = record!(
    "oscillator",
    [
        needs("min", FREQUENCY, "The slowest part. Drivers wait for it by default."),
        needs("typical", FREQUENCY, "The usual part."),
        needs("max", FREQUENCY, "The fastest part."),
    ]
);

const SETTING: Shape = record!(
    "setting",
    [needs("default", EXPRESSION, "The value, from the geometry and the settings above."), DOC,]
);

const STATE: Shape = record!(
    "state variable",
    [
        may("bits", INTEGER, "Its width, 1 to 32. Give this, `range` or `values`."),
        may("range", RANGE, "The values that it takes."),
        may("values", VALUES, "Names for its values, counted from 0 or each with its code."),
        needs(
            "reset",
            Shape::Scalar("expression, name or `undefined`"),
            "Its value after power-on and reset."
        ),
        may("kept", FLAG, "Whether it keeps its value through the reset pin."),
        may(
            "internal",
            FLAG,
            "Whether it is only bookkeeping, which the emulator's `State` leaves out."
        ),
        DOC,
    ]
);

const MEMORY: Shape = record!(
    "memory",
    [
        needs("size", EXPRESSION, "Its length in bytes."),
        needs(
            "reset",
            Shape::Scalar("integer or `undefined`"),
            "Every byte's value after power-on and reset."
        ),
        may("kept", FLAG, "Whether it keeps its contents through the reset pin."),
        DOC,
    ]
);

const MODE: Shape = record!(
    "mode",
    [
        needs("values", VALUES, "Names for its values, counted from 0 or each with its code."),
        needs("reset", NAME, "Its value after power-on and reset."),
        may(
            "usual",
            List(&NAME),
            "What an instruction requires if its `requires` does not name this mode."
        ),
        may("decodes", FLAG, "Whether the chip uses it to tell instructions apart."),
        may(
            "rule",
            Choice(&[
                "undefined-instruction",
                "undefined-address",
                "undefined-state",
                "stale-read"
            ]),
            "What the emulator reports if it is wrong."
        ),
        may("free", FLAG, "Whether a procedure may leave it at any value."),
        may("hint", TEXT, "What the compiler and the emulator tell a person who got it wrong."),
        DOC,
    ]
);

const FUNCTION: Shape = record!(
    "function",
    [
        may("parameters", List(&NAME), "The names of its arguments."),
        needs("body", EXPRESSION, "What it does and returns."),
        DOC,
    ]
);

const INSTRUCTION: Shape = record!(
    "instruction",
    [
        needs("bits", List(&PATTERN), "Its transfer, or its transfers in the order sent."),
        may("index", PATTERN, "A transfer that selects it, and stays in force."),
        may("fields", Map(&FIELD), "Its arguments, or for a read its results."),
        may("time", TIME, "How long the chip is busy afterwards. By default, not at all."),
        may("margin", TIME, "Further time that drivers wait, and the emulator does not demand."),
        may("ready", PATTERN, "The status to wait for before it, in place of the controller's."),
        may("requires", Map(&List(&NAME)), "For each mode, the values that allow it, or `any`."),
        may("sets", Map(&NAME), "For each mode, its new value, or the field that gives it."),
        may("forbid", List(&FORBID), "Combinations of fields that drivers refuse."),
        may("gaps", List(&GAP), "Waits during start-up that the emulator demands before it."),
        may("effect", EXPRESSION, "What it does to state and memory."),
        may("unmodelled", TEXT, "What it does on a real chip that the emulator does not draw."),
        DOC,
        TODO,
    ]
);

const FIELD: Shape = record!(
    "field",
    [
        may("symbol", TEXT, "What the pattern calls it. By default, its name."),
        may("values", VALUES, "Names for its values, counted from 0 or each with its code."),
        may("range", RANGE, "The legal values. By default, all that fit."),
        may("step", INTEGER, "The distance between legal values."),
        may("bias", INTEGER, "Added to the value on the bus: -1 where a sheet prints `Hp - 1`."),
        may(
            "lenient",
            FLAG,
            "Whether the effect also runs for illegal values. By default the emulator reports them and does nothing."
        ),
        may("type", TEXT, "The name of its Rust type. By default, its own name in camel case."),
        DOC,
    ]
);

const FORBID: Shape = record!(
    "forbidden combination",
    [
        needs("when", EXPRESSION, "The condition, over the fields and `bus_width`."),
        needs("message", TEXT, "Why it is forbidden."),
    ]
);

const GAP: Shape = record!(
    "gap",
    [
        needs("when", EXPRESSION, "When it applies."),
        needs("time", DURATION, "The least time since the instruction before."),
    ]
);
