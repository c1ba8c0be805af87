//! The way in: from a name, a path or text to a checked [`Module`].

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use panelgen_model::Module;

use crate::diagnostic::nearest;
use crate::read::node::Node;
use crate::read::resolve::{Origin, Resolver, is_path};
use crate::{Kind, Library, Report, Resolved, assemble, check, lower};

/// A description to load.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    /// A built-in name, or else a path.
    Named(&'a str),
    /// YAML, and the stem of the file name that messages give it.
    Text { stem: &'a str, yaml: &'a str },
}

/// A module that passed every check.
#[derive(Debug)]
pub struct Loaded {
    pub module: Module,
    pub warnings: Report,
}

/// What a file of any kind gives.
#[derive(Debug)]
pub enum Described {
    /// A module, or a controller on a small glass.
    Module(Box<Module>),
    Font(Box<panelgen_model::Font>),
    Expander(Box<panelgen_model::Expander>),
}

type Both = (Described, Resolved);

/// Why a description was not loaded.
#[derive(Debug)]
pub enum Error {
    /// There is no such module, or its file cannot be read.
    Unreadable(String),
    /// The description has mistakes.
    Invalid(Report),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(message) => write!(f, "error: {message}"),
            Self::Invalid(report) => report.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// A result, and the files on disk that it depends on.
#[derive(Debug)]
pub struct Outcome<T> {
    pub result: Result<T, Error>,
    pub paths: Vec<PathBuf>,
}

impl Library {
    /// Loads a module, with relative paths counted from the working directory.
    pub fn load(self, input: Input<'_>) -> Result<Loaded, Error> {
        self.load_in(Path::new(""), input).result
    }

    /// Loads a module, with relative paths counted from `base`.
    pub fn load_in(self, base: &Path, input: Input<'_>) -> Outcome<Loaded> {
        self.run(base, input, |resolver, stem, root| match Kind::of(&root) {
            Kind::Module => assemble::module(resolver, stem, root),
            other => {
                let (article, plural) =
                    if other == Kind::Expander { ("an", "s") } else { ("a", "") };
                let help = format!("name it in a module's file, as `{other}{plural}: PATH`");
                resolver
                    .report
                    .error(root.span, format!("this describes {article} {other}, not a module"))
                    .help(help);
                None
            }
        })
        .map(|((module, _), warnings)| Loaded { module, warnings })
    }

    /// A module whose procedures have not been tried, which is quicker. It is for comparing
    /// variants, and no emulator or emitter may have it.
    pub fn lower(self, input: Input<'_>) -> Option<Module> {
        let outcome = self.run(Path::new(""), input, |resolver, stem, root| {
            resolver.checks = false;
            assemble::module(resolver, stem, root)
        });
        outcome.result.ok().map(|((module, _), _)| module)
    }

    /// All the built-in modules, as [`lower`](Self::lower) gives them.
    pub fn modules(self) -> Vec<Arc<Module>> {
        let all = self.names(Kind::Module).filter_map(|name| self.lower(Input::Named(name)));
        all.map(Arc::new).collect()
    }

    /// Checks a file of any kind, proves its procedures on the emulator, and returns its warnings.
    #[inline] // and so compiled only where it is used, which the macro's build is not
    pub fn check(self, input: Input<'_>) -> Result<Report, Error> {
        let (described, mut warnings) = self.load_any(input)?;
        if let Described::Module(module) = described {
            check::proof::run(&mut warnings, &module);
        }
        Ok(warnings)
    }

    /// Loads a file of any kind, with its warnings.
    ///
    /// A controller does not say how much glass it can drive, so it is tried on smaller and smaller
    /// ones until its addresses fit.
    pub fn load_any(self, input: Input<'_>) -> Result<(Described, Report), Error> {
        self.load_any_with_paths(input).result
    }

    pub fn load_any_with_paths(self, input: Input<'_>) -> Outcome<(Described, Report)> {
        self.resolve(input).map(|((described, _), warnings)| (described, warnings))
    }

