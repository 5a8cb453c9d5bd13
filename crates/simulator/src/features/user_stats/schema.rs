//! An app's stats and achievements: a GetSchemaForGame reply or app 480, with the options laid over it.

use crate::prelude::*;
use indexmap::IndexMap;
use serde_json::{Map, Value, json};
use std::path::Path;

#[derive(Deserialize, Default, Clone, Copy, PartialEq, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum StatType {
    #[default]
    Integer,
    Float,
    AverageRate,
}

/// A stat, as it is set up in Steamworks.
#[derive(Deserialize, Default, Clone, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedStat")]
pub struct Stat {
    /// The stat's type. Default: `'integer'`, unless the schema's default value has a fraction.
    pub r#type: StatType,
    pub default: f64,
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// The most that one `set` may change the stat by.
    pub max_change: Option<f64>,
    pub increment_only: bool,
    /// The window of an average rate. Default: all time.
    pub window: Option<f64>,
    /// True if the stat has a global total.
    pub aggregated: bool,
    /// True if the game cannot set the stat.
    pub server_only: bool,
}

#[derive(Deserialize, Clone, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ProgressStat {
    pub stat: String,
    #[serde(default)]
    pub min: f64,
    pub max: f64,
}

/// An achievement, as it is set up in Steamworks.
#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedAchievement")]
pub struct Achievement {
    pub display_name: Option<String>,
    pub description: String,
    pub hidden: bool,
    /// Whether the achievement has an icon, which is a generated pattern. Default: true.
    pub icon: Option<bool>,
    /// True if the game cannot unlock the achievement.
    pub server_only: bool,
    /// Makes the achievement unlock by itself when `stat` is stored at `max` or more.
    pub progress: Option<ProgressStat>,
}

#[derive(Deserialize, Default)]
pub struct Schema {
    pub stats: IndexMap<String, Stat>,
    pub achievements: IndexMap<String, Achievement>,
}

#[derive(Deserialize)]
#[serde(expecting = "a reply of GetSchemaForGame, such as {\"game\": {}}")]
struct Reply {
    game: Option<Game>,
}

#[derive(Deserialize)]
struct Game {
    #[serde(rename = "availableGameStats")]
    available: Option<Available>,
}

#[derive(Deserialize, Default)]
struct Available {
    stats: Option<Vec<Entry>>,
    achievements: Option<Vec<Entry>>,
}

#[derive(Deserialize)]
struct Entry {
    name: String,
    #[serde(default, deserialize_with = "lenient")]
    defaultvalue: f64,
    #[serde(rename = "displayName")]
    display_name: Option<String>,
    description: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    hidden: f64,
}

/// The reply, in the form of the options.
pub fn read_reply(path: &Path) -> Result<Value> {
    let other = || {
        Error::invalid(format!(
            "{} has no `game`, so it is not a reply of GetSchemaForGame.",
            path.display()
        ))
    };
    let available = read_json::<Reply>(path)?
        .game
        .ok_or_else(other)?
        .available
        .unwrap_or_default();
    let stats = available.stats.into_iter().flatten().map(|stat| {
        // The reply has no types. A fraction is the only sign of a float.
        let kind = if stat.defaultvalue.fract() == 0.0 {
            "integer"
        } else {
            "float"
        };
        (
            stat.name,
            json!({ "type": kind, "default": stat.defaultvalue }),
        )
    });
    let achievements = available.achievements.into_iter().flatten().map(|entry| {
        let description = entry.description.unwrap_or_default();
        (
            entry.name,
            json!({ "displayName": entry.display_name, "description": description, "hidden": entry.hidden != 0.0 }),
        )
    });
    Ok(json!({ "stats": Map::from_iter(stats), "achievements": Map::from_iter(achievements) }))
}

/// Only the fields that were given, since they are laid over the schema's.
type Entries = IndexMap<String, Map<String, Value>>;

#[app_options(Stat)]
struct Options {
    /// The path of a saved reply of the Web API's `GetSchemaForGame`.
    schema: Option<FilePath>,
    /// Stats by API name. An entry adds a stat, or adds to what `schema` says about one.
    #[schemars(with = "IndexMap<String, Stat>")]
    stats: Entries,
    /// Achievements by API name. An entry adds an achievement, or adds to what `schema` says about one.
    #[schemars(with = "IndexMap<String, Achievement>")]
    achievements: Entries,
}

pub fn load(app_id: u32, app: &mut AppOptions) -> Result<Schema> {
    let options: Options = app.read()?;
    let mut merged = match options.schema {
        Some(FilePath(path)) => read_reply(&path)?,
        None if app_id == Client::SPACEWAR => serde_json::from_str(include_str!("spacewar.json"))?,
        None => json!({ "stats": {}, "achievements": {} }),
    };
    for (kind, entries) in [
        ("stats", options.stats),
        ("achievements", options.achievements),
    ] {
        for (name, fields) in entries {
            let entry = &mut merged[kind][name];
            let mut known = entry.as_object().cloned().unwrap_or_default();
            known.extend(fields);
            *entry = known.into();
        }
    }
    let schema: Schema = parse("options.app", merged)?;
    if let Some(name) = schema
        .stats
        .keys()
        .chain(schema.achievements.keys())
        .find(|name| !(1..128).contains(&name.len()))
    {
        return Err(Error::invalid(format!(
            "options.app: the name '{name}' must be 1 to 127 bytes long."
        )));
    }
    for (name, achievement) in &schema.achievements {
        if let Some(ProgressStat { stat, .. }) = achievement
            .progress
            .as_ref()
            .filter(|it| !schema.stats.contains_key(&it.stat))
        {
            return Err(Error::invalid(format!(
                "options.app.achievements.{name}.progress.stat: the app has no stat '{stat}'."
            )));
        }
    }
    Ok(schema)
}
