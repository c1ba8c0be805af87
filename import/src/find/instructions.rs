//! The instruction table, put together from however many tables the sheet prints.

use super::instruction::{Row, Table, spell};
use super::{bit_table, code_table, flow, names, ruled};
use crate::finding::Finding;
use crate::sheet::{Line, Sheet};

const MOST_ROWS: usize = 256;

/// Reads the tables by their rules, by their columns and by the order of their words, and takes what
/// gives most. `rows` are the sheet's lines with its ruled tables as cells.
pub fn instructions(sheet: &Sheet, rows: &[Line], findings: &mut Vec<Finding>) -> Vec<Row> {
    let is_ruled = |line: &&Line| line.delimited && line.at.page.is_some();
    let unruled: Vec<_> = rows.iter().filter(|line| !is_ruled(line)).cloned().collect();
    let mut tables = ruled::tables(&sheet.tables, &sheet.lines);
    tables.extend(bit_table::tables(&unruled));
    tables.extend(code_table::tables(rows));
    let readings = [flow::instructions::tables(rows), tables].map(|tables| {
        let mut findings = Vec::new();
        (fullest(tables, &mut findings), findings)
    });
    let worth =
        |rows: &[Row]| (rows.iter().filter(|row| row.time_ns.is_some()).count(), rows.len());
    let (mut rows, own) =
        readings.into_iter().max_by_key(|(rows, _)| worth(rows)).unwrap_or_default();
    findings.extend(own);
    names::mend(&mut rows, &sheet.lines);
    rows
}

/// Sheets repeat their instructions in examples and one by one, so only the fullest kind of table counts.
fn fullest(tables: Vec<Table>, findings: &mut Vec<Finding>) -> Vec<Row> {
    let rank = |table: &Table| {
        let timed = table.rows.iter().filter(|row| row.time_ns.is_some()).count();
        if timed >= 2 && table.named { 2 } else { u8::from(table.named) }
    };
    let best = tables.iter().map(rank).max();
    let mut rows: Vec<Row> = Vec::new();
    for table in tables.into_iter().filter(|table| Some(rank(table)) == best) {
        findings.extend(table.findings);
        for row in table.rows.into_iter().filter(|row| !row.name.is_empty()) {
            let repeated = |other: &Row| {
                other.name.eq_ignore_ascii_case(&row.name) && spell(&other.bits) == spell(&row.bits)
            };
            if rows.len() == MOST_ROWS {
                findings.push(Finding::at(row.at, "only the first 256 instructions are read"));
                return rows;
            } else if !rows.iter().any(repeated) {
                rows.push(row);
            }
        }
    }
    rows
}
