//! A request's parameters: form fields, and for a service also those of `input_json`.

use crate::{features::users::storable, prelude::*};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::{collections::HashMap, str::FromStr};

pub struct Params {
    fields: HashMap<String, Vec<u8>>,
    json: Map<String, Value>,
    /// Where the request was sent, for links in the reply.
    pub origin: String,
    pub is_sandbox: bool,
}

fn missing(name: &str) -> Error {
    Error::invalid(format!("Required parameter '{name}' is missing"))
}

fn read<T: FromStr>(name: &str, text: &str) -> Result<T> {
    text.parse()
        .map_err(|_| Error::invalid(format!("Parameter '{name}' is malformed")))
}

fn text_of(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

/// A 64-bit value in JSON, which may be a string or a number.
pub fn id<'de, D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<u64, D::Error> {
    text_of(&Value::deserialize(deserializer)?)
        .parse()
        .map_err(serde::de::Error::custom)
}

impl Params {
    pub fn new(
        path: &str,
        fields: HashMap<String, Blob>,
        origin: String,
        is_sandbox: bool,
    ) -> Result<Self> {
        let fields: HashMap<_, _> = fields
            .into_iter()
            .map(|(name, value)| (name, value.into_bytes()))
            .collect();
        let json = fields
            .get("input_json")
            .filter(|_| path.contains("Service/"));
        let json = json.map(|json| serde_json::from_slice(json)).transpose();
        let json =
            json.map_err(|error| Error::invalid(format!("input_json is malformed: {error}")))?;
        Ok(Self {
            json: json.unwrap_or_default(),
            fields,
            origin,
            is_sandbox,
        })
    }

    pub fn bytes(&self, name: &str) -> &[u8] {
        self.fields.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn get<T: FromStr>(&self, name: &str) -> Result<Option<T>> {
        let field = || {
            self.fields
                .get(name)
                .map(|bytes| String::from_utf8_lossy(bytes).into_owned())
        };
        self.json
            .get(name)
            .map(text_of)
            .or_else(field)
            .map(|text| read(name, &text))
            .transpose()
    }

    pub fn need<T: FromStr>(&self, name: &str) -> Result<T> {
        self.get(name)?.ok_or_else(|| missing(name))
    }

    pub fn flag(&self, name: &str) -> Result<Option<bool>> {
        Ok(self
            .get::<String>(name)?
            .map(|text| text == "1" || text.eq_ignore_ascii_case("true")))
    }

    /// `name[0]`, `name[1]` and so on.
    pub fn list<T: FromStr>(&self, name: &str) -> Result<Vec<T>> {
        match self.json.get(name).and_then(Value::as_array) {
            Some(items) => items
                .iter()
                .map(|item| read(name, &text_of(item)))
                .collect(),
            None => (0..)
                .map_while(|index| self.get(&format!("{name}[{index}]")).transpose())
                .collect(),
        }
    }

    /// What only `input_json` can carry.
    pub fn nested<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        parse(name, self.json.get(name).cloned().unwrap_or_default())
    }

    /// The position of a parameter's value among `choices`.
    pub fn choice(&self, name: &str, choices: &[&str]) -> Result<Option<usize>> {
        let Some(text) = self.get::<String>(name)? else {
            return Ok(None);
        };
        let index = choices
            .iter()
            .position(|choice| choice.eq_ignore_ascii_case(&text));
        index
            .map(Some)
            .ok_or_else(|| Error::invalid(format!("Parameter '{name}' must be one of {choices:?}")))
    }

    /// `steamids`, without those that are nobody in the world. Valve reads the first 100, and keeps no order.
    pub fn players(&self, client: &Client) -> Result<Vec<u64>> {
        let ids: String = self.need("steamids")?;
        let mut players = Vec::new();
        for user in ids.split(',').filter_map(|id| id.parse().ok()).take(100) {
            if is_player(client, user)? {
                players.insert(0, user);
            }
        }
        Ok(players)
    }

    /// `steamid`, which must be someone in the world.
    pub fn player(&self, client: &Client) -> Result<u64> {
        let user = self.need("steamid")?;
        let unknown = || Error::invalid(format!("The simulated world has no player {user}"));
        is_player(client, user)?.then_some(user).ok_or_else(unknown)
    }
}

pub fn is_player(client: &Client, user: u64) -> Result<bool> {
    Ok(client
        .world
        .value::<bool>("SELECT 1 FROM users WHERE id = ?", [storable(user)])?
        .is_some())
}
