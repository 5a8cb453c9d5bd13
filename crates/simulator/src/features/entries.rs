//! Keys and values as a control takes them, for rich presence and lobby data.

use crate::prelude::*;
use indexmap::IndexMap;

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a string, a number or null")]
enum Scalar {
    Text(String),
    Number(serde_json::Number),
}

/// Keys to set. A number is stored as text. `null` or `''` deletes a key.
#[derive(Deserialize, Default, JsonSchema)]
#[schemars(title = "SimulatedEntries")]
pub struct Entries(IndexMap<String, Option<Scalar>>);

impl Entries {
    /// A key that is to be deleted has an empty text.
    pub fn into_texts(self) -> impl Iterator<Item = (String, String)> {
        self.0.into_iter().map(|(key, value)| match value {
            None => (key, String::new()),
            Some(Scalar::Text(text)) => (key, text),
            Some(Scalar::Number(number)) => (key, number.to_string()),
        })
    }
}
