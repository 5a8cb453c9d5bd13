//! The names in a game's files, for the `typegen` command, by the readers that a simulated app uses.

use super::{inventory::item_file::ItemFile, user_stats::schema_file};
use crate::prelude::*;
use indexmap::IndexSet;
use serde_json::{Value, json};
use std::{collections::BTreeSet, path::PathBuf};
use steam_vdf::Manifest;

#[derive(Deserialize)]
pub struct Files {
    schema: Option<PathBuf>,
    manifest: Option<PathBuf>,
    items: Option<Vec<String>>,
}

/// Each name once, in the file's order.
fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> Value {
    json!(names.collect::<IndexSet<_>>())
}

/// Returns `{ names, warnings }`. `names` has the keys of `GameNames` in index.d.ts, but only those
/// whose file is given.
pub fn read(files: Files) -> Result<Value> {
    let (mut names, mut warnings) = (json!({}), Vec::new());
    if let Some(path) = files.schema {
        let schema = schema_file::read(&path)?;
        names["achievements"] = distinct(schema.achievements.iter().map(|it| &it.name));
        names["stats"] = distinct(schema.stats.iter().map(|it| &it.name));
        warnings.extend(schema.warnings);
    }
    if let Some(path) = files.manifest {
        let manifest = Manifest::read(&path)?;
        names["digitalActions"] = distinct(manifest.digital().map(|it| &it.name));
        names["analogActions"] = distinct(manifest.analog().map(|it| &it.name));
        for (kind, is_layer) in [("actionSets", false), ("actionLayers", true)] {
            let sets = manifest.sets.iter().filter(|set| set.is_layer == is_layer);
            names[kind] = distinct(sets.map(|set| &set.name));
        }
        warnings.extend(manifest.warnings);
    }
    if let Some(paths) = files.items {
        let mut ids = BTreeSet::new();
        for path in paths {
            let file = ItemFile::read(&path)?;
            ids.extend(file.items.iter().map(|(id, _)| *id));
            warnings.extend(file.warnings);
        }
        names["itemDefinitions"] = json!(ids);
    }
    Ok(json!({ "names": names, "warnings": warnings }))
}
