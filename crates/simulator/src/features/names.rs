//! The names in a game's files, for the `typegen` command, by the readers that a simulated app uses.

use super::{inventory, user_stats};
use crate::prelude::*;
use serde_json::{Value, json};
use std::path::PathBuf;
use steam_vdf::Manifest;

#[derive(Deserialize)]
pub struct Files {
    schema: Option<PathBuf>,
    manifest: Option<PathBuf>,
    items: Option<Vec<String>>,
}

/// Has the keys of `GameNames` in index.d.ts, but only those whose file is given.
pub fn read(files: Files) -> Result<Value> {
    let mut names = json!({});
    if let Some(path) = files.schema {
        let schema = user_stats::schema::read_reply(&path)?;
        for kind in ["achievements", "stats"] {
            names[kind] = schema[kind]
                .as_object()
                .into_iter()
                .flatten()
                .map(|(name, _)| name.as_str())
                .collect();
        }
    }
    if let Some(path) = files.manifest {
        let manifest = Manifest::read::<Error>(&path)?;
        names["digitalActions"] = manifest
            .digital()
            .map(|action| action.name.as_str())
            .collect();
        names["analogActions"] = manifest
            .analog()
            .map(|action| action.name.as_str())
            .collect();
        for (kind, is_layer) in [("actionSets", false), ("actionLayers", true)] {
            let sets = manifest
                .sets
                .iter()
                .filter(|set| set.parent.is_some() == is_layer);
            names[kind] = sets.map(|set| set.name.as_str()).collect();
        }
    }
    if let Some(paths) = files.items {
        // The app id matters only to the warnings.
        names["itemDefinitions"] = inventory::schema::Schema::load(0, paths.into())?
            .definitions
            .into_keys()
            .collect();
    }
    Ok(names)
}
