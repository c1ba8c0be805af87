//! Finds the files that a description names, and lays each over the one that it extends.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use panelgen_model::Span;

use super::decode::{decode_text, inner_tabs_as_spaces};
use super::node::Node;
use super::renamed::respell;
use super::yaml;
use crate::diagnostic::{BUILT_IN, File};
use crate::{Kind, Library, Report};

const FORMAT: u32 = 1;
const MOST_BYTES: usize = 1 << 20;
const MOST_BYTES_IN_ALL: usize = 2 << 20;
const MOST_PARENTS: usize = 16;

/// Where a file came from, which decides what the paths in it are relative to.
#[derive(Clone, PartialEq)]
pub enum Origin {
    BuiltIn(&'static str),
    Disk(PathBuf),
    /// Text that is in no file, and the folder that its paths start from.
    Inline(PathBuf),
}

pub struct Resolver {
    pub report: Report,
    /// Every path that was tried, so that a build script can watch it.
    pub paths: Vec<PathBuf>,
    pub library: Library,
    /// Whether a module's procedures are tried on the engine.
    pub checks: bool,
    /// Relative paths are opened from here, and shown as they are.
    base: PathBuf,
    origins: Vec<Origin>,
    /// What all files so far hold.
    bytes: usize,
    weight: yaml::Weight,
}

impl Resolver {
    pub fn new(library: Library, base: &Path) -> Self {
        let (report, base) = (Report::default(), base.to_owned());
        Self {
            report,
            paths: Vec::new(),
            library,
            checks: true,
            base,
            origins: Vec::new(),
            bytes: 0,
            weight: yaml::Weight::default(),
        }
    }

    pub fn open_path(&mut self, path: &Path) -> io::Result<Option<Node>> {
        let full = self.base.join(path);
        self.paths.push(full.clone());
        let mut bytes = Vec::new();
        fs::File::open(full)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(self.open(path.display().to_string(), Origin::Disk(path.to_owned()), &bytes))
    }

    pub fn open_built_in(&mut self, kind: Kind, name: &str) -> Option<Option<Node>> {
        let (path, text) = self.library.find(kind, name)?;
        Some(self.open(format!("{BUILT_IN}{path}"), Origin::BuiltIn(path), text.as_bytes()))
    }

    /// Parses a file, and checks that it is a description in a format that this release reads.
    pub fn open(&mut self, name: String, origin: Origin, bytes: &[u8]) -> Option<Node> {
        let file = self.origins.len();
        self.bytes += bytes.len();
        let too_large = bytes.len() > MOST_BYTES || self.bytes > MOST_BYTES_IN_ALL;
        let decoded = decode_text(bytes.get(..80).filter(|_| too_large).unwrap_or(bytes));
        let odd = decoded.text.find(|c: char| !c.is_ascii()).filter(|_| decoded.guessed);
        self.origins.push(origin);
        self.report.files.push(File::new(name, inner_tabs_as_spaces(&decoded.text)));
        if too_large {
            let message = if bytes.len() > MOST_BYTES {
                "this file is larger than 1 MiB"
            } else {
                "with this one, the files of the description are larger than 2 MiB"
            };
            self.report.error(Span { file, start: 0, end: 0 }, message);
            return None;
        }
        let root = yaml::parse(&mut self.report, file, &mut self.weight)?;
        if let Some(start) = odd {
            let message = "this file is not UTF-8, and was read as Windows-1252";
            self.report.warning(Span { file, start, end: start }, message).help("save it as UTF-8");
        }
        (self.check_format(&root) && self.check_kind(&root)).then_some(root)
    }

    /// Read as the wrong kind, a file would have a mistake in every line.
    fn check_kind(&mut self, root: &Node) -> bool {
        let Some(kind) = root.get("kind") else {
            let signs = [("instructions", Kind::Controller), ("glyphs", Kind::Font)];
            let is_module = root.get("controller").or(root.get("extends")).is_some();
            let sign = signs.into_iter().find_map(|(key, kind)| Some((root.entry(key)?, kind)));
            let Some((entry, kind)) = sign.filter(|_| !is_module) else { return true };
            let message =
                format!("a file with no `kind` is a module, which has no `{}`", entry.key);
            self.report.error(entry.span, message).help(format!("add `kind: {kind}`"));
            return false;
        };
        let (name, known) = (root.string("kind"), ["module", "controller", "font", "expander"]);
        if !known.contains(&&*name) {
            self.report.error(kind.span, "there is no such kind").suggest(&name, known);
        }
        known.contains(&&*name)
    }

    fn check_format(&mut self, root: &Node) -> bool {
        let help = format!("a description starts with `format: {FORMAT}`");
        let Some(format) = root.get("format") else {
            let message =
                if root.is_map() { "`format` is missing" } else { "this is not a description" };
            self.report.error(root.span, message).help(help);
            return root.is_map();
        };
        match format.text().and_then(|text| text.parse::<u32>().ok()) {
            Some(FORMAT) => true,
            Some(newer) if newer > FORMAT => {
                let message = format!(
                    "this file is in format {newer}, and this panelgen reads format {FORMAT}"
                );
                self.report.error(format.span, message).help("upgrade panelgen");
                false
            }
            _ => {
                self.report.error(format.span, "there is no such format").help(help);
                true
            }
        }
    }

