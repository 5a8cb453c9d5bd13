//! Finds and reads the SDK that `steamworks-sys` ships.

use crate::Result;
use serde_json::Value;
use std::{env, fs, path::Path, process::Command};

pub struct Sdk {
    /// What bindgen made of Valve's headers for the target: exact signatures and packing.
    pub bindings: Vec<syn::Item>,
    /// `steam_api.json`, for what C cannot say: which struct answers a call, which pointer is an array.
    pub description: Value,
}

impl Sdk {
    pub fn find() -> Result<Self> {
        // The crate has no `links` key, so only Cargo knows where it lies.
        let metadata = Command::new(env::var("CARGO")?)
            .args([
                "metadata",
                "--format-version=1",
                "--filter-platform",
                &env::var("TARGET")?,
            ])
            .output()?;
        if !metadata.status.success() {
            return Err(String::from_utf8_lossy(&metadata.stderr).into());
        }
        let metadata: Value = serde_json::from_slice(&metadata.stdout)?;
        let root = list(&metadata["packages"])
            .find(|package| package["name"] == "steamworks-sys")
            .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent())
            .ok_or("steamworks-sys is not among the dependencies")?;
        let platform = match (
            env::var("CARGO_CFG_TARGET_OS")?.as_str(),
            env::var("CARGO_CFG_TARGET_ARCH")?.as_str(),
        ) {
            ("linux", "aarch64") => "linuxarm".to_owned(),
            (system, _) => system.to_owned(),
        };
        Ok(Self {
            bindings: syn::parse_file(&fs::read_to_string(
                root.join(format!("src/{platform}_bindings.rs")),
            )?)?
            .items,
            description: serde_json::from_slice(&fs::read(
                root.join("lib/steam/public/steam/steam_api.json"),
            )?)?,
        })
    }

    pub fn has_struct(&self, name: &str) -> bool {
        self.bindings
            .iter()
            .any(|item| matches!(item, syn::Item::Struct(found) if found.ident == name))
    }
}

pub fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The last word of a plain type: `c_int` for `::std::os::raw::c_int`.
pub fn type_name(ty: &syn::Type) -> String {
    match ty {
        syn::Type::Path(path) => path
            .path
            .segments
            .last()
            .map(|last| last.ident.to_string())
            .unwrap_or_default(),
        _ => String::new(),
    }
}
