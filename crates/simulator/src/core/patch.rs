//! For controls that change some of a set of settings.

use super::{Result, parse};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

pub type Changes = Map<String, Value>;

/// Replaces the fields that `changes` names. If one of them is wrong, nothing changes.
pub fn patch<T: Serialize + DeserializeOwned>(settings: &mut T, changes: Changes) -> Result<()> {
    let mut fields: Changes = serde_json::from_value(serde_json::to_value(&*settings)?)?;
    fields.extend(changes);
    *settings = parse("changes", fields.into())?;
    Ok(())
}
