//! A description keeps the names of its procedures, even if a later release gives every display a
//! method of that name.

use panelgen_model::Procedure;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// `items`, less the methods in `impl Display` blocks that are named like one of `procedures`.
pub fn give_way(items: TokenStream, procedures: &[Procedure]) -> TokenStream {
    if procedures.is_empty() {
        return items;
    }
    let is_taken = |method: &[TokenTree]| {
        let name = method.iter().skip_while(|token| !is_word(token, "fn")).nth(1);
        name.is_some_and(|name| procedures.iter().any(|own| is_word(name, &own.name)))
    };
    let mut kept = TokenStream::new();
    for item in Vec::from_iter(items).split_inclusive(ends_item) {
        match item {
            [head @ .., TokenTree::Group(body)] if is_inherent(head) => {
                let methods = Vec::from_iter(body.stream());
                let methods = methods.split_inclusive(ends_item).filter(|own| !is_taken(own));
                let body = Group::new(Delimiter::Brace, methods.flatten().cloned().collect());
                kept.extend(head.iter().cloned().chain([body.into()]));
            }
            _ => kept.extend(item.iter().cloned()),
        }
    }
    kept
}

fn is_inherent(head: &[TokenTree]) -> bool {
    let has = |word| head.iter().any(|token| is_word(token, word));
    has("impl") && has("Display") && !has("for") && !has("fn")
}

fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(sign) => sign.as_char() == ';',
        _ => false,
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}
