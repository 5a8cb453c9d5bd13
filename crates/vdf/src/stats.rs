//! A game's stats and achievements, from the schema that the Steam client keeps as
//! `appcache/stats/UserGameStatsSchema_<app id>.bin`.

pub use crate::binary::is_binary;
use crate::{Result, Vdf, binary};
use std::collections::HashMap;

/// The header's `k_cchStatNameMax`, less the NUL.
const MAX_NAME_BYTES: usize = 127;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum StatKind {
    #[default]
    Integer,
    Float,
    AverageRate,
}

#[derive(Default)]
pub struct Stat {
    pub name: String,
    pub kind: StatKind,
    pub default: f64,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub max_change: Option<f64>,
    pub window: Option<f64>,
    pub increment_only: bool,
    pub aggregated: bool,
    pub server_only: bool,
}

pub struct Progress {
    /// The name of one of the schema's stats.
    pub stat: String,
    pub min: f64,
    pub max: f64,
}

#[derive(Default)]
pub struct Achievement {
    pub name: String,
    /// In English, or else in the first language that has it. So is `description`.
    pub display_name: Option<String>,
    pub description: Option<String>,
    pub hidden: bool,
    pub server_only: bool,
    pub progress: Option<Progress>,
}

#[derive(Default)]
pub struct StatsSchema {
    pub app_id: Option<u32>,
    pub stats: Vec<Stat>,
    pub achievements: Vec<Achievement>,
    /// What was left out. Steam wrote the file, so one odd entry does not cost the rest.
    pub warnings: Vec<String>,
}

impl StatKind {
    /// By its name, or by the number that older files have.
    pub fn named(name: &str) -> Option<Self> {
        match name.trim().to_ascii_lowercase().as_str() {
            "1" | "int" | "integer" => Some(Self::Integer),
            "2" | "float" => Some(Self::Float),
            "3" | "avgrate" | "averagerate" => Some(Self::AverageRate),
            _ => None,
        }
    }
}

impl StatsSchema {
    /// `name` is the file's, for messages.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        let root = binary::read(name, bytes)?;
        let Ok(app_id) = root.key.parse() else {
            return Err(root.error(
                "this is not a schema. Steam names that file UserGameStatsSchema_<app id>.bin",
            ));
        };
        let mut schema = Self {
            app_id: Some(app_id),
            ..Self::default()
        };
        for entry in root.inside("stats") {
            schema.add_stat(entry);
        }
        let names = schema.stats.iter().map(|stat| stat.name.clone());
        let stat_names = names.map(|name| (name.to_lowercase(), name)).collect();
        for entry in root.inside("stats").flat_map(|entry| entry.inside("bits")) {
            schema.add_achievement(entry, &stat_names);
        }
        if schema.stats.is_empty() && schema.achievements.is_empty() {
            schema.warn(&root, "the schema has no stats or achievements");
        }
        Ok(schema)
    }

    fn warn(&mut self, entry: &Vdf, remark: &str) {
        self.warnings.push(entry.locate(remark));
    }

    fn name(&mut self, entry: &Vdf) -> Option<String> {
        let name = entry.text_of("name").unwrap_or_default();
        if (1..=MAX_NAME_BYTES).contains(&name.len()) {
            return Some(name.to_owned());
        }
        self.warn(
            entry,
            "this entry has no name of 1 to 127 bytes, and is left out",
        );
        None
    }

    fn number(&mut self, block: &Vdf, key: &str) -> Option<f64> {
        let text = block.text_of(key)?.trim();
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        if number.is_none() && !text.is_empty() {
            let remark = format!("{key} is '{text}', which is no number, and is left out");
            self.warn(block, &remark);
        }
        number
    }

    fn flag(&mut self, block: &Vdf, key: &str) -> bool {
        self.number(block, key).is_some_and(|number| number != 0.0)
    }

    /// Of `permission`, one bit stands for game servers and one for official servers.
    fn is_server_only(&mut self, entry: &Vdf) -> bool {
        self.number(entry, "permission").unwrap_or(0.0) as u32 & 0b11 != 0
    }

    fn add_stat(&mut self, entry: &Vdf) {
        let kind = entry.text_of("type").unwrap_or_default();
        let Some(kind) = StatKind::named(kind) else {
            // Achievements have a type but no name of their own, and all that matters is in `bits`.
            if entry.get("name").is_some() && entry.get("bits").is_none() {
                self.warn(entry, &format!("a stat of the type '{kind}' is left out"));
            }
            return;
        };
        let Some(name) = self.name(entry) else {
            return;
        };
        let stat = Stat {
            name,
            kind,
            default: self.number(entry, "default").unwrap_or(0.0),
            min: self.number(entry, "min"),
            max: self.number(entry, "max"),
            // At 0 these two would forbid every change, so 0 is taken as "not set".
            max_change: self.number(entry, "maxchange").filter(|&most| most > 0.0),
            window: self.number(entry, "windowsize").filter(|&size| size > 0.0),
            increment_only: self.flag(entry, "incrementonly"),
            aggregated: self.flag(entry, "aggregated"),
            server_only: self.is_server_only(entry),
        };
        self.stats.push(stat);
    }

    /// `stat_names` has each stat's name under its lower-case form.
    fn add_achievement(&mut self, entry: &Vdf, stat_names: &HashMap<String, String>) {
        let Some(name) = self.name(entry) else {
            return;
        };
        let display = entry.get("display").unwrap_or(entry);
        let achievement = Achievement {
            name,
            display_name: display.get("name").and_then(in_english),
            description: display.get("desc").and_then(in_english),
            hidden: self.flag(display, "hidden"),
            server_only: self.is_server_only(entry),
            progress: self.progress(entry, stat_names),
        };
        self.achievements.push(achievement);
    }

    fn progress(&mut self, entry: &Vdf, stat_names: &HashMap<String, String>) -> Option<Progress> {
        let block = entry.get("progress")?;
        let wanted = block.get("value")?.text_of("operand1")?;
        let min = self.number(block, "min_val").unwrap_or(0.0);
        let max = self.number(block, "max_val").unwrap_or(0.0);
        let problem = match stat_names.get(&wanted.to_lowercase()).cloned() {
            Some(stat) if max > 0.0 || max > min => return Some(Progress { stat, min, max }),
            Some(_) => "has no goal",
            None => "names no stat",
        };
        let remark = format!("the progress on '{wanted}' {problem}, and is left out");
        self.warn(block, &remark);
        None
    }
}

/// A text, or a block of texts by language.
fn in_english(entry: &Vdf) -> Option<String> {
    let first_language = || entry.children.iter().find(|child| !child.is("token"));
    let chosen = entry.get("english").or_else(first_language);
    chosen.unwrap_or(entry).text.clone()
}
