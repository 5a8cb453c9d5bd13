//! A cloud file's name must be legal on every system that it may sync to, which means by Windows' rules.

use crate::runtime::*;
use std::{ffi::CStr, fmt};
use steam_abi::AsText;

#[derive(Clone)]
pub struct FileName(pub Text<1, 259>);

impl FileName {
    /// Steam ignores case.
    pub fn key(&self) -> String {
        self.0.as_str().to_lowercase().replace('\\', "/")
    }

    /// Only a new name is checked, so that a file which Steam holds under any name can be saved again.
    pub fn check_if_new(&self, steam: &Steam) -> Result<()> {
        match self.check_portable() {
            Err(_) if steam.remote_storage.file_exists(self) => Ok(()),
            checked => checked,
        }
    }

    fn check_portable(&self) -> Result<()> {
        let name = self.key();
        let is_device = |part: &str| {
            let stem = part.split('.').next().unwrap_or(part);
            let is_port = ["com", "lpt"]
                .iter()
                .filter_map(|port| stem.strip_prefix(port))
                .any(|n| matches!(n.as_bytes(), [b'1'..=b'9']));
            is_port || ["con", "prn", "aux", "nul"].contains(&stem)
        };
        let problem = if name.contains(|c: char| c < ' ' || "<>:\"|?*".contains(c)) {
            "has a control character or one of < > : \" | ? *"
        } else if name
            .split('/')
            .any(|part| part.is_empty() || part.ends_with(['.', ' ']))
        {
            "must be a relative path whose parts are not empty and end in no dot or space"
        } else if name.split('/').any(is_device) {
            "is the name of a device on Windows"
        } else {
            return Ok(());
        };
        Err(Error::invalid(format!(
            "name {self} {problem}, so Steam cannot sync it to every system."
        )))
    }
}

impl FromJs for FileName {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        Text::from_js(value).map(Self)
    }
}

impl AsText for FileName {
    fn as_text(&self) -> &CStr {
        self.0.as_text()
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
