//! Reads a file of item definitions: the one that is uploaded to Steamworks, or what Steam gives back.

use super::definition;
use crate::prelude::*;
use indexmap::IndexMap;
use serde_json::Value;
use steam_vdf::file;

const EXPECTED: &str = r#"Expected { "appid": ..., "items": [...] }."#;

/// A definition's fields as text, under lower-case names.
pub type Fields = IndexMap<String, String>;

pub struct ItemFile {
    /// The app that the file says it is for.
    pub app_id: Option<String>,
    /// Each with its id. What the other fields mean has not been checked.
    pub items: Vec<(i32, Fields)>,
    pub warnings: Vec<String>,
}

impl ItemFile {
    pub fn read(path: &str) -> Result<Self> {
        let mut warnings = Vec::new();
        let bytes = file::read(path.as_ref(), file::MAX_MIB)?;
        let mut json = decode_json(path, &bytes, EXPECTED, &mut warnings)?;
        // A reply of GetItemDefs has the list as a string.
        let reply = member(&json, "response").and_then(|it| member(it, "itemdef_json"));
        if let Some(Value::String(list)) = reply {
            json = decode_json(path, list.as_bytes(), EXPECTED, &mut warnings)?;
        }
        let Some(list) = member(&json, "items").unwrap_or(&json).as_array() else {
            return Err(Error::invalid(format!(
                "{path}: it has no list of items. {EXPECTED}"
            )));
        };
        let mut items = Vec::new();
        for (index, item) in list.iter().enumerate() {
            let id = member(item, "itemdefid").map(as_text).unwrap_or_default();
            // Steam's own download can have such an entry, though nothing can use it.
            if definition::number(&id) == Ok(0) {
                warnings.push(format!(
                    "{path}: item {index} (counting from 0) has the itemdefid 0, and is left out."
                ));
            } else {
                items.push(read_item(path, index, item)?);
            }
        }
        Ok(Self {
            app_id: member(&json, "appid").map(as_text),
            items,
            warnings,
        })
    }
}

/// `source` and `index` say where the item is, for messages.
pub fn read_item(source: &str, index: usize, item: &Value) -> Result<(i32, Fields)> {
    let broken = |problem: &str| {
        Error::invalid(format!(
            "{source}: item {index} (counting from 0) {problem}."
        ))
    };
    let object = item
        .as_object()
        .ok_or_else(|| broken("is not a definition"))?;
    let given = object.iter().filter(|(_, value)| !value.is_null());
    let mut fields: Fields = given
        .map(|(key, value)| (key.trim().to_lowercase(), as_text(value)))
        .collect();
    let id = fields
        .get("itemdefid")
        .ok_or_else(|| broken("has no itemdefid"))?;
    let id =
        definition::id(id).map_err(|problem| broken(&format!("has a bad itemdefid: {problem}")))?;
    fields.insert("itemdefid".into(), id.to_string());
    Ok((id, fields))
}
