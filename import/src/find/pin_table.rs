//! The layouts in which sheets list their pins.

use super::pin::{Pin, names, signal};
use super::table::{Columns, is_heading};
use crate::finding::Finding;
use crate::sheet::Line;

const MOST_PINS: u32 = 200;
/// The lines between two rows, such as a page's footer and the next one's header.
const MOST_MISSES: usize = 9;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Number,
    Name,
    Doc,
    Other,
}

fn role(text: &str) -> Option<Role> {
    let roles = [
        (Role::Number, re!(r"^((pin|terminal)s? ?(no|nr|num|number|#)?|no|#|number)\.?$")),
        (Role::Name, re!(r"^((pin|signal) ?)?(symbol|name|signal|assignment|out|mnemonic)s?$")),
        (Role::Doc, re!(r"function|descri|remark|detail|meaning")),
        (Role::Other, re!(r"^(level|i/o|type)$")),
    ];
    roles.iter().find(|(_, pattern)| pattern.is_match(text)).map(|(role, _)| *role)
}

/// A row of pin numbers over a row of names.
pub fn across(lines: &[Line]) -> Option<Vec<Pin>> {
    let [numbers, names, ..] = lines else { return None };
    let first = &numbers.cells.first()?.text;
    let labels = usize::from(role(first) == Some(Role::Number));
    // With no label, only the names tell this from a table of addresses.
    let has_ground = || names.cells.iter().any(|cell| re!(r"^(V ?SS|GND)$").is_match(&cell.text));
    if labels == 0 && !(first == "1" && has_ground())
        || role(&names.cells.first()?.text) == Some(Role::Number)
        || labels == 1 && role(&names.cells.first()?.text).is_none()
        || names.cells.len() != numbers.cells.len()
    {
        return None;
    }
    let pin = |(number, name): (&crate::sheet::Piece, &crate::sheet::Piece)| {
        let number = number.text.parse().ok().filter(|number| *number <= MOST_PINS)?;
        Some(Pin { number, name: tidy(&name.text), doc: String::new(), at: names.at })
    };
    numbers.cells.iter().zip(&names.cells).skip(labels).map(pin).collect()
}

/// A header whose columns have become single spaces.
fn is_collapsed(line: &Line) -> bool {
    let header =
        re!(r"^(pin( no\.?| number| #)?|no\.?) (pin )?(symbol|name|signal)( [a-z/]+){0,5}$");
    line.cells.len() == 1 && header.is_match(&line.text)
}

fn header(line: &Line) -> Option<Columns<Role>> {
    line.cells.iter().find(|cell| re!(r"^(pin|no\b|#|terminal|number)").is_match(&cell.text))?;
    let mut columns = Columns::of(line, |text| role(text).unwrap_or(Role::Other), role);
    if is_collapsed(line) {
        let order = [Role::Number, Role::Name, Role::Doc];
        return Some(Columns(order.map(|role| (role, line.cells[0].clone())).into()));
    }
    if !columns.has(Role::Name) && re!(r"^pin").is_match(&line.text) {
        columns
            .0
            .iter_mut()
            .filter(|(role, _)| *role == Role::Doc)
            .take(1)
            .for_each(|(role, _)| *role = Role::Name);
    }
    (columns.has(Role::Number) && columns.has(Role::Name)).then_some(columns)
}

/// A table with a row for each pin, or several such tables side by side.
pub fn down(lines: &[Line], findings: &mut Vec<Finding>) -> Vec<Pin> {
    let Some(columns) = header(&lines[0]) else { return Vec::new() };
    let first = columns.0[0].0;
    let (mut pins, mut misses) = (Vec::<Pin>::new(), 0);
    for line in
        lines[1..].iter().take(400).take_while(|line| header(line).is_none() && !is_heading(line))
    {
        let collapsed = is_collapsed(&lines[0]);
        let row = if collapsed {
            columns.read_in_order(&re!(r" ?([-~]) ?(D?B?\d)").replace_all(&line.text, "$1$2"))
        } else {
            columns.read(line)
        };
        let before = pins.len();
        let cells: Vec<_> = columns.0.iter().map(|(role, _)| *role).zip(&row).collect();
        for group in cells.chunk_by(|_, next| next.0 != first) {
            let get = |role| {
                group.iter().find(|(own, _)| *own == role).map_or("", |(_, text)| text.as_str())
            };
            let (mut number, mut name) = (get(Role::Number), get(Role::Name));
            if name.is_empty() && !line.delimited {
                (number, name) = number.split_once(' ').unwrap_or((number, ""));
            }
            let Some(numbers) = numbers(number)
                .filter(|_| line.cells.len() > 1 || collapsed && line.words.len() > 1)
            else {
                continue;
            };
            // After other text, only the next number shows that the table goes on.
            let follows = pins.is_empty()
                || pins.iter().any(|pin| numbers[0].abs_diff(pin.number) == 1)
                    && pins.iter().all(|pin| pin.number != numbers[0]);
            let repeats = pins.iter().any(|pin| pin.number == numbers[0]);
            let is_other_table = misses > 1 && !follows || misses > 0 && repeats && line.delimited;
            if is_other_table || re!(r"^\d+[a-f]?$").is_match(name) {
                continue;
            }
            let Some(names) = expand(name, numbers.len()) else {
                findings.push(Finding::at(
                    line.at,
                    format!("the name of pin {number} cannot be read from `{name}`"),
                ));
                continue;
            };
            let doc = get(Role::Doc).trim_matches(['-', ' ']);
            pins.extend(numbers.into_iter().zip(names).map(|(number, name)| Pin {
                number,
                name,
                doc: doc.into(),
                at: line.at,
            }));
        }
        misses = if pins.len() > before { 0 } else { misses + 1 };
        if pins.len() > MOST_PINS as usize || misses > MOST_MISSES {
            break;
        }
    }
    if columns.0.iter().filter(|(role, _)| *role == Role::Number).count() > 1 {
        pins.sort_by_key(|pin| pin.number);
    }
    pins.dedup_by(|a, b| (a.number, &a.name) == (b.number, &b.name));
    pins
}

