//! Finds and reads the SDK that `steamworks-sys` ships.

use crate::Result;
use proc_macro2::TokenStream;
use quote::ToTokens;
use serde_json::Value;
use std::{
    collections::HashMap,
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};
use syn::{Attribute, Field, Fields, Item, ItemStruct, Type};

pub struct Sdk {
    /// What bindgen made of Valve's headers for the target: exact signatures and packing.
    pub bindings: Vec<Item>,
    /// `steam_api.json`, for what C cannot say: which struct answers a call, which pointer is an array.
    description: Value,
    /// Where each type is in `bindings`.
    places: HashMap<String, usize>,
}

/// What the name of a type stands for.
pub enum Definition<'a> {
    Alias(&'a Type),
    Struct(Vec<&'a Field>),
    Union(Vec<&'a Field>),
    Enum,
}

impl Sdk {
    pub fn find() -> Result<Self> {
        let folder = find_crate()?;
        let bindings = fs::read_to_string(folder.join(bindings_file()?))?;
        let description = fs::read(folder.join("lib/steam/public/steam/steam_api.json"))?;
        let bindings = syn::parse_file(&bindings)?.items;
        Ok(Self {
            places: place_types(&bindings),
            bindings,
            description: serde_json::from_slice(&description)?,
        })
    }

    /// `None` for a type of Rust's own.
    pub fn define(&self, name: &str) -> Option<Definition<'_>> {
        Some(match &self.bindings[*self.places.get(name)?] {
            Item::Type(alias) => Definition::Alias(&alias.ty),
            Item::Union(found) => Definition::Union(found.fields.named.iter().collect()),
            Item::Struct(found) if matches!(found.fields, Fields::Named(_)) => {
                Definition::Struct(found.fields.iter().collect())
            }
            // bindgen makes an enum of flags a tuple struct.
            _ => Definition::Enum,
        })
    }

    pub fn structs(&self) -> impl Iterator<Item = &ItemStruct> {
        self.bindings.iter().filter_map(|item| match item {
            Item::Struct(found) => Some(found),
            _ => None,
        })
    }

    pub fn has_struct(&self, name: &str) -> bool {
        self.structs().any(|found| found.ident == name)
    }

    /// What `steam_api.json` says of an interface's function. It is `Null` for any other function.
    pub fn describe(&self, symbol: &str) -> &Value {
        for interface in list(&self.description["interfaces"]) {
            for method in list(&interface["methods"]) {
                if method["methodname_flat"] == symbol {
                    return method;
                }
            }
        }
        &Value::Null
    }
}

fn place_types(bindings: &[Item]) -> HashMap<String, usize> {
    let mut places = HashMap::new();
    for (place, item) in bindings.iter().enumerate() {
        let name = match item {
            Item::Type(found) => &found.ident,
            Item::Struct(found) => &found.ident,
            Item::Union(found) => &found.ident,
            Item::Enum(found) => &found.ident,
            _ => continue,
        };
        places.insert(name.to_string(), place);
    }
    places
}

/// `steamworks-sys` has no `links` key, so only Cargo knows where it lies.
fn find_crate() -> Result<PathBuf> {
    let output = Command::new(env::var("CARGO")?)
        .args(["metadata", "--format-version=1", "--filter-platform"])
        .arg(env::var("TARGET")?)
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    for package in list(&metadata["packages"]) {
        if package["name"] == "steamworks-sys"
            && let Some(manifest) = package["manifest_path"].as_str()
            && let Some(folder) = Path::new(manifest).parent()
        {
            return Ok(folder.to_owned());
        }
    }
    Err("steamworks-sys is not among the dependencies".into())
}

fn bindings_file() -> Result<String> {
    let system = env::var("CARGO_CFG_TARGET_OS")?;
    if system == "linux" && env::var("CARGO_CFG_TARGET_ARCH")? == "aarch64" {
        return Ok("src/linuxarm_bindings.rs".to_owned());
    }
    Ok(format!("src/{system}_bindings.rs"))
}

/// The items of a JSON array. Anything else has none.
pub fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The last word of a plain type: `c_int` for `::std::os::raw::c_int`. Other types give "".
pub fn type_name(ty: &Type) -> String {
    if let Type::Path(path) = ty
        && let Some(last) = path.path.segments.last()
    {
        return last.ident.to_string();
    }
    String::new()
}

/// The `#[repr]` attributes of a type.
pub fn layout(attributes: &[Attribute]) -> TokenStream {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"))
        .map(ToTokens::to_token_stream)
        .collect()
}
