//! Each limit in `docs/format.md` has a refusal that names it.

use crate::support::{CHIP, Folder};

const PANEL: &str = "format: 1\nextends: lcd1602\n";
/// A statement of 3,600,000 operations.
const SLOW: &str = "for i in 0..900000 { i + cycles }";

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[track_caller]
fn refuses(lines: &str, message: &str) {
    let folder = Folder::new();
    folder.write("panel.yaml", format!("{PANEL}{lines}"));
    folder.run(&["check", "panel.yaml"]).fails(1, message);
}

#[track_caller]
fn refuses_override(lines: &str, message: &str) {
    refuses(&format!("overrides:\n  {lines}"), message);
}

#[test]
fn files() {
    refuses(&"#".repeat(1 << 20), "this file is larger than 1 MiB");
    for opening in
        ["[", "{a: ", "\n- - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - - "]
    {
        refuses(&format!("name: {}", opening.repeat(10_000)), "nested more than 32 deep");
    }
    let level = |n| format!("a{}: &a{0} [{}]\n", n + 1, format!("*a{n},").repeat(9));
    refuses(&format!("a0: &a0 x\n{}", numbered(12, level)), "more than 100000 values");
    let text = "x".repeat(100_000);
    refuses(&format!("name: &a {text}\nsources: [{}]", "*a,".repeat(90)), "8 MiB of text");
    refuses(&numbered(150, |n| format!("key{n}: 1\n")), "only the first 100 messages");
}

#[test]
fn chains_of_files() {
    let chain = |length: usize, padding: usize| {
        let folder = Folder::new();
        for n in 1..length {
            let parent = if n + 1 == length { "lcd1602".into() } else { format!("{}.yaml", n + 1) };
            let text = format!("format: 1\nextends: {parent}\n{}", "#".repeat(padding));
            folder.write(&format!("{n}.yaml"), text);
        }
        folder.run(&["check", "1.yaml"])
    };
    chain(16, 0).succeeds();
    chain(17, 0).fails(1, "more than 16 files extend each other");
    chain(4, 800_000).fails(1, "the files of the description are larger than 2 MiB");
}

#[test]
fn tables() {
    let table = |key, count, entry: &str| {
        format!("{key}: {{{}}}", numbered(count, |n| format!("n{n}: {entry}, ")))
    };
    refuses_override(&table("state", 513, "{bits: 1, reset: 0}"), "more than 512 entries");
    refuses_override(&table("modes", 9, "{values: [a], reset: a}"), "at most 8 modes");
    refuses_override(&table("memories", 17, "{size: 1, reset: 0}"), "at most 16 memories");
    refuses_override(&table("memories", 1, "{size: 0x100001, reset: 0}"), "from 1 to 1048576");
    let values = format!("{{values: [{}], reset: v0}}", numbered(257, |n| format!("v{n},")));
    refuses_override(&table("state", 1, &values), "from 1 to 256 names");
}

#[test]
fn expressions() {
    let function = |body: &str| format!("functions:\n    f: &f {{body: \"{body}\"}}\n");
    refuses_override(&function(&"1;".repeat(8001)), "longer than 16 kB");
    refuses_override(&function(&"(".repeat(49)), "nested more than 48 deep");
    refuses_override(&function(&("shift + ".repeat(200) + "1")), "more than 160 operations deep");
    refuses_override(&function(&SLOW.repeat(2)), "more than 4000000 operations");
    refuses_override(&function(&"absent;".repeat(30)), "the rest is not read");
    let copies = numbered(20, |n| format!("    f{n}: *f\n"));
    refuses_override(&(function(&"1;".repeat(7000)) + &copies), "longer than 256 kB in all");
}

#[test]
fn work() {
    refuses_override(&format!("scan: {{dot: \"{SLOW}\"}}"), "more than 40000000 operations");
    let resets = "{reset: 1 ms},".repeat(100);
    for costly in [
        format!("instructions: {{write_data: {{effect: \"{SLOW}\"}}}}"),
        format!("instructions: {{write_data: {{time: \"({{ {SLOW}; 1 }}) cycles\"}}}}"),
        format!("instructions: {{write_data: {{gaps: [{{when: \"{SLOW}\", time: 1 ns}}]}}}}"),
        format!("buses: {{parallel: {{nibbles: \"{SLOW}; data_length == 0\"}}}}"),
        format!(
            "{{pins: {{reset: {{name: RST}}}}, memories: {{big: {{size: 0x100000, reset: 0}}}}, start_up: [{resets}]}}"
        ),
    ] {
        refuses_override(&costly, "more than 60000000 operations");
    }
}

#[test]
fn glass() {
    refuses("dots: 1025x8", "two numbers from 1 to 1024");
    refuses("characters: 256x1", "two numbers from 1 to 255");
    refuses("chips: {layout: stacked, enables: [A, B, C, D, E]}", "with 2 to 4 pins");
    refuses_override("text: {glyphs: {slots: 9}}", "from 0 to 8");
    refuses_override("text: {glyphs: {width: 9}}", "from 1 to 8");
    refuses_override("text: {glyphs: {height: 17}}", "from 1 to 16");
}

#[test]
fn instructions_and_procedures() {
    let home = |keys: &str| format!("instructions: {{return_home: {{{keys}}}}}");
    let transfers = "0 0 0000 0010,".repeat(17);
    refuses_override(&home(&format!("bits: [{transfers}]")), "has 1 to 16 transfers");
    let wide = "bits: 0 0 0000 001 A16, fields: {a: {symbol: A}}";
    refuses_override(&home(wide), "a field has up to 16 bits");
    refuses_override(&home("time: 61 ms at 270 kHz"), "longer than 60 ms");
    refuses_override(&home("time: 2001 ms"), "2 s");
    let procedure = |steps: &str| format!("procedures: {{p: {{steps: [{steps}]}}}}");
    refuses_override(&procedure(&"return_home,".repeat(1025)), "at most 1024 steps");
    refuses_override(&procedure("return_home, {wait: 10001 ms}"), "10 s");

    let folder = Folder::new();
    folder.write("chip.yaml", CHIP.replace("5 ms", "10 s")).run(&["check", "chip.yaml"]).succeeds();
    folder.write("chip.yaml", CHIP.replace("5 ms", "11 s"));
    folder.run(&["check", "chip.yaml"]).fails(1, "longer than 10 s");
}
