//! `preview --watch`.

use std::io::{BufRead, BufReader, pipe};
use std::process::{Child, Command};
use std::sync::mpsc;
use std::time::Duration;

use crate::support::Folder;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn it_draws_again_when_any_file_that_it_read_changes() {
    let folder = Folder::new();
    let base = |size| format!("format: 1\nextends: lcd1602\ncharacters: {size}\n");
    folder.write("panel.yaml", "format: 1\nextends: base.yaml\n");
    let (reader, writer) = pipe().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_panelgen"));
    command.args(["preview", "panel.yaml", "Hi", "--watch"]).current_dir(folder.path(""));
    let _running =
        Running(command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().try_for_each(|line| sender.send(line))
    });
    let next = || {
        // The limit only keeps a failure from hanging.
        let all = std::iter::repeat_with(|| {
            lines.recv_timeout(Duration::from_secs(120)).unwrap().unwrap()
        });
        String::from_iter(all.take_while(|line| !line.starts_with("watching")))
    };

    assert!(next().contains("cannot read base.yaml"));
    folder.write("base.yaml", base("8x2"));
    assert!(next().contains("│Hi      │"));
    folder.write("saved.tmp", base("9x2"));
    std::fs::rename(folder.path("saved.tmp"), folder.path("base.yaml")).unwrap();
    assert!(next().contains("│Hi       │"));
    folder.write("panel.yaml", "format: 1\nextends: base.yaml\nsumary: x\n");
    assert!(next().contains("did you mean `summary`?"));
}

#[test]
fn a_built_in_module_has_no_file_to_watch() {
    Folder::new().run(&["preview", "lcd1602", "--watch"]).fails(2, "no file to watch");
}
