//! Blank lines: one between any two items, unless they are short and of one kind.

use syn::{ImplItem, Item, UseTree};

/// A printed item.
pub struct Entry {
    pub run: Option<Run>,
    pub text: String,
}

/// A kind of item that can stand in a row.
#[derive(PartialEq)]
pub enum Run {
    Use(Origin),
    Module,
    Constant,
    Type,
    /// An `impl` with nothing in it.
    Marker,
}

#[derive(PartialEq)]
pub enum Origin {
    Standard,
    OtherCrate,
    Driver,
}

fn origin(import: &UseTree) -> Origin {
    match import {
        UseTree::Path(path) if path.ident == "core" || path.ident == "std" => Origin::Standard,
        UseTree::Path(path) if path.ident == "self" || path.ident == "super" => Origin::Driver,
        _ => Origin::OtherCrate,
    }
}

pub fn run(item: &Item) -> Option<Run> {
    match item {
        Item::Use(import) => Some(Run::Use(origin(&import.tree))),
        Item::Mod(_) => Some(Run::Module),
        Item::Const(_) => Some(Run::Constant),
        Item::Type(_) => Some(Run::Type),
        Item::Impl(block) if block.attrs.is_empty() => Some(Run::Marker),
        _ => None,
    }
}

pub fn member_run(member: &ImplItem) -> Option<Run> {
    match member {
        ImplItem::Const(_) => Some(Run::Constant),
        ImplItem::Type(_) => Some(Run::Type),
        _ => None,
    }
}

pub fn join(entries: Vec<Entry>) -> String {
    let (mut out, mut last) = (String::new(), None);
    for Entry { run, text } in entries {
        let mut code = text.lines().filter(|line| !line.trim_ascii_start().starts_with(['/', '#']));
        let run = run.filter(|run| matches!(run, Run::Use(_)) || code.nth(1).is_none());
        if !out.is_empty() && (run.is_none() || run != last) {
            out.push('\n');
        }
        out += &text;
        last = run;
    }
    out
}
