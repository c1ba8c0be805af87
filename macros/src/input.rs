//! What the macro is given.

use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

const USAGE: &str = "expected a module's name or path in quotes, or `yaml = \"...\"`";

mod keyword {
    syn::custom_keyword!(yaml);
}

pub struct Description {
    /// Whether `literal` is the description itself, and not its name or path.
    pub is_yaml: bool,
    pub literal: LitStr,
}

impl Parse for Description {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        read(input).map_err(|error| Error::new(error.span(), USAGE))
    }
}

fn read(input: ParseStream<'_>) -> Result<Description> {
    let is_yaml = input.parse::<Option<keyword::yaml>>()?.is_some();
    if is_yaml {
        input.parse::<Token![=]>()?;
    }
    let literal = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if input.is_empty() { Ok(Description { is_yaml, literal }) } else { Err(input.error(USAGE)) }
}
