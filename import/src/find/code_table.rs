//! Instruction tables that give each code in one cell, in binary or hexadecimal.

use panelgen_model::names::signal_name;

use super::bit_row::BitColumns;
use super::instruction::{Bit, Row, SPAN, Table, bit};
use super::pin::names;
use super::table::{Columns, Heading, heading, is_heading};
use super::value::{clocks, longest_time};
use crate::finding::Finding;
use crate::sheet::Line;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Name,
    Code,
    Control(usize),
    Doc,
    Time,
    Other,
}

fn role(text: &str) -> Role {
    match &*signal_name(text) {
        name if names::RS.contains(&name) => Role::Control(0),
        name if names::RW.contains(&name) => Role::Control(1),
        _ if re!(r"\b(code|opcode|hex|binary|bits|pattern)\b|指令码|^DB?7 ?[-~.]+ ?DB?0$")
            .is_match(text) =>
        {
            Role::Code
        }
        _ => match heading(text) {
            Some(Heading::Time) => Role::Time,
            Some(Heading::Name) => Role::Name,
            Some(Heading::Doc) => Role::Doc,
            None => Role::Other,
        },
    }
}

pub fn tables(lines: &[Line]) -> Vec<Table> {
    let is_header = |line: &Line| {
        (2..=8).contains(&line.cells.len())
            && re!(r"instruction|command|opcode|befehl|指令|命令|^register .*\bhex")
                .is_match(&line.text)
    };
    let starts = (0..lines.len()).filter(|&index| is_header(&lines[index]));
    starts.take(500).filter_map(|index| table(&lines[index..])).collect()
}

fn table(lines: &[Line]) -> Option<Table> {
    let columns = Columns::of(&lines[0], role, |_| None);
    let bits_follow = (0..lines.len().min(4))
        .any(|index| BitColumns::of(lines, index).is_some() || lines[index].cells.len() > 10);
    let code = columns.0.iter().find(|(role, _)| *role == Role::Code).filter(|_| !bits_follow)?;
    let bare_hex = re!(r"hex").is_match(&code.1.text);
    let clock_hz = clocks(&lines[0].text).first().copied();
    let unit = re!(r"[(\[]([nuµm]s)[)\]]")
        .captures(&lines[0].text)
        .map(|found| found[1].to_owned())
        .unwrap_or_default();
    let (mut table, mut misses) =
        (Table { rows: Vec::new(), named: true, findings: Vec::new() }, 0);
    let mut has_operands = Vec::new();
    for line in lines[1..].iter().take(300).take_while(|line| {
        !is_heading(line)
            && line.cells.iter().all(|cell| role(&cell.text) != Role::Code || cell.text.len() > 6)
            && line.delimited == lines[0].delimited
    }) {
        let cells = columns.read(line);
        let get = |role| columns.get(&cells, role);
        let Some(mut bits) = code_bits(get(Role::Code), bare_hex) else {
            if line.delimited && line.cells.len() >= columns.0.len() {
                table.findings.push(
                    Finding::at(line.at, format!("the code `{}` cannot be read", get(Role::Code)))
                        .minor()
                        .of("no code", get(Role::Code)),
                );
            }
            misses += 1;
            if misses > 3 {
                break;
            }
            continue;
        };
        if cells.iter().filter(|cell| !cell.is_empty()).count() < 2 {
            continue;
        }
        misses = 0;
        let printed = bits.len();
        let due = if printed >= 10 { 10 } else { 8 };
        bits.reverse();
        bits.resize(due, Bit::Fixed(false));
        if due == 8 {
            bits.extend(
                [1, 0].map(|slot| Bit::Fixed(matches!(get(Role::Control(slot)), "1" | "H"))),
            );
        }
        bits.reverse();
        let mut row = Row::new(bits.try_into().ok()?, line.at);
        let operands = columns.0.iter().zip(&cells).filter(|((role, _), _)| *role == Role::Other);
        has_operands
            .push(operands.into_iter().any(|(_, text)| text.contains(char::is_alphanumeric)));
        row.name = get(Role::Name).into();
        row.doc = get(Role::Doc).into();
        row.time_ns = longest_time(get(Role::Time), &unit);
        row.clock_hz = clock_hz;
        row.miscount = (printed != due).then_some((printed, due));
        row.rs_assumed = due == 8 && !columns.has(Role::Control(0));
        table.rows.push(row);
    }
    (table.rows.len() >= 3).then(|| Table { rows: ungrouped(table.rows, &has_operands), ..table })
}

