//! The keys of a module.

use super::Shape::{Choice, Either, Inline, List, Map, Open};
use super::*;

pub static MODULE: Record = Record {
    name: "module",
    keys: &[
        FORMAT,
        may("kind", Choice(&["module"]), "What the file describes. A module may leave it out."),
        EXTENDS,
        may("name", TEXT, "The part number. By default, the file's stem."),
        SUMMARY,
        needs("controller", Either(&[FILE, Inline("controller")]), "The controller chip."),
        may(
            "font",
            Either(&[FILE, Inline("font")]),
            "The character ROM, where it is not the controller's usual one.",
        ),
        may("characters", SIZE, "Columns and rows of text, such as `16x2`."),
        may("dots", SIZE, "Width and height of a graphic panel, such as `128x64`."),
        may(
            "cell",
            SIZE,
            "The dots in a character cell. By default `5x8`, or `8x8` on a graphic panel.",
        ),
        may(
            "row_addresses",
            List(&List(&INTEGER)),
            "The address of each row's first cell, on one chip. A row that is a list is split evenly among its addresses. By default, the controller's `row_address`.",
        ),
        needs(
            "interfaces",
            List(&Choice(&["parallel4", "parallel8", "i2c", "spi"])),
            "The buses that the connector offers. `parallel4` also allows a PCF8574 backpack.",
        ),
        may("chips", Shape::Record(&CHIPS), "How several controllers share the glass."),
        may("settings", Map(&EXPRESSION), "Values for the controller's `settings`."),
        may(
            "overrides",
            Map(&Open("any")),
            "Keys laid over the controller's, such as slower times or other pin names.",
        ),
        may("pinout", Map(&Either(&[TEXT, Shape::Record(&PIN)])), "The connector, by pin number."),
        may(
            "jumpers",
            List(&Shape::Record(&JUMPER)),
            "The I2C addresses that the board can give. By default, all of the controller's.",
        ),
        may("look", Shape::Record(&LOOK), "Dimensions and colours, for pictures and docs."),
        may("properties", Map(&TEXT), "Other facts for the docs, by name."),
        may("electrical", List(&Shape::Record(&LIMIT)), "Operating conditions."),
        may(
            "absolute_maximum",
            List(&Shape::Record(&LIMIT)),
            "Limits beyond which the module is damaged.",
        ),
        SOURCES,
        ASSUMPTIONS,
        ERRATA,
        TODO,
    ],
};

static CHIPS: Record = Record {
    name: "chip layout",
    keys: &[
        needs(
            "layout",
            Choice(&["stacked", "side-by-side"]),
            "How the glass is split evenly among the chips, the first at the top left.",
        ),
        may("enables", List(&TEXT), "Each chip's own enable pin."),
        may("selects", List(&TEXT), "Each chip's own select pin, where they share the strobe."),
    ],
};

static PIN: Record = Record {
    name: "pin",
    keys: &[
        needs(
            "name",
            TEXT,
            "The name on the sheet. It is matched by its letters and digits alone.",
        ),
        may("doc", TEXT, "What the pin does."),
    ],
};

static JUMPER: Record = Record {
    name: "jumper setting",
    keys: &[
        needs("address", INTEGER, "The 7-bit I2C address."),
        may("closed", List(&TEXT), "The jumpers that are bridged."),
        may("open", List(&TEXT), "The jumpers that are not."),
        may("default", FLAG, "Whether the module is sold so. Otherwise the first entry is."),
    ],
};

static LOOK: Record = Record {
    name: "look",
    keys: &[
        may("outline", SIZE, "The module's width, height and depth, in mm."),
        may("view_area", SIZE, "The window in the bezel, in mm."),
        may("active_area", SIZE, "The area that the dots cover, in mm."),
        may("dot_size", SIZE, "One dot, in mm."),
        may("dot_pitch", SIZE, "From one dot to the next, in mm."),
        may("cell_pitch", SIZE, "From one character cell to the next, in mm."),
        may("colours", Shape::Record(&COLOURS), "The colours of the glass."),
    ],
};

static COLOURS: Record = Record {
    name: "colour set",
    keys: &[
        needs("background", TEXT, "Between the dots, as `\"#RRGGBB\"` in quotes."),
        may("off", TEXT, "A dot that is off. By default, the background."),
        needs("on", TEXT, "A dot that is on, as `\"#RRGGBB\"` in quotes."),
    ],
};

static LIMIT: Record = Record {
    name: "limit",
    keys: &[
        needs("item", TEXT, "What is limited."),
        may("min", TEXT, "The least value, with its unit."),
        may("typical", TEXT, "The usual value."),
        may("max", TEXT, "The greatest value."),
        may("condition", TEXT, "When the figures hold."),
    ],
};