/// Reads `7`, `7~14`, `15, 16` or `10 11 12`.
pub fn numbers(text: &str) -> Option<Vec<u32>> {
    let mut all = Vec::new();
    let listed = |found: &regex::Captures<'_>| found[0].replace(' ', ",");
    for part in re!(r"\d+( \d+)+").replace_all(text, listed).split([',', '/', '&']) {
        let found = re!(r"^(\d{1,3})(?:\.0?)?(?: ?(?:--|[-~…]|to|\.{2,3}) ?(\d{1,3}))?$")
            .captures(part.trim())?;
        let first: u32 = found[1].parse().ok()?;
        let last = found.get(2).map_or(Some(first), |last| last.as_str().parse().ok())?;
        all.extend(count(first, last));
    }
    (all.len() <= 32 && all.iter().all(|number| *number <= MOST_PINS)).then_some(all)
}

fn count(first: u32, last: u32) -> Vec<u32> {
    if first <= last { (first..=last).collect() } else { (last..=first).rev().collect() }
}

/// A name for each of several pins, from `DB0~DB7`, `D[7:0]`, `A, K` or `NC`.
pub fn expand(text: &str, pins: usize) -> Option<Vec<String>> {
    if text.is_empty() || text.len() > 40 {
        return None;
    }
    if pins == 1 {
        return Some(vec![tidy(text)]);
    }
    let range = re!(r"^([a-z]+) ?\[?(\d\d?) ?(?:--|[-~…:]|to|\.{2,3}) ?[a-z]* ?(\d\d?)\]?$");
    let words = || text.split([',', ' ']).filter(|word| !matches!(*word, "" | "/"));
    let names: Vec<_> = match range.captures(text) {
        Some(found) => count(found[2].parse().ok()?, found[3].parse().ok()?)
            .iter()
            .map(|bit| format!("{}{bit}", &found[1]))
            .collect(),
        None if text.split([',', '/']).count() == pins => {
            text.split([',', '/']).map(tidy).collect()
        }
        None if words().count() == pins && !text.contains('(') => words().map(tidy).collect(),
        None => vec![tidy(text); pins],
    };
    (names.len() == pins).then_some(names)
}

/// Closes the gaps that subscripts leave, and writes supplies in capitals.
fn tidy(name: &str) -> String {
    let name = re!(r" ?/ ?").replace_all(name.trim(), "/");
    let name = re!(r"^(V|DB?) (\w{1,3})$").replace(&name, "$1$2");
    match &*name {
        _ if re!(r"^V(ss|dd|cc|ee|o)$").is_match(&name) => name.to_uppercase(),
        "-" | "--" | "---" => "NC".into(),
        _ => name.into(),
    }
}

/// Lines with no header that count from pin 1, such as `Pin 4: RS - register select`.
pub fn listed(lines: &[Line]) -> Option<Vec<Pin>> {
    let form = re!(r"^[-•*]? ?(?:pin ?)?(\d[\d,~-]*)[.:)]? (?:[-:=] )?([^ :,]{1,10})[ :,-]*(.*)");
    (0..lines.len()).find_map(|start| {
        let mut pins: Vec<Pin> = Vec::new();
        for line in lines[start..].iter().take(MOST_PINS as usize) {
            let row = form.captures(&line.text).and_then(|found| {
                let numbers = numbers(&found[1]).filter(|own| own[0] as usize == pins.len() + 1)?;
                Some((expand(&found[2], numbers.len())?, numbers, found[3].to_owned()))
            });
            let Some((names, numbers, doc)) = row else { break };
            let pin = |(number, name)| Pin { number, name, doc: doc.clone(), at: line.at };
            pins.extend(numbers.into_iter().zip(names).map(pin));
        }
        has_a_bus(&pins).then_some(pins)
    })
}

/// What tells a display's pins from any other numbered list.
pub fn has_a_bus(pins: &[Pin]) -> bool {
    let has = |names| signal(pins, names).is_some();
    has(&["VSS", "GND"]) && (has(names::RS) || has(names::CLOCK))
}
