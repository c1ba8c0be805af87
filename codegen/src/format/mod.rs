//! Prints tokens as source for people. prettyplease does the work, and this tidies after it.

mod breaks;
mod comments;
mod indents;
mod joins;
mod line;
mod reflow;
mod spacing;

use std::mem::take;

use proc_macro2::TokenStream;
use syn::{Attribute, File, ImplItem, Item, ItemImpl, parse_quote};

use self::spacing::Entry;
use crate::Error;

pub fn file(tokens: TokenStream) -> Result<String, Error> {
    let bug = |error| Error::bug("the driver is not Rust", error);
    let File { attrs, items, .. } = syn::parse2(tokens).map_err(bug)?;
    let head = unparse(attrs, Vec::new());
    let body = self::items(items).map_err(bug)?;
    Ok(if head.is_empty() { body } else { format!("{}\n\n{body}", head.trim_end()) })
}

fn items(items: Vec<Item>) -> syn::Result<String> {
    let entry = |own: Item| Ok(Entry { run: spacing::run(&own), text: item(own)? });
    Ok(spacing::join(items.into_iter().map(entry).collect::<syn::Result<_>>()?))
}

/// prettyplease writes no blank lines, so an item that holds others is printed without them first.
fn item(mut item: Item) -> syn::Result<String> {
    let inner = match &mut item {
        Item::Impl(block) => {
            spacing::join(take(&mut block.items).into_iter().map(member).collect())
        }
        Item::Mod(module) => match &mut module.content {
            Some((_, content)) => indent(&items(take(content))?),
            None => String::new(),
        },
        Item::Macro(call) => {
            indent(&items(syn::parse2::<File>(take(&mut call.mac.tokens))?.items)?)
        }
        _ => String::new(),
    };
    let shell = tidy(item);
    Ok(match shell.strip_suffix("}\n") {
        Some(head) if !inner.is_empty() => format!("{head}\n{inner}}}\n"),
        _ => shell,
    })
}

fn member(member: ImplItem) -> Entry {
    let run = spacing::member_run(&member);
    let block = tidy(Item::Impl(ItemImpl { items: vec![member], ..parse_quote!(impl T {}) }));
    let text = block.split_once('\n').and_then(|(_, rest)| rest.strip_suffix("}\n"));
    Entry { run, text: text.unwrap_or_default().to_owned() }
}

fn tidy(item: Item) -> String {
    comments::trail(reflow::reflow(&unparse(Vec::new(), vec![item])))
}

fn unparse(attrs: Vec<Attribute>, items: Vec<Item>) -> String {
    prettyplease::unparse(&File { attrs, items, ..parse_quote!() })
}

fn indent(text: &str) -> String {
    let lines = text.split_inclusive('\n');
    lines.flat_map(|line| [if line == "\n" { "" } else { line::STEP }, line]).collect()
}