/// A name that stands for several rows names their group. They are the values of one instruction's
/// fields if they have no operands, and leave bits open or list every value. Otherwise each is named by its description.
fn ungrouped(rows: Vec<Row>, has_operands: &[bool]) -> Vec<Row> {
    let (mut all, mut start) = (Vec::new(), 0);
    for group in rows.chunk_by(|a, b| a.name == b.name || b.name.is_empty()) {
        let varies = |index: &usize| {
            group.iter().any(|row| {
                row.bits[*index] != group[0].bits[*index] || row.bits[*index] == Bit::DontCare
            })
        };
        let fields: Vec<_> = (2..10).filter(varies).collect();
        let is_open = group.iter().any(|row| row.bits.contains(&Bit::DontCare));
        let is_one = group.len() >= 4
            && fields.len() <= 4
            && (is_open || group.len() == 1 << fields.len())
            && !has_operands[start..start + group.len()].contains(&true);
        start += group.len();
        if is_one && !group[0].name.is_empty() {
            let mut row = group[0].clone();
            fields.iter().for_each(|&index| row.bits[index] = Bit::Field(SPAN.into()));
            row.doc = Vec::from_iter(group.iter().map(|row| &*row.doc)).join("; ");
            all.push(row);
            continue;
        }
        let is_described = |row: &Row| {
            let is_a_part = row.name.is_empty() || row.name.ends_with('/');
            !row.doc.is_empty() && (group.len() > 1 || is_a_part)
        };
        all.extend(group.iter().map(|row| Row {
            name: if is_described(row) { &row.doc } else { &row.name }.clone(),
            ..row.clone()
        }));
    }
    all
}

/// Reads `0x01`, `80H + address`, `40h-7Fh`, `0000 01 I/D S` or `00001DCB`.
fn code_bits(text: &str, bare_hex: bool) -> Option<Vec<Bit>> {
    let hex = re!(
        r"^(0x)?([0-9a-fx][0-9a-f])(h)?(?: ?(?:[-~]|to|\.\.) ?(?:0x)?([0-9a-f]{2})h?| ?[+|¦] ?(\w.*))?$"
    );
    if let Some(found) =
        hex.captures(text).filter(|found| bare_hex || found.get(1).or(found.get(3)).is_some())
    {
        let first = u8::from_str_radix(&found[2].replace(['x', 'X'], "0"), 16).ok()?;
        let fixed = if found[2].starts_with(['x', 'X']) { 4 } else { 8 };
        let width = match (found.get(4), found.get(5)) {
            (Some(last), _) => {
                8 - (u8::from_str_radix(last.as_str(), 16).ok()? ^ first).leading_zeros()
            }
            (_, Some(_)) => first.trailing_zeros(),
            _ => 0,
        };
        let label = found.get(5).map_or(SPAN, |label| label.as_str());
        let one = |at: u32| match at {
            _ if at >= fixed => Bit::DontCare,
            _ if at < width => Bit::Field(label.into()),
            _ => Bit::Fixed(first >> at & 1 == 1),
        };
        return Some((0..8).rev().map(one).collect());
    }
    let text = text.strip_prefix("0b").unwrap_or(text);
    re!(r"^[01]|^(\S+ ){7}\S+$").find(text).filter(|_| text.len() < 48)?;
    let mut bits = Vec::new();
    for word in text.split([' ', '_']) {
        match bit(word).filter(|_| !re!(r"^(x+|(?-i:[a-z]{2,}))$").is_match(word)) {
            Some(one) => bits.push(one),
            None => {
                bits.extend(word.chars().map(|c| bit(&c.to_string())).collect::<Option<Vec<_>>>()?)
            }
        }
    }
    (7..=11).contains(&bits.len()).then_some(bits)
}
