//! Keys and values as a control takes them, for rich presence and lobby data.

use crate::prelude::*;
use indexmap::IndexMap;

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a string, a number or null")]
pub enum Scalar {
    Text(String),
    Number(serde_json::Number),
}

/// The keys that a control sets, or with `null` deletes.
pub type Entries = IndexMap<String, Option<Scalar>>;

pub fn texts(entries: Entries) -> impl Iterator<Item = (String, String)> {
    entries.into_iter().map(|(key, value)| match value {
        None => (key, String::new()),
        Some(Scalar::Text(text)) => (key, text),
        Some(Scalar::Number(number)) => (key, number.to_string()),
    })
}
