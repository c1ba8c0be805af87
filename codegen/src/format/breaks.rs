//! Rules that choose where a long line breaks.

use super::line::{Change, STEP, depth, fits, joined, one_line, opener};

/// `else { return }` stays on the line of its `let`, or else is a block with a statement.
pub fn let_else(lines: &[String]) -> Option<Change> {
    let [.., before, last] = lines else { return None };
    let block = |head: &str, exit: &str| {
        let indent = " ".repeat(depth(last));
        vec![head.to_owned(), format!("{indent}{STEP}{exit};"), format!("{indent}}};")]
    };
    if let [.., head, _, _] = lines
        && head.ends_with("else {")
        && last.trim_ascii_start() == "};"
        && before.trim_ascii_start().starts_with("return")
        && !before.ends_with(';')
    {
        let (from, exit) = (lines.len() - 3, before.trim_ascii_start());
        let is_whole = head.trim_ascii_start().starts_with("let ");
        let short = one_line(from, format!("{head} {exit} }};")).filter(|_| is_whole);
        return short.or_else(|| Some((from, block(head, exit))));
    }
    let (head, exit) = last.strip_suffix(" };")?.split_at(last.rfind("else { return")? + 6);
    match head.trim_ascii_start() {
        "else {" => one_line(lines.len() - 2, format!("{before} {}", last.trim_ascii_start())),
        head if head.starts_with("let ") => return None,
        _ => None,
    }
    .or_else(|| Some((lines.len() - 1, block(head, exit.trim_ascii_start()))))
}

/// A long `impl` line breaks once, before its type.
pub fn impl_head(lines: &[String]) -> Option<Change> {
    let last = lines.last()?;
    let (from, head, ty) = match (last.strip_prefix("> "), lines) {
        (Some(ty), _) => {
            let from = opener(lines).filter(|&from| lines[from] == "impl<")?;
            let generics = joined(&lines[from + 1..lines.len() - 1]);
            (from, format!("impl<{}>", generics.trim_end_matches(',')), ty)
        }
        (None, [.., head, _]) if last.starts_with("for ") => {
            (lines.len() - 2, head.clone(), &**last)
        }
        _ => return None,
    };
    let bare = ty.strip_suffix(" {}").filter(|_| fits(&head))?;
    one_line(from, format!("{head} {ty}"))
        .or_else(|| Some((from, vec![head, format!("{STEP}{bare}"), "{}".into()])))
}

/// A long constant or type alias breaks after its `=`, if its value then fits on one line.
pub fn after_equals(lines: &[String]) -> Option<Change> {
    let last = lines.last().filter(|last| last.ends_with(';') && !last.ends_with("};"))?;
    let from = if fits(last) { opener(lines)? } else { lines.len() - 1 };
    let (name, start) = lines[from].rsplit_once(" = ")?;
    let is_item = name.split(' ').any(|word| ["const", "static", "type"].contains(&word));
    let rest = match &lines[from + 1..] {
        [inner @ .., close] => {
            [joined(inner).trim_end_matches(','), close.trim_ascii_start()].concat()
        }
        [] => String::new(),
    };
    let value = format!("{}{STEP}{start}{rest}", " ".repeat(depth(name)));
    let is_code = !name.contains(['/', '"']) && !value.contains("// ");
    (is_item && is_code && fits(&value)).then(|| (from, vec![format!("{name} ="), value]))
}
