//! The values that controls take and return, where JSON alone says too little.
//!
//! `lib/simulator/json.ts` turns a URL, a bigint and a `Uint8Array` into JSON. A schema's `tsType` says what
//! they were.

use super::{Error, Result};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};
use std::{borrow::Cow, collections::BTreeMap, marker::PhantomData, path::PathBuf};

/// Reads an argument, and names the part of it that is wrong.
pub fn parse<T: DeserializeOwned>(name: &str, value: Value) -> Result<T> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        let path = error.path().to_string();
        let place = match path.trim_start_matches('.') {
            inner if path.starts_with(['.', '[']) => format!("{name}{inner}"),
            field => format!("{name}.{field}"),
        };
        Error::invalid(format!("{place}: {}.", error.inner()))
    })
}

/// Bytes from a string, or from a `Uint8Array` that was sent as one character for each byte.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a string or a Uint8Array")]
#[schemars(extend("tsType" = "Uint8Array | string"))]
pub enum Blob {
    Text(String),
    Bytes { latin1: String },
}

impl Blob {
    pub fn into_bytes(self) -> Vec<u8> {
        match self {
            Self::Text(text) => text.into_bytes(),
            Self::Bytes { latin1 } => latin1.chars().map(|byte| byte as u8).collect(),
        }
    }
}

/// Bytes for a `Buffer`, as one character for each. No text of a game's can pass for the key, which holds a NUL.
#[derive(Serialize, JsonSchema)]
#[schemars(extend("tsType" = "Buffer"))]
pub struct Bytes {
    #[serde(rename = "\0latin1")]
    latin1: String,
}

impl Bytes {
    pub fn new(bytes: &[u8]) -> Self {
        let latin1 = bytes.iter().copied().map(char::from).collect();
        Self { latin1 }
    }
}

/// A path, which JavaScript may also give as a `file:` URL.
#[derive(Deserialize, JsonSchema, Clone)]
#[schemars(extend("tsType" = "string | URL"))]
pub struct FilePath(pub PathBuf);

/// A 64-bit id as text, which JavaScript may also give as a bigint.
#[derive(Deserialize, JsonSchema)]
#[schemars(extend("tsType" = "string | bigint"))]
pub struct BigId(pub String);

/// Numbers by name. A name whose number would be 0 is absent.
#[derive(Serialize, JsonSchema)]
#[schemars(extend("tsType" = "Partial<Record<string, number>>"))]
pub struct Counts(pub BTreeMap<String, u64>);

/// Some of the fields of `T`, for a control that changes only the settings that it is given.
#[derive(Deserialize)]
#[serde(transparent, bound = "")]
pub struct Patch<T> {
    fields: Map<String, Value>,
    #[serde(skip)]
    target: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Patch<T> {
    /// Replaces the fields that were given. If one of them is wrong, nothing changes.
    pub fn apply(self, settings: &mut T) -> Result<()> {
        let current = serde_json::to_value(&*settings)?;
        let mut fields: Map<String, Value> = serde_json::from_value(current)?;
        fields.extend(self.fields);
        *settings = parse("changes", fields.into())?;
        Ok(())
    }
}

impl<T: JsonSchema> JsonSchema for Patch<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}Patch", T::schema_name()).into()
    }

    fn schema_id() -> Cow<'static, str> {
        format!("Patch<{}>", T::schema_id()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = T::json_schema(generator);
        schema.remove("required");
        schema
    }
}

/// The schema of a string that is one of `values`.
pub fn choice_schema<'a>(values: impl IntoIterator<Item = &'a str>) -> Schema {
    let values: Vec<_> = values.into_iter().collect();
    json_schema!({ "type": "string", "enum": values })
}
