//! Writes generated crates without harming any file that `generate` did not write.
//!
//! Each crate keeps a record of its files and their hashes. Only files in that record are replaced or
//! removed, and one that has been edited is first copied to `NAME.orig`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use panelgen_codegen::package::both;
use panelgen_codegen::package::record::{self, hash};

use crate::console::{self, Failure, Outcome};

/// What must change in one crate's folder.
pub struct Plan {
    pub folder: PathBuf,
    write: Vec<(PathBuf, String)>,
    remove: Vec<PathBuf>,
    /// Of both kinds, those that someone has changed since they were written.
    edited: Vec<PathBuf>,
    /// Files that are in the way, and are not panelgen's.
    foreign: Vec<PathBuf>,
    /// The folder does not exist yet.
    is_new: bool,
}

/// Whether `generate` has written to this folder.
pub fn is_generated(folder: &Path) -> bool {
    folder.join(record::NAME).is_file()
}

/// The names of the generated crates in a folder, in order.
pub fn crates_in(folder: &Path) -> BTreeSet<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let crates =
        entries.filter(|entry| is_generated(&entry.path()) && entry.path().join("src").is_dir());
    crates.filter_map(|entry| entry.file_name().into_string().ok()).collect()
}

/// A file's bytes, if it exists. A link is refused, since it could lead out of the folder.
fn read(folder: &Path, name: &str) -> Outcome<Option<Vec<u8>>> {
    let path = folder.join(name);
    if let Some(link) =
        path.ancestors().take_while(|part| part.starts_with(folder)).find(|part| part.is_symlink())
    {
        return Err(Failure::Unusable.because(format_args!(
            "{} is a link, and `generate` writes through none",
            link.display()
        )));
    }
    match fs::read(&path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(console::cannot_write(&path, &error)),
    }
}

impl Plan {
    pub fn new(folder: PathBuf, mut files: BTreeMap<String, String>) -> Outcome<Self> {
        let old_record = read(&folder, record::NAME)?
            .map(|bytes| String::from_utf8_lossy(&bytes).replace('\r', ""));
        let is_new = !folder.exists();
        let stays_inside = |name: &&str| {
            !name.contains(['\\', ':'])
                && name.split('/').all(|part| !["", ".", ".."].contains(&part))
        };
        let entries = old_record
            .iter()
            .filter_map(|record| record.strip_prefix(record::HEAD))
            .flat_map(str::lines);
        let recorded: BTreeMap<&str, &str> = entries
            .filter_map(|line| line.split_once(' '))
            .map(|(hash, name)| (name, hash))
            .filter(|(name, _)| stays_inside(name))
            .collect();
        // A licence text that the crate's author has put there stays theirs.
        files.retain(|name, text| {
            let is_licence =
                name.rsplit('/').next().is_some_and(|name| name.starts_with("LICENSE"));
            let differs = |bytes: Vec<u8>| hash(&bytes) != hash(text.as_bytes());
            !is_licence
                || recorded.contains_key(&**name)
                || !fs::read(folder.join(name)).is_ok_and(differs)
        });
        let record = record::of(&files);
        let mut plan = Self {
            folder,
            write: Vec::new(),
            remove: Vec::new(),
            edited: Vec::new(),
            foreign: Vec::new(),
            is_new,
        };
        for (name, written) in recorded.iter().filter(|(name, _)| !files.contains_key(**name)) {
            if let Some(bytes) = read(&plan.folder, name)? {
                plan.remove.push(plan.folder.join(name));
                plan.edited.extend((hash(&bytes) != *written).then(|| plan.folder.join(name)));
            }
        }
        for (name, text) in files {
            let path = plan.folder.join(&name);
            let found = if is_new { None } else { read(&plan.folder, &name)? };
            match (found.map(|bytes| hash(&bytes)), recorded.get(&*name)) {
                (Some(found), _) if found == hash(text.as_bytes()) => continue,
                (Some(_), None) => plan.foreign.push(path.clone()),
                (Some(found), Some(written)) if found != *written => plan.edited.push(path.clone()),
                _ => {}
            }
            plan.write.push((path, text));
        }
        if old_record.as_ref().is_some_and(|old| !old.starts_with(record::HEAD)) {
            plan.foreign.push(plan.folder.join(record::NAME));
        }
        if old_record.as_ref() != Some(&record) {
            plan.write.push((plan.folder.join(record::NAME), record));
        }
        Ok(plan)
    }