    /// The tree that `reference` names or is, with its parents beneath it.
    pub fn follow(&mut self, kind: Kind, reference: &Node) -> Option<Node> {
        let root = match reference.text() {
            Some(name) => self.open_named(kind, name.trim(), reference.span)?,
            None => reference.is_map().then(|| reference.clone())?,
        };
        self.extend(kind, root)
    }

    /// Lays `root` over the chain of files that it extends.
    pub fn extend(&mut self, kind: Kind, root: Node) -> Option<Node> {
        let span = root.span;
        let mut chain = vec![root];
        while let Some(parent) = chain.last_mut().and_then(|child| child.remove("extends")) {
            let Some(name) = parent.text() else {
                self.report.error(parent.span, "`extends` takes one name or path");
                return None;
            };
            let next = self.open_named(kind, name.trim(), parent.span)?;
            if chain.iter().any(|child| self.same_file(child.span.file, next.span.file)) {
                let files = chain
                    .iter()
                    .chain([&next])
                    .map(|node| &*self.report.files[node.span.file].name);
                let help = files.collect::<Vec<_>>().join(" extends ");
                self.report.error(parent.span, "`extends` goes round in a cycle").help(help);
                return None;
            }
            if chain.len() == MOST_PARENTS {
                self.report.error(
                    parent.span,
                    format!("more than {MOST_PARENTS} files extend each other"),
                );
                return None;
            }
            chain.push(next);
        }
        chain.iter_mut().for_each(|file| respell(&mut self.report, kind, file));
        let mut merged = chain.pop()?;
        while let Some(child) = chain.pop() {
            merged.overlay(child);
        }
        Some(Node { span, ..merged })
    }

    fn same_file(&self, a: usize, b: usize) -> bool {
        let real = |path: &Path| self.base.join(path).canonicalize().ok();
        match (&self.origins[a], &self.origins[b]) {
            (Origin::Disk(a), Origin::Disk(b)) => real(a).is_some() && real(a) == real(b),
            (a, b) => a == b,
        }
    }

    fn open_named(&mut self, kind: Kind, name: &str, at: Span) -> Option<Node> {
        let root = if is_path(name) {
            let path = match &self.origins[at.file] {
                Origin::Disk(file) => file.parent().unwrap_or(file).join(name.replace('\\', "/")),
                Origin::Inline(folder) => folder.join(name.replace('\\', "/")),
                Origin::BuiltIn(_) => PathBuf::from(name),
            };
            self.open_path(&path).unwrap_or_else(|error| {
                let help = match error.kind() {
                    io::ErrorKind::Unsupported => {
                        "a page has no other files: put that one's keys here, in place of its path"
                    }
                    _ => "a path is relative to the file that gives it",
                };
                self.report
                    .error(at, format!("cannot read {}: {error}", path.display()))
                    .help(help);
                None
            })?
        } else {
            self.open_built_in(kind, name).unwrap_or_else(|| {
                let error = self.report.error(at, format!("there is no built-in {kind} `{name}`"));
                error.suggest(name, self.library.names(kind));
                let file = format!("{name}.yaml");
                let is_beside = matches!(&self.origins[at.file], Origin::Disk(own) if self.base.join(own).with_file_name(&file).is_file());
                let beside = is_beside.then(|| format!("for the file beside this one, write `{file}`"));
                if let Some(help) = beside.or_else(|| what_else(self.library, kind, name)) {
                    error.help(help);
                }
                None
            })?
        };
        let found = Kind::of(&root);
        if found != kind {
            let help = format!("a {kind}'s file says `kind: {kind}`");
            self.report.error(at, format!("`{name}` describes a {found}, not a {kind}")).help(help);
            return None;
        }
        Some(root)
    }
}

/// What a name is, if it is not a built-in of the `wanted` kind.
fn what_else(library: Library, wanted: Kind, name: &str) -> Option<String> {
    let kinds = [Kind::Controller, Kind::Module, Kind::Font];
    if let Some(kind) = kinds.into_iter().find(|kind| library.find(*kind, name).is_some()) {
        let key = if kind == Kind::Module { "extends".into() } else { kind.to_string() };
        return Some(format!("that is a {kind}, which a module names as `{key}: {name}`"));
    }
    let name = name.to_uppercase();
    let covers = |own: &&str| {
        let mut scratch = Resolver::new(library, Path::new(""));
        let root = scratch.open_built_in(wanted, own).flatten();
        let mut clones = root.iter().flat_map(|root| root.list("compatible"));
        clones.any(|clone| clone.text().is_some_and(|clone| name.starts_with(clone)))
    };
    let own = library.names(wanted).filter(|_| wanted == Kind::Controller).find(covers)?;
    Some(format!("the {name} takes the same instructions as `{own}`: name that one"))
}

/// Whether a reference is a path, and not a built-in name.
pub fn is_path(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.contains(['/', '\\']) || name.ends_with(".yaml") || name.ends_with(".yml")
}
