//! Names a key by where it lies, which is the same under every layout.

use keycode::{KeyMap, KeyMapping};

/// Returns the key's `KeyboardEvent.code`, or an empty string for a key that has none.
pub fn code_of(mapping: KeyMapping) -> String {
    match KeyMap::from_key_mapping(mapping) {
        Ok(KeyMap {
            code: Some(code), ..
        }) => code.to_string(),
        _ => String::new(),
    }
}
