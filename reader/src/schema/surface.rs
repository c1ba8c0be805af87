//! The keys of a controller's procedures, surfaces and scan.

use super::Shape::{Choice, Map};
use super::*;

pub(super) const ACCESS: Shape = record!(
    "RAM access",
    [
        needs(
            "instruction",
            NAME,
            "The instruction for each byte: one transfer with one 8-bit field."
        ),
        may("before", STEPS, "Sent before the run."),
        may("after", STEPS, "Sent after the run."),
        may("dummies", INTEGER, "Reads to throw away first."),
    ]
);

pub(super) const TEXT_SURFACE: Shape = record!(
    "text surface",
    [
        needs(
            "row_address",
            EXPRESSION,
            "The address of the first cell of `row`, unless the module gives `row_addresses`."
        ),
        needs("locate", STEPS, "Moves the cursor."),
        may("enter", STEPS, "Sets the chip up for text."),
        may("clear", STEPS, "Blanks the text. By default, drivers write spaces."),
        may("show", STEPS, "Turns the display and the cursor on or off."),
        may("home", STEPS, "Undoes scrolling."),
        may("scroll", STEPS, "Shifts the display by one cell."),
        may("direction", STEPS, "Sets which way the cursor moves."),
        may("cursor_follows", FLAG, "Whether a write moves the visible cursor, as by default."),
        may(
            "overlay",
            FLAG,
            "Whether text and dots have separate RAM, so that switching between them clears neither."
        ),
        may("glyphs", GLYPHS, "Custom glyphs."),
    ]
);

const GLYPHS: Shape = record!(
    "glyph RAM",
    [
        needs("slots", EXPRESSION, "How many there are, up to 8."),
        needs("width", EXPRESSION, "Dots across, up to 8."),
        needs("height", EXPRESSION, "Rows, up to 16."),
        needs("code", EXPRESSION, "The character code that shows `slot`."),
        needs("locate", STEPS, "Points writes at the first row of `slot`."),
    ]
);

pub(super) const GRAPHICS: Shape = record!(
    "graphics surface",
    [
        needs(
            "bytes",
            Choice(&["horizontal", "vertical"]),
            "Which way a byte's eight dots lie. Successive bytes go to the right."
        ),
        needs("first_dot", Choice(&["lsb", "msb"]), "The bit that is leftmost or on top."),
        needs("locate", STEPS, "Points reads and writes at a byte."),
        may(
            "continuous",
            EXPRESSION,
            "Whether writing past the end of a line goes on at the start of the next."
        ),
        may("frames", EXPRESSION, "How many whole pictures RAM holds. By default, 1."),
        may("enter", STEPS, "Sets the chip up for dots."),
        may("show", STEPS, "Turns the display on or off."),
        may("set_dot", STEPS, "Sets one bit of the located byte."),
        may("clear_dot", STEPS, "Clears one bit of the located byte."),
        may("view", STEPS, "Chooses the row of dots that shows at the top."),
        may(
            "view_wraps",
            EXPRESSION,
            "Whether the first rows in RAM follow the last ones when the view is moved."
        ),
    ]
);

pub(super) const PROCEDURE: Shape = record!(
    "procedure",
    [
        may(
            "parameters",
            Map(&RANGE),
            "Its arguments, each with its legal values. `0..=1` makes a `bool`."
        ),
        needs("steps", STEPS, "What it sends, to every chip."),
        DOC,
    ]
);

pub(super) const SCAN: Shape = record!(
    "scan",
    [
        needs(
            "glass",
            Choice(&["characters", "dots"]),
            "Whether the chip drives separate cells or a field of dots."
        ),
        needs("dot", EXPRESSION, "Whether a dot is on."),
        may("code", EXPRESSION, "The character code in a cell, or -1 if none shows."),
        may(
            "text",
            EXPRESSION,
            "Whether the chip now shows text. By default, if there is a `code`."
        ),
        may(
            "columns",
            EXPRESSION,
            "On a field of dots, the cells across that now show. By default, the module's."
        ),
        may(
            "rows",
            EXPRESSION,
            "On a field of dots, the rows that now show. By default, the module's."
        ),
    ]
);
