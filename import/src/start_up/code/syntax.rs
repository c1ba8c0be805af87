//! The parts of a program: its functions and tables, and the extent of a statement.

use super::tokens::Token;

pub type Tokens<'a> = &'a [Token<'a>];

/// A function or, with no name, a block or the statements outside any.
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub body: Tokens<'a>,
}

/// In words and bracketed parts. Prose has no end of a statement to find.
const LONGEST_STATEMENT: usize = 64;

fn is_keyword(word: &str) -> bool {
    matches!(word, "if" | "else" | "for" | "while" | "switch" | "do")
}

/// What is inside the bracket that `tokens` start with, and what follows its partner.
pub fn bracketed<'a>(tokens: Tokens<'a>, open: &str) -> Option<(Tokens<'a>, Tokens<'a>)> {
    let end = tokens.first().filter(|first| first.text == open && first.reach > 0)?.reach;
    Some((tokens.get(1..end)?, tokens.get(end + 1..)?))
}

/// The items of a list with commas.
pub fn items<'a>(list: Tokens<'a>) -> Vec<Tokens<'a>> {
    let mut depth = 0;
    let parts = list.split(|token| {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        depth == 0 && token.text == ","
    });
    parts.filter(|part| !part.is_empty()).collect()
}

/// The block or the statement that `tokens` start with, and what follows it.
pub fn statement(tokens: Tokens<'_>) -> (Tokens<'_>, Tokens<'_>) {
    if let Some(block) = bracketed(tokens, "{") {
        return block;
    }
    let starts = std::iter::successors(Some(0), |&at| Some(at + tokens.get(at)?.reach.max(1)));
    let mut starts = starts.take(LONGEST_STATEMENT).take_while(|&at| at < tokens.len());
    tokens
        .split_at(starts.find(|&at| matches!(tokens[at].text, ";" | "}")).map_or(0, |end| end + 1))
}

/// A function's name and parameters, and the tokens from its `{` on.
fn head(tokens: Tokens<'_>) -> Option<(&str, Tokens<'_>, Tokens<'_>)> {
    let name = tokens.first().filter(|name| name.is_name() && !is_keyword(name.text))?;
    let (parameters, rest) = bracketed(&tokens[1..], "(")?;
    rest.first().filter(|open| open.text == "{")?;
    Some((name.text, parameters, &tokens[parameters.len() + 3..]))
}

/// A printed listing may lack a brace, so the next function also ends a body.
pub fn functions(tokens: Tokens<'_>) -> Vec<Function<'_>> {
    let (mut all, mut rest) = (Vec::new(), tokens);
    while !rest.is_empty() {
        let (name, parameters, from) = head(rest).unwrap_or(("", &[], rest));
        let is_block = from[0].text == "{";
        let mut depth = 0;
        let end = (0..from.len()).find(|&index| {
            let opens = from[index].text == "{";
            let is_own = index > 0 && matches!(from[index - 1].text, "=" | ")" | "else");
            let is_over =
                if is_block { index > 0 && depth == 0 } else { opens && depth <= 0 && !is_own };
            depth += i32::from(opens) - i32::from(from[index].text == "}");
            is_over || index > 0 && head(&from[index..]).is_some()
        });
        let (body, after) = from.split_at(end.unwrap_or(from.len()));
        let names = items(parameters).into_iter().filter_map(|one| Some(one.last()?.text));
        all.push(Function {
            name,
            parameters: names.filter(|name| *name != "void").collect(),
            body,
        });
        rest = after;
    }
    all
}

/// Each array that has its values given, as in `name[] = {1, 2}`.
pub fn arrays(tokens: Tokens<'_>) -> impl Iterator<Item = (&str, Tokens<'_>)> {
    (0..tokens.len()).filter_map(move |index| {
        let (length, _) = bracketed(&tokens[index + 1..], "[")?;
        let rest = &tokens[index + length.len() + 3..];
        let equals = rest.iter().take(2).position(|token| token.text == "=")?;
        Some((tokens[index].text, bracketed(&rest[equals + 1..], "{")?.0))
    })
}
