//! A driver's tree of modules, as files or nested into one another.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::rust::{doc_lines, ident};

/// A module.
pub struct Source {
    name: &'static str,
    /// A module is public if it has docs.
    doc: Option<&'static str>,
    feature: Option<&'static str>,
    children: Vec<Self>,
    items: TokenStream,
}

impl Source {
    pub fn new(name: &'static str, items: TokenStream) -> Self {
        Self { name, doc: None, feature: None, children: Vec::new(), items }
    }

    pub fn public(self, doc: &'static str) -> Self {
        Self { doc: Some(doc), ..self }
    }

    pub fn feature(self, feature: &'static str) -> Self {
        Self { feature: Some(feature), ..self }
    }

    pub fn children(self, children: impl IntoIterator<Item = Option<Self>>) -> Self {
        Self { children: children.into_iter().flatten().collect(), ..self }
    }

    /// This module's items, with its children's inside them.
    pub fn into_nested(self, cx: &Context<'_>) -> TokenStream {
        let nest = |child: Self| {
            let (head, feature) = (child.head(), child.feature);
            let items = child.into_nested(cx);
            gated(cx, feature, quote!(#head { #items }))
        };
        self.children.into_iter().map(nest).chain([self.items]).collect()
    }

    /// Adds this module's file in `folder`, and then its children's.
    #[cfg(feature = "package")]
    pub fn add_files(self, cx: &Context<'_>, folder: &str, files: &mut Vec<(String, TokenStream)>) {
        let declare = |child: &Self| {
            let head = child.head();
            gated(cx, child.feature, quote!(#head;))
        };
        let items = self.children.iter().map(declare).chain([self.items]).collect();
        let path = format!("{folder}{}", self.name);
        let below = if path == "lib" { String::new() } else { format!("{path}/") };
        files.push((path, items));
        self.children.into_iter().for_each(|child| child.add_files(cx, &below, files));
    }

    fn head(&self) -> TokenStream {
        let (doc, name) = (doc_lines(self.doc), ident(self.name));
        let visibility = self.doc.map(|_| quote!(pub));
        quote!(#doc #visibility mod #name)
    }
}

fn gated(cx: &Context<'_>, feature: Option<&str>, item: TokenStream) -> TokenStream {
    match feature {
        Some(feature) => cx.with_feature(feature, item),
        None => item,
    }
}
