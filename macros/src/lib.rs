//! Generates a display driver from a YAML description, as a macro. See [`driver!`].

mod input;

use std::path::PathBuf;

use panelgen_codegen::{LIBRARY, expand};
use panelgen_reader::{Error, Input, Outcome};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse_macro_input;

use self::input::Description;

/// Expands to a module's driver. Put it in a module of its own.
///
/// ```text
/// mod front { panelgen_macros::driver!("panels/front.yaml"); }
///
/// mod back {
///     panelgen_macros::driver!(yaml = r#"
///         format: 1
///         extends: panels/front.yaml
///         characters: 20x2
///     "#);
/// }
/// ```
///
/// It takes a built-in name, a path from the package's root, or the YAML itself. The crate is
/// compiled again when any file that was read changes.
///
/// Each mistake is a compiler error. Stable Rust gives a macro no warning of its own, so a
/// description's warnings come as those of the `deprecated` lint.
///
/// The crate must depend on `panelgen-runtime`, whose features switch the driver's.
#[proc_macro]
pub fn driver(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    generate(&parse_macro_input!(input as Description)).into()
}

fn generate(Description { is_yaml, literal }: &Description) -> TokenStream {
    let text = literal.value();
    let input =
        if *is_yaml { Input::Text { stem: "inline", yaml: &text } } else { Input::Named(&text) };
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let Outcome { result, paths } = LIBRARY.load_in(&root, input);
    let show = |message: String| diagnostic(&message, literal.span());
    let loaded = match result {
        Ok(loaded) => loaded,
        Err(Error::Invalid(report)) => {
            return report.messages(false).into_iter().map(show).collect();
        }
        Err(unreadable) => return show(unreadable.to_string()),
    };
    let paths = paths.iter().map(|path| path.to_string_lossy());
    let warnings = loaded.warnings.messages(false).into_iter().map(show);
    let driver = expand(&loaded.module).unwrap_or_else(|error| show(error.to_string()));
    quote! {
        // Including a file is the one stable way to make the compiler watch it.
        #(const _: &[u8] = include_bytes!(#paths);)*
        #(#warnings)*
        #driver
    }
}

/// One of the reader's messages, as the compiler's own warning or error at `span`.
fn diagnostic(message: &str, span: Span) -> TokenStream {
    let Some(warning) = message.strip_prefix("warning: ") else {
        return syn::Error::new(span, message.trim_start_matches("error: ")).into_compile_error();
    };
    let deprecated = quote_spanned! {span=>
        #[deprecated = #warning]
        struct Description;
        let _ = Description;
    };
    quote!(const _: () = { #deprecated };)
}
