//! The template engine, with the filters that keep a description's text from becoming code.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::Serialize;

use crate::{Error, text};

/// A template's text, by its path below `templates/`.
macro_rules! template {
    ($path:literal) => {
        ($path, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/", $path, ".jinja")))
    };
}
pub(crate) use template;

pub struct Templates(Environment<'static>);

impl Templates {
    pub fn new() -> Result<Self, Error> {
        let mut engine = Environment::new();
        engine.set_syntax(
            SyntaxConfig::builder()
                .trim_blocks(true)
                .lstrip_blocks(true)
                .keep_trailing_newline(true)
                .build()?,
        );
        engine.set_undefined_behavior(UndefinedBehavior::Strict);
        engine.set_auto_escape_callback(|_| AutoEscape::None);
        engine.add_filter("markdown", |plain: &str| text::markdown(plain));
        engine.add_filter("html", |plain: &str| text::html(plain));
        engine.add_filter("string", |plain: &str| format!("{:?}", text::one_line(plain)));
        engine.add_filter("toml", |plain: &str| text::toml_string(plain));
        engine.add_filter("hex", |value: u64| format!("{value:#04X}"));
        Ok(Self(engine))
    }

    pub fn render(
        &self,
        (name, source): (&str, &str),
        data: impl Serialize,
    ) -> Result<String, Error> {
        Ok(self.0.render_named_str(name, source, Serde(data))?)
    }
}

impl From<minijinja::Error> for Error {
    fn from(error: minijinja::Error) -> Self {
        Self::bug("a template failed", error)
    }
}
