//! `use` lines that hold only what a file needs.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;

/// `body`, after those of `imports` that it names. An import has at most one pair of braces.
pub fn with_needed(imports: TokenStream, body: TokenStream) -> TokenStream {
    let mut names = HashSet::new();
    find_names(body.clone(), &mut names);
    let is_needed =
        |path: &&[TokenTree]| path.last().is_some_and(|name| names.contains(&name.to_string()));
    let mut file = TokenStream::new();
    for import in Vec::from_iter(imports).split(|token| is_sign(token, ';')) {
        match import {
            [start @ .., TokenTree::Group(list)] => {
                let list = Vec::from_iter(list.stream());
                let paths = list.split(|token| is_sign(token, ',')).filter(is_needed);
                file.extend(line(quote!(#(#start)*), paths.map(|path| quote!(#(#path)*))));
            }
            _ if is_needed(&import) => file.extend(quote!(#(#import)*;)),
            _ => {}
        }
    }
    file.extend(body);
    file
}

/// `start`, such as `pub use path::`, with the names of each list that is wanted, in order.
pub fn chosen<const N: usize>(start: TokenStream, lists: [(bool, TokenStream); N]) -> TokenStream {
    let wanted = lists.into_iter().filter(|(is_wanted, _)| *is_wanted).flat_map(|(_, list)| list);
    let mut names: Vec<_> = wanted.filter(|token| !is_sign(token, ',')).collect();
    names.sort_by_cached_key(TokenTree::to_string);
    line(start, names.into_iter().map(TokenStream::from))
}

fn line(start: TokenStream, paths: impl Iterator<Item = TokenStream>) -> TokenStream {
    match &Vec::from_iter(paths)[..] {
        [] => TokenStream::new(),
        [only] => quote!(#start #only;),
        paths => quote!(#start { #(#paths),* };),
    }
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(own) if own.as_char() == sign)
}

/// Finds the names that must be in scope: the types, modules and functions that start a path.
fn find_names(code: TokenStream, names: &mut HashSet<String>) {
    let tokens = Vec::from_iter(code);
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(_) if index > 0 && is_sign(&tokens[index - 1], '#') => {}
            TokenTree::Group(group) => find_names(group.stream(), names),
            TokenTree::Ident(name) if starts_path(&tokens[..index]) => {
                let name = name.to_string();
                if name.starts_with(char::is_uppercase) || is_no_variable(&tokens[index + 1..]) {
                    names.insert(name);
                }
            }
            _ => {}
        }
    }
}

/// Whether a name after these tokens is neither a member of something, nor being defined.
fn starts_path(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Punct(first), second] if first.spacing() == Spacing::Joint => {
            !(first.as_char() == ':' && is_sign(second, ':'))
        }
        [.., TokenTree::Ident(keyword)] => keyword != "fn" && keyword != "type",
        [.., last] => !is_sign(last, '.'),
        [] => true,
    }
}

/// Whether a name before these tokens is that of a module or a function.
fn is_no_variable(after: &[TokenTree]) -> bool {
    match after {
        [TokenTree::Group(arguments), ..] => arguments.delimiter() == Delimiter::Parenthesis,
        [first, second, ..] => is_sign(first, ':') && is_sign(second, ':'),
        _ => false,
    }
}