    /// Checks a file of any kind, and gives it with all that it names laid into it.
    pub fn describe(self, input: Input<'_>) -> Result<(Resolved, Report), Error> {
        self.resolve(input).result.map(|((_, resolved), warnings)| (resolved, warnings))
    }

    fn resolve(self, input: Input<'_>) -> Outcome<(Both, Report)> {
        let errors = |outcome: &Outcome<_>| match &outcome.result {
            Err(Error::Invalid(report)) if report.work == 0 && !report.is_full() => report.errors(),
            _ => 0,
        };
        let (mut best, is_controller) = self.load_on(input, lower::SAMPLE_GLASSES[0]);
        for glass in lower::SAMPLE_GLASSES.into_iter().skip(1).filter(|_| is_controller) {
            if errors(&best) > 0 {
                let (smaller, _) = self.load_on(input, glass);
                best = if errors(&smaller) < errors(&best) { smaller } else { best };
            }
        }
        best
    }

    /// Also says whether the file is a controller, which alone is put behind `glass`.
    fn load_on(
        self,
        input: Input<'_>,
        glass: lower::SampleGlass,
    ) -> (Outcome<(Both, Report)>, bool) {
        let mut is_controller = false;
        let outcome = self.run(Path::new(""), input, |resolver, stem, root| {
            is_controller = Kind::of(&root) == Kind::Controller;
            let boxed = |(module, resolved)| (Described::Module(Box::new(module)), resolved);
            match Kind::of(&root) {
                Kind::Module => assemble::module(resolver, stem, root).map(boxed),
                Kind::Controller => assemble::controller(resolver, stem, root, glass).map(boxed),
                Kind::Font => assemble::font(resolver, &root)
                    .map(|(font, resolved)| (Described::Font(font.into()), resolved)),
                Kind::Expander => assemble::expander(resolver, &root)
                    .map(|(own, resolved)| (Described::Expander(own.into()), resolved)),
            }
        });
        (outcome, is_controller)
    }

    fn run<T>(
        self,
        base: &Path,
        input: Input<'_>,
        work: impl FnOnce(&mut Resolver, &str, Node) -> Option<T>,
    ) -> Outcome<(T, Report)> {
        let mut resolver = Resolver::new(self, base);
        let opened = self.open(&mut resolver, input);
        let value =
            opened.map(|(stem, root)| root.and_then(|root| work(&mut resolver, &stem, root)));
        let Resolver { report, paths, .. } = resolver;
        let result = value.and_then(|value| match value.filter(|_| report.errors() == 0) {
            Some(value) => Ok((value, report)),
            None => Err(Error::Invalid(report)),
        });
        Outcome { result, paths }
    }

    fn open(
        self,
        resolver: &mut Resolver,
        input: Input<'_>,
    ) -> Result<(String, Option<Node>), Error> {
        let name = match input {
            Input::Named(name) => name,
            Input::Text { stem, yaml } => {
                let origin = Origin::Inline(PathBuf::new());
                return Ok((
                    stem.into(),
                    resolver.open(format!("<{stem}>"), origin, yaml.as_bytes()),
                ));
            }
        };
        let kinds = [Kind::Module, Kind::Controller, Kind::Font, Kind::Expander];
        if let Some(root) = kinds.into_iter().find_map(|kind| resolver.open_built_in(kind, name)) {
            return Ok((name.into(), root));
        }
        let path = Path::new(name);
        let root = resolver.open_path(path).map_err(|error| {
            let modules: Vec<_> = self.names(Kind::Module).collect();
            Error::Unreadable(match nearest(name, &modules) {
                _ if is_path(name) || path.exists() => format!("cannot read {name}: {error}"),
                Some(near) => format!("there is no built-in module or file `{name}`; did you mean `{near}`?"),
                None => format!("there is no built-in module or file `{name}`; `panelgen list` shows the modules"),
            })
        })?;
        Ok((path.file_stem().unwrap_or_default().to_string_lossy().into(), root))
    }
}

impl<T> Outcome<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        Outcome { result: self.result.map(change), paths: self.paths }
    }
}
