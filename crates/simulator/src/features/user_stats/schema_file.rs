//! Reads the file that `app.schema` names: Steam's binary schema, or JSON in one of its usual shapes.
//!
//! JSON has `stats` and `achievements` as lists: under `game.availableGameStats` in a reply of
//! `GetSchemaForGame`, or further out, as our `getSchema` returns them. Or it is one list alone.

use crate::prelude::*;
use serde_json::Value;
use std::path::Path;
use steam_vdf::{
    file,
    stats::{self, Achievement, Stat, StatKind, StatsSchema},
};

const EXPECTED: &str = "A schema is Steam's UserGameStatsSchema_<app id>.bin, a JSON reply of \
    GetSchemaForGame, or a JSON list such as [{ \"name\": \"FIRST_WIN\", \"displayName\": \"First win\" }].";
const DEFAULT_KEYS: &[&str] = &["defaultvalue", "default"];

pub fn read(path: &Path) -> Result<StatsSchema> {
    let name = path.display().to_string();
    let bytes = file::read(path, file::MAX_MIB)?;
    if stats::is_binary(&bytes) {
        return Ok(StatsSchema::read(&name, &bytes)?);
    }
    let mut reader = Reader {
        name: &name,
        schema: StatsSchema::default(),
        has_lists: false,
    };
    let json = decode_json(&name, &bytes, EXPECTED, &mut reader.schema.warnings)?;
    match &json {
        Value::Array(entries) => reader.add_mixed(entries)?,
        other => reader.add_object(other)?,
    }
    if !reader.has_lists && !is_reply_without_stats(&json) {
        return Err(Error::invalid(format!(
            "{name} has no stats or achievements. {EXPECTED}"
        )));
    }
    Ok(reader.schema)
}

/// Whether this is Valve's reply for a game that has none, and not a file that we misread.
fn is_reply_without_stats(json: &Value) -> bool {
    let is_bare = |(key, value): (&String, &Value)| match key.as_str() {
        "gameName" | "gameVersion" => true,
        _ => value.is_null() || value.as_object().is_some_and(|it| it.is_empty()),
    };
    let game = member(json, "game").and_then(Value::as_object);
    game.is_some_and(|game| game.iter().all(is_bare))
}

fn first_of<'a>(entry: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    keys.iter().find_map(|key| member(entry, key))
}

fn stated_kind(entry: &Value) -> Option<StatKind> {
    StatKind::named(&as_text(member(entry, "type")?))
}

/// In a list alone. The Web API gives achievements a default value too.
fn is_stat(entry: &Value) -> bool {
    let is_shown = first_of(entry, &["hidden", "description", "icon"]).is_some();
    !is_shown && (stated_kind(entry).is_some() || first_of(entry, DEFAULT_KEYS).is_some())
}

/// A text, or an object of texts by language.
fn in_english(value: &Value) -> Option<String> {
    let Some(texts) = value.as_object() else {
        return Some(as_text(value));
    };
    let first_language = || Some(texts.iter().find(|(key, _)| *key != "token")?.1);
    member(value, "english")
        .or_else(first_language)
        .map(as_text)
}

struct Reader<'a> {
    name: &'a str,
    schema: StatsSchema,
    has_lists: bool,
}

impl Reader<'_> {
    fn error(&self, place: &str, problem: &str) -> Error {
        Error::invalid(format!("{}: {place}{problem}.", self.name))
    }

    fn add_object(&mut self, object: &Value) -> Result<()> {
        for (key, value) in object.as_object().into_iter().flatten() {
            match key.trim().to_lowercase().as_str() {
                _ if value.is_null() => {}
                "game" | "availablegamestats" => self.add_object(value)?,
                "stats" => self.add_list(key, value, Self::add_stat)?,
                "achievements" => self.add_list(key, value, Self::add_achievement)?,
                // It may be a misspelt list.
                _ if value.is_array() || value.is_object() => {
                    let warning = format!("{}: '{key}' is not known, and is left out.", self.name);
                    self.schema.warnings.push(warning);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_list(
        &mut self,
        key: &str,
        list: &Value,
        add: fn(&mut Self, &str, &Value) -> Result<()>,
    ) -> Result<()> {
        let Some(entries) = list.as_array() else {
            return Err(self.error(key, r#" must be a list, such as [{ "name": "A" }]"#));
        };
        self.has_lists = true;
        for (index, entry) in entries.iter().enumerate() {
            add(self, &format!("{key}[{index}]"), entry)?;
        }
        Ok(())
    }

    fn add_mixed(&mut self, entries: &[Value]) -> Result<()> {
        self.has_lists = !entries.is_empty();
        for (index, entry) in entries.iter().enumerate() {
            let place = format!("[{index}]");
            if member(entry, "itemdefid").is_some() {
                return Err(self.error(&place, " is an item definition, not an achievement"));
            } else if is_stat(entry) {
                self.add_stat(&place, entry)?;
            } else {
                self.add_achievement(&place, entry)?;
            }
        }
        Ok(())
    }

    /// Where an entry has both keys, as in `GetPlayerAchievements`, `name` is the display name.
    fn api_name(&self, place: &str, entry: &Value) -> Result<String> {
        let name = first_of(entry, &["apiname", "api_name", "name"]).unwrap_or(entry);
        let text = as_text(name);
        if !name.is_string() && !name.is_number() || !(1..128).contains(&text.len()) {
            return Err(self.error(place, r#" needs a "name" of 1 to 127 bytes"#));
        }
        Ok(text)
    }

    /// A number may be written as a string or a boolean. One that is left out is 0.
    fn number(&self, place: &str, entry: &Value, keys: &[&str]) -> Result<f64> {
        let Some(key) = keys.iter().find(|key| member(entry, key).is_some()) else {
            return Ok(0.0);
        };
        let text = member(entry, key).map(as_text).unwrap_or_default();
        let number = match text.trim().to_lowercase().as_str() {
            "" | "false" | "no" => Some(0.0),
            "true" | "yes" => Some(1.0),
            digits => digits.parse().ok().filter(|it: &f64| it.is_finite()),
        };
        number.ok_or_else(|| {
            self.error(
                place,
                &format!(".{key}: expected a number, but found '{text}'"),
            )
        })
    }

    fn add_stat(&mut self, place: &str, entry: &Value) -> Result<()> {
        let default = self.number(place, entry, DEFAULT_KEYS)?;
        // The Web API gives no types. A fraction is then the only sign of a float, and a rare one.
        let guess = if default.fract() == 0.0 {
            StatKind::Integer
        } else {
            StatKind::Float
        };
        self.schema.stats.push(Stat {
            name: self.api_name(place, entry)?,
            kind: stated_kind(entry).unwrap_or(guess),
            default,
            ..Stat::default()
        });
        Ok(())
    }

    fn add_achievement(&mut self, place: &str, entry: &Value) -> Result<()> {
        let text = |keys| first_of(entry, keys).and_then(in_english);
        self.schema.achievements.push(Achievement {
            name: self.api_name(place, entry)?,
            display_name: text(&["displayName", "display_name", "title"]),
            description: text(&["description", "desc"]),
            hidden: self.number(place, entry, &["hidden"])? != 0.0,
            ..Achievement::default()
        });
        Ok(())
    }
}
