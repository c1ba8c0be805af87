//! The features and dependencies of a support crate's copy, from the crate's own manifest.
//!
//! That manifest is as it was written in a checkout, and as Cargo rewrote it in an archive. Both
//! give the same copy.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::manifest::VERSION;

/// The feature that only the command uses. The copy has neither it nor what it enables.
const SOURCES: &str = "sources";

#[derive(Deserialize)]
struct Original {
    features: BTreeMap<String, Vec<String>>,
    dependencies: BTreeMap<String, Dependency>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Dependency {
    Version(String),
    Keys(Table),
}

/// Each key, and its value as TOML.
#[derive(Serialize)]
pub struct Needs {
    features: Vec<(String, String)>,
    dependencies: Vec<(String, String)>,
}

impl Needs {
    /// `locate` gives the package and the path of the copy of another support crate.
    pub fn of(manifest: &str, locate: impl Fn(&str) -> (String, String)) -> Result<Self, String> {
        let Original { mut features, dependencies } =
            toml::from_str(manifest).map_err(|error| error.to_string())?;
        let left_out = features.remove(SOURCES).unwrap_or_default();
        let mut copied = Vec::new();
        for (name, dependency) in dependencies {
            if !left_out.contains(&format!("dep:{name}")) {
                let value = dependency.copy(&name, &locate)?;
                copied.push((name, value.to_string()));
            }
        }
        let features =
            features.into_iter().map(|(name, list)| (name, Value::from(list).to_string()));
        Ok(Self { features: features.collect(), dependencies: copied })
    }
}

impl Dependency {
    fn copy(self, name: &str, locate: impl Fn(&str) -> (String, String)) -> Result<Value, String> {
        let mut keys = match self {
            Self::Version(version) => return Ok(version.into()),
            Self::Keys(keys) => keys,
        };
        let is_inherited = keys.remove("workspace").is_some();
        if let Some((package, path)) = name.strip_prefix("panelgen-").map(locate) {
            keys.insert("package".into(), package.into());
            keys.insert("path".into(), path.into());
            keys.insert("version".into(), VERSION.into());
        } else if is_inherited {
            return Err(format!("`{name}` needs a version of its own, not the workspace's"));
        }
        Ok(match keys.get("version") {
            Some(version) if keys.len() == 1 => version.clone(),
            _ => keys.into(),
        })
    }
}
