//! Comments on a table's rows.

/// Moves each `//` comment to the end of the line below it, in a column with its neighbours.
pub fn trail(lines: Vec<String>) -> String {
    let mut rows: Vec<(&str, Option<&str>)> = Vec::new();
    let mut lines = lines.iter();
    while let Some(line) = lines.next() {
        let comment = Some(line.trim_ascii_start()).filter(|own| own.starts_with("// "));
        rows.push(match comment.and_then(|_| lines.next()) {
            Some(row) => (row, comment),
            None => (line, None),
        });
    }
    let mut out = String::new();
    for table in rows.chunk_by(|a, b| a.1.is_some() == b.1.is_some()) {
        let width = table.iter().map(|(row, _)| row.len()).max().unwrap_or(0);
        for (row, comment) in table {
            match comment {
                Some(comment) => out += &format!("{row:width$} {comment}\n"),
                None => out.extend([row, "\n"]),
            }
        }
    }
    out
}
