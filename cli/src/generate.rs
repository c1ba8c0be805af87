//! `panelgen generate`.

use std::path::PathBuf;

use panelgen_codegen::package::{Runtime, package};

use crate::console::{self, Failure, Outcome};
use crate::output::{self, Plan};
use crate::{runtime, workspace};

#[derive(clap::Args)]
#[command(after_help = "\
Each crate gets its own copy of panelgen's runtime, so it builds wherever it is moved to.
Drivers that serve one firmware through the same traits need `--shared-runtime`.

Examples:
  panelgen generate panel.yaml --out drivers
  panelgen generate panel.yaml --out drivers --check
  panelgen generate front.yaml back.yaml --out drivers --shared-runtime
  panelgen generate panel.yaml --out release --workspace")]
pub struct Arguments {
    /// Built-in names, or paths
    #[arg(required = true, value_name = "MODULE")]
    modules: Vec<String>,
    /// The folder in which each crate gets a folder of its name
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write nothing, and fail if the crates differ from what would be written
    #[arg(long)]
    check: bool,
    /// Depend on this panelgen-runtime in place of a copy, so that several drivers share its traits
    #[arg(long, value_name = "DIR|GIT_URL")]
    runtime: Option<String>,
    /// Keep one copy of the runtime in DIR for all its crates, from now on. The copy is the crate
    /// NAME-runtime [default: the first module's name, and `-shared`]
    #[arg(long, value_name = "NAME", require_equals = true, conflicts_with = "runtime")]
    #[arg(value_parser = runtime::name)]
    shared_runtime: Option<Option<String>>,
    /// Make DIR a Cargo workspace from now on, in which `cargo package --workspace` packages the
    /// crates with all that they need. Not for a DIR inside a workspace of your own
    #[arg(long)]
    workspace: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let modules = console::all(arguments.modules.iter().map(|module| console::load(module)))?;
    let names: Vec<_> = modules.iter().map(|loaded| &*loaded.module.crate_name).collect();
    let out = &arguments.out;
    let runtime = match (&arguments.runtime, &arguments.shared_runtime) {
        (Some(place), _) => runtime::given(out, place)?,
        (None, Some(name)) => runtime::shared(out, name.as_deref(), names[0]),
        (None, None) => runtime::usual(out),
    };
    let mut plans = Vec::from_iter(runtime::plan(out, &runtime, &names)?);
    for (index, loaded) in modules.iter().enumerate() {
        let name = &loaded.module.crate_name;
        if let Some(first) =
            modules[..index].iter().position(|other| other.module.crate_name == *name)
        {
            let (first, second) = (&arguments.modules[first], &arguments.modules[index]);
            return Err(Failure::Unusable
                .because(format_args!("{first} and {second} would both be the crate `{name}`")));
        }
        let package =
            package(loaded, &runtime).map_err(|error| Failure::Unusable.because(error))?;
        plans.push(Plan::new(out.join(name), package.files)?);
    }
    if arguments.workspace || workspace::exists(out) {
        plans.push(workspace::plan(out, &plans)?);
    }
    runtime::warn_of_others(out, &runtime, &names);
    if arguments.check {
        return console::all(plans.iter().map(Plan::check)).map(drop);
    }
    output::apply(&plans)?;
    if names.len() > 1 && matches!(runtime, Runtime::Bundled) {
        console::tell(
            "note: each crate has its own copy of the runtime, so code that is generic over one's \
             `TextDisplay` refuses another's display; `--shared-runtime` gives them one copy",
        );
    }
    Ok(())
}
