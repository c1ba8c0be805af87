//! Runs the command lines of `tests/frozen/`, which every release must go on accepting.

use serde_json::Value;

use crate::support::{Folder, repository, tree};

fn has_key(object: &Value, key: &str) -> bool {
    match key.split_once('.') {
        Some((list, key)) => object[list][0].get(key).is_some(),
        None => object.get(key).is_some(),
    }
}

#[test]
fn the_first_releases_calls_still_work() {
    run_calls("tests/frozen");
}

#[test]
fn the_second_releases_calls_still_work() {
    run_calls("tests/frozen/second");
}

fn run_calls(release: &str) {
    let folder = Folder::new();
    for (path, bytes) in tree(&repository().join(release)) {
        folder.write(&path, bytes);
    }
    let calls = folder.read("command/calls.txt");
    let calls: Vec<_> = calls.lines().filter(|line| !line.starts_with('#')).collect();
    assert!(!calls.is_empty());

    let mut failures = Vec::new();
    for line in calls {
        let (call, wanted) = line.split_once(" => ").unwrap_or((line, ""));
        let (status, arguments) = call.split_once(' ').unwrap();
        let arguments: Vec<_> = arguments.split(' ').collect();
        let run = folder.run(&arguments);
        if run.status.to_string() != status {
            failures.push(format!("{call}\nexits with {}:\n{}", run.status, run.err));
        }
        let json = arguments.contains(&"--json").then(|| serde_json::from_str(&run.out));
        for name in wanted.split_whitespace() {
            let is_there = match &json {
                Some(json) => json.as_ref().is_ok_and(|object| has_key(object, name)),
                None => folder.path(name).is_file(),
            };
            if !is_there {
                failures.push(format!("{call}\ngives no {name}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
