//! Instruction tables that have rules, and so cells.

mod bits;
mod header;

use std::rc::Rc;

use self::header::Header;
use super::instruction::{self, Bit, Table, Transfer, opcode};
use super::table::title;
use super::value::longest_time;
use crate::finding::{Finding, Place};
use crate::sheet::{self, Cell, Line, Row};

pub fn tables(ruled: &[sheet::Table], lines: &[Line]) -> Vec<Table> {
    let (mut all, mut last) = (Vec::new(), None::<(Header, Place)>);
    for table in ruled {
        let headers = table.rows.iter().map(Header::of).chain([None]).enumerate();
        let mut start = 0;
        for (end, next) in headers.filter(|(end, next)| next.is_some() || *end == table.rows.len())
        {
            let rows = &table.rows[start..end];
            // A further part of a table may have no header.
            if let Some((header, at)) = last.as_mut().filter(|_| !rows.is_empty()) {
                let is_near = rows[0].at.page <= at.page.map(|page| page + 1);
                let further = header.over(rows).filter(|_| is_near);
                if let Some(header) = if start > 0 { Some(&*header) } else { further.as_ref() } {
                    all.push(read(
                        header,
                        rows,
                        title(&lines[..lines.partition_point(|line| line.at < *at)]),
                    ));
                    *at = rows[rows.len() - 1].at;
                }
            }
            if let Some(next) = next {
                (last, start) = (Some((next, table.rows[end].at)), end + 1);
            }
        }
    }
    all
}

/// A transfer, and the row that it is printed in.
struct Printed {
    bits: Transfer,
    row: Row,
    /// The cell of its name, before the lines of a row are dealt out.
    name: Option<Rc<Cell>>,
    shares_rules: bool,
}

fn read(header: &Header, rows: &[Row], title: Option<&Line>) -> Table {
    let mut printed: Vec<Printed> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        // A table within a description makes rows that have no bits of their own.
        if index > 0 && header.data(row).all(|cell| rows[index - 1].has(cell)) {
            continue;
        }
        let name = header.name.as_ref().and_then(|name| row.under(name).last()).cloned();
        for (part, row) in bits::lines(row, header).into_iter().enumerate() {
            let bits = bits::read(&row, header);
            printed.extend(bits.map(|bits| Printed {
                bits,
                row,
                name: name.clone(),
                shares_rules: part > 0,
            }));
        }
    }
    let mut table = Table { rows: Vec::new(), named: header.is_named, findings: Vec::new() };
    let same_name = |a: &Printed, b: &Printed| match (&a.name, &b.name) {
        (Some(a), Some(b)) => Rc::ptr_eq(a, b),
        (_, None) => b.shares_rules || a.bits[0] != b.bits[0] || b.bits[0] == Bit::Fixed(true),
        _ => false,
    };
    for group in printed.chunk_by(same_name) {
        let all = instructions(group, header);
        for transfers in &all {
            let mut row = instruction::Row::new(transfers[0].bits.clone(), transfers[0].row.at);
            let get = |column: &Option<Rc<Cell>>| {
                column.as_ref().map_or(String::new(), |column| transfers[0].row.get(column))
            };
            row.arguments = transfers[1..].iter().map(|own| own.bits.clone()).collect();
            row.doc = get(&header.doc);
            let whole = group[0].name.as_ref().map_or("", |name| &name.text);
            let own = header.name.as_ref().and_then(|name| transfers[0].row.under(name).last());
            row.name = name(
                own.filter(|_| all.len() > 1).map_or(whole, |own| &own.text),
                &row.doc,
                all.len() > 1 && own.is_none_or(|own| own.text == whole),
            );
            row.time_ns = longest_time(&get(&header.time), &header.unit);
            (row.clock_hz, row.rs_assumed) = (header.clock_hz, header.rs.is_none());
            if header.write.is_none()
                && re!(r"\bread\b|读").is_match(&row.name)
                && opcode(&row.bits).is_none()
            {
                row.bits[1] = Bit::Fixed(true);
            }
            table.findings.extend(by_hex(&mut row, &get(&header.hex)));
            if !matches!(&row.bits[2], Bit::Field(label) if re!("compound").is_match(label)) {
                table.add(row, false, title);
            }
        }
    }
    table.audit(header.time.is_some());
    table
}

/// Where the bits and the hexadecimal code differ, the code is the less likely to be misprinted.
fn by_hex(row: &mut instruction::Row, hex: &str) -> Option<Finding> {
    let code =
        u8::from_str_radix(&re!(r"^\(?([0-9a-f]{2}) ?h? ?\)?$").captures(hex)?[1], 16).ok()?;
    let printed = opcode(&row.bits).filter(|printed| *printed != code)?;
    (0..8).for_each(|bit| row.bits[9 - bit] = Bit::Fixed(code >> bit & 1 == 1));
    let message = format!(
        "the bits of `{}` make {printed:02X}H, but its code is given as {code:02X}H, which is used",
        row.name
    );
    Some(Finding::at(row.at, message))
}

/// Parts the transfers that share a name into instructions, each with its arguments.
fn instructions<'a>(group: &'a [Printed], header: &Header) -> Vec<&'a [Printed]> {
    let head = &group[0].bits;
    group
        .chunk_by(|_, next| {
            let has_code = header
                .hex
                .as_ref()
                .map(|hex| re!(r"^\(?[0-9a-f]{2}h?\)?($|[ /~])").is_match(&next.row.get(hex)));
            let has_opcode = next.bits[2..5].iter().all(|bit| matches!(bit, Bit::Fixed(_)));
            next.bits[0] != head[0] || opcode(head).is_some() || !has_code.unwrap_or(has_opcode)
        })
        .collect()
}

/// A short description is the better name where the name is a mnemonic, or stands for several rows.
fn name(printed: &str, doc: &str, is_shared: bool) -> String {
    let name = re!(r"^\(?\d+[.)]? ?|:$").replace_all(printed, "");
    // A mnemonic may wrap in its narrow cell.
    let name = re!(r"(?-i)^([A-Z]+_[A-Z]+) ([A-Z]*\d?)$").replace(&name, "$1$2");
    let is_short = (2..=6).contains(&doc.split(' ').count());
    match () {
        () if is_short
            && re!(r"(?-i)^([A-Z]{3} )?[A-Z]{4,}\d?$").is_match(&name)
            && !doc.to_uppercase().contains(&*name) =>
        {
            format!("{doc} ({name})")
        }
        () if is_short && is_shared => doc.into(),
        () => name.into(),
    }
}
