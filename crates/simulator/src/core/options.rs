//! The options of `simulate({ app })`. Each feature takes out its own, and any that is left over is a mistake.

use super::{Error, Result, parse};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

/// Implemented by `#[app_options]`.
pub trait OptionKeys: DeserializeOwned {
    const KEYS: &[&str];
}

pub struct AppOptions(pub Map<String, Value>);

impl AppOptions {
    /// Takes out the options that an `#[app_options]` struct declares. `null` counts as left out.
    pub fn read<T: OptionKeys>(&mut self) -> Result<T> {
        let mut given = Map::new();
        for &key in T::KEYS {
            if let Some(value) = self.0.remove(key)
                && !value.is_null()
            {
                given.insert(key.to_owned(), value);
            }
        }
        parse("options.app", given.into())
    }

    pub(super) fn check_all_read(&self) -> Result<()> {
        match self.0.keys().next() {
            Some(key) => Err(Error::invalid(format!(
                "options.app.{key} is not an option."
            ))),
            None => Ok(()),
        }
    }
}