    pub fn check(&self) -> Outcome {
        if self.write.is_empty() && self.remove.is_empty() {
            return console::print(format_args!("{} is up to date", self.folder.display()));
        }
        if !self.folder.exists() {
            return Err(Failure::Invalid
                .because(format_args!("{} has not been generated", self.folder.display())));
        }
        let changed = self.write.iter().map(|(path, _)| path).chain(&self.remove);
        let list: String = changed.map(|path| format!("\n  {}", path.display())).collect();
        Err(Failure::Invalid.because(format_args!(
            "{} differs from what `generate` writes:{list}",
            self.folder.display()
        )))
    }
}

/// Carries out all plans. Every new file is written before any old one is touched.
pub fn apply(plans: &[Plan]) -> Outcome {
    if let Some(path) = plans.iter().flat_map(|plan| &plan.foreign).next() {
        let message =
            "is in the way, and panelgen did not write it; move it, or choose another `--out`";
        return Err(Failure::Unusable.because(format_args!("{} {message}", path.display())));
    }
    let mut staged = Vec::new();
    if let Err(failure) = plans.iter().try_for_each(|plan| stage(plan, &mut staged)) {
        staged.iter().for_each(|(written, _)| drop(fs::remove_file(written)));
        return Err(failure);
    }
    for (written, path) in staged.iter().filter(|(written, path)| written != path) {
        fs::rename(written, path).map_err(|error| console::cannot_write(path, &error))?;
    }
    for plan in plans {
        for path in &plan.remove {
            fs::remove_file(path).map_err(|error| console::cannot_write(path, &error))?;
            // This removes a folder only if it is empty.
            let mut folders = path.ancestors().skip(1).take_while(|folder| *folder != plan.folder);
            let _ = folders.try_for_each(fs::remove_dir);
        }
        console::print(format_args!("wrote {}", plan.folder.display()))?;
    }
    Ok(())
}

/// Writes a plan's files beside their places, or in a new folder straight to them.
fn stage<'a>(plan: &'a Plan, staged: &mut Vec<(PathBuf, &'a Path)>) -> Outcome {
    for path in &plan.edited {
        let copy = fs::read(path)
            .and_then(|bytes| create_beside(path, "orig", &bytes))
            .map_err(|error| console::cannot_write(path, &error))?;
        console::tell(format_args!(
            "warning: {} had been edited; that version is now {}",
            path.display(),
            copy.display()
        ));
    }
    let write = |files: &'a [(PathBuf, String)]| {
        let mut made = BTreeSet::new();
        let one = |(path, text): &'a (PathBuf, String)| {
            let folder = path.parent().filter(|folder| made.insert(*folder));
            let written =
                folder.map_or(Ok(()), fs::create_dir_all).and_then(|()| match plan.is_new {
                    true => create(path, text.as_bytes()).map(|()| path.clone()),
                    false => create_beside(path, "new", text.as_bytes()),
                });
            (written, path)
        };
        Vec::from_iter(files.iter().map(one))
    };
    // The last file is the record. Written first, it marks a half-written new folder as ours.
    let (files, record) = plan.write.split_at(plan.write.len().saturating_sub(1));
    let (first, second) = files.split_at(files.len() / 2);
    let record = write(record);
    let (first, second) = both(|| write(first), || write(second));
    let mut failure = None;
    for (written, path) in first.into_iter().chain(second).chain(record) {
        match written {
            Ok(written) => staged.push((written, path)),
            Err(error) => failure = failure.or(Some((path, error))),
        }
    }
    failure.map_or(Ok(()), |(path, error)| Err(console::cannot_write(path, &error)))
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::File::create_new(path)?.write_all(bytes).inspect_err(|_| drop(fs::remove_file(path)))
}

/// Creates `path.suffix`, with a number after it if that is taken.
fn create_beside(path: &Path, suffix: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut number = 0;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if number == 0 { format!(".{suffix}") } else { format!(".{suffix}{number}") });
        match create(name.as_ref(), bytes) {
            Ok(()) => return Ok(name.into()),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error),
        }
    }
}
