//! Generates a display driver from a YAML description, as a macro. See [`driver!`].

use std::path::PathBuf;

use litrs::StringLit;
use panelgen_codegen::{LIBRARY, expand};
use panelgen_reader::{Error, Input, Outcome};
use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

const USAGE: &str = "expected a module's name or path in quotes, or `yaml = \"...\"`";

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
pub fn driver(input: TokenStream) -> TokenStream {
    let tokens = flatten(input);
    let (is_yaml, literal) = match &tokens[..] {
        [literal] => (false, literal),
        [key, equals, literal] if key.to_string() == "yaml" && equals.to_string() == "=" => {
            (true, literal)
        }
        _ => return error(USAGE, Span::call_site()),
    };
    let Ok(text) = StringLit::parse(literal.to_string()) else {
        return error(USAGE, literal.span());
    };
    let input = if is_yaml {
        Input::Text { stem: "inline", yaml: text.value() }
    } else {
        Input::Named(text.value())
    };
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let Outcome { result, paths } = LIBRARY.load_in(&root, input);
    let show = |message: &String| match message.strip_prefix("warning: ") {
        Some(message) => warning(message, literal.span()),
        None => error(message.trim_start_matches("error: "), literal.span()),
    };
    let loaded = match result {
        Ok(loaded) => loaded,
        Err(Error::Invalid(report)) => return report.messages(false).iter().map(show).collect(),
        Err(unreadable) => return show(&unreadable.to_string()),
    };
    let driver = match expand(&loaded).map(|code| code.parse::<TokenStream>()) {
        Ok(Ok(driver)) => driver,
        Ok(Err(error)) => {
            show(&format!("the driver is not Rust, which is a bug in panelgen: {error}"))
        }
        Err(error) => show(&error.to_string()),
    };
    // Including a file is the one stable way to make the compiler watch it.
    let watch = |path: &PathBuf| {
        format!("const _: &[u8] = include_bytes!({:?});", path.to_string_lossy()).parse()
    };
    let warnings = loaded.warnings.messages(false);
    paths.iter().flat_map(watch).chain(warnings.iter().map(show)).chain([driver]).collect()
}

/// Without the invisible groups that another macro's arguments come in, or a last comma.
fn flatten(input: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    };
    let mut tokens: Vec<_> = input.into_iter().flat_map(open).collect();
    tokens.pop_if(|last| last.to_string() == ",");
    tokens
}

/// A compiler warning at `span`.
fn warning(message: &str, span: Span) -> TokenStream {
    let item = format!("#[deprecated = {message:?}] struct Description; let _ = Description;");
    let body = item.parse::<TokenStream>().unwrap_or_default().into_iter();
    let body = Group::new(Delimiter::Brace, body.map(|token| place(token, span)).collect());
    [
        "const _: () =".parse().unwrap_or_default(),
        TokenStream::from(TokenTree::from(body)),
        ";".parse().unwrap_or_default(),
    ]
    .into_iter()
    .collect()
}

/// A compiler error at `span`.
fn error(message: &str, span: Span) -> TokenStream {
    let name: TokenStream = "::core::compile_error!".parse().unwrap_or_default();
    let argument = Group::new(Delimiter::Brace, TokenTree::from(Literal::string(message)).into());
    name.into_iter().chain([argument.into()]).map(|token| place(token, span)).collect()
}

fn place(mut token: TokenTree, span: Span) -> TokenTree {
    token.set_span(span);
    token
}
