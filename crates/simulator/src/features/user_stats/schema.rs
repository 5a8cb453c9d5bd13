//! An app's stats and achievements: a file's or app 480's, with the options laid over it.

use super::schema_file;
use crate::prelude::*;
use indexmap::IndexMap;
use serde_json::{Map, Value, json};
use std::path::Path;
use steam_vdf::stats::{StatKind, StatsSchema};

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
    /// The stat's type. Default: the type that `schema` has for it, or else `'integer'`.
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
    /// True if a game server sets the stat, and the game cannot.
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
    /// True if a game server unlocks the achievement, and the game cannot.
    pub server_only: bool,
    /// Makes the achievement unlock by itself when `stat` is stored at `max` or more.
    pub progress: Option<ProgressStat>,
}

#[derive(Deserialize, Default)]
pub struct Schema {
    pub stats: IndexMap<String, Stat>,
    pub achievements: IndexMap<String, Achievement>,
}

/// A file's schema in the form of the options, so that those can be laid over it.
fn as_options(schema: StatsSchema) -> Value {
    let mut options = json!({ "stats": {}, "achievements": {} });
    for stat in schema.stats {
        let kind = match stat.kind {
            StatKind::Integer => "integer",
            StatKind::Float => "float",
            StatKind::AverageRate => "averageRate",
        };
        options["stats"][stat.name] = json!({
            "type": kind,
            "default": stat.default,
            "min": stat.min,
            "max": stat.max,
            "maxChange": stat.max_change,
            "window": stat.window,
            "incrementOnly": stat.increment_only,
            "aggregated": stat.aggregated,
            "serverOnly": stat.server_only,
        });
    }
    for achievement in schema.achievements {
        let progress = achievement.progress;
        options["achievements"][achievement.name] = json!({
            "displayName": achievement.display_name,
            "description": achievement.description.unwrap_or_default(),
            "hidden": achievement.hidden,
            "serverOnly": achievement.server_only,
            "progress": progress.map(|it| json!({ "stat": it.stat, "min": it.min, "max": it.max })),
        });
    }
    options
}

fn read_file(app_id: u32, path: &Path, warnings: &mut Vec<String>) -> Result<Value> {
    let mut schema = schema_file::read(path)?;
    if let Some(stated) = schema.app_id.filter(|&stated| stated != app_id) {
        warnings.push(format!(
            "{}: it is for app {stated}, but app {app_id} is simulated.",
            path.display()
        ));
    }
    warnings.append(&mut schema.warnings);
    Ok(as_options(schema))
}

/// A float stat has 32 bits, and so must its limits, or 0.1 would be above a `max` of 0.1.
fn round_float_limits(schema: &mut Schema) {
    let round = |limit: f64| f64::from(limit as f32);
    let is_float = |stat: &Stat| stat.r#type != StatType::Integer;
    for stat in schema.stats.values_mut().filter(|stat| is_float(stat)) {
        (stat.min, stat.max) = (stat.min.map(round), stat.max.map(round));
    }
    for achievement in schema.achievements.values_mut() {
        if let Some(progress) = &mut achievement.progress
            && schema.stats.get(&progress.stat).is_some_and(is_float)
        {
            progress.max = round(progress.max);
        }
    }
}

/// Only the fields that were given, since they are laid over the schema's.
type Entries = IndexMap<String, Map<String, Value>>;

#[app_options(Stat)]
struct Options {
    /// The path of the game's stats and achievements: Steam's `UserGameStatsSchema_<app id>.bin`, which has
    /// their types and rules, or JSON such as a saved reply of the Web API's `GetSchemaForGame`.
    schema: Option<FilePath>,
    /// Stats by API name. An entry adds a stat, or adds to what `schema` says about one.
    #[schemars(with = "IndexMap<String, Stat>")]
    stats: Entries,
    /// Achievements by API name. An entry adds an achievement, or adds to what `schema` says about one.
    #[schemars(with = "IndexMap<String, Achievement>")]
    achievements: Entries,
}

pub fn load(app_id: u32, app: &mut AppOptions, warnings: &mut Vec<String>) -> Result<Schema> {
    let options: Options = app.read()?;
    let mut merged = match options.schema {
        Some(FilePath(path)) => read_file(app_id, &path, warnings)?,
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
    let mut schema: Schema = parse("options.app", merged)?;
    round_float_limits(&mut schema);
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
