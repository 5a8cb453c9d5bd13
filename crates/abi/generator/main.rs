//! Generates this crate from the bindings and `steam_api.json` in `steamworks-sys`.
//! `src/lib.rs` explains the design.

mod callbacks;
mod enums;
mod exports;
mod fields;
mod functions;
mod hazards;
mod parameters;
mod sdk;
mod signatures;
mod types;
mod wrappers;

use proc_macro2::TokenStream;
use std::{env, fs, path::PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo:rerun-if-changed=generator");
    let sdk = sdk::Sdk::find()?;
    let functions = functions::read(&sdk);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (file, code) in [
        ("types.rs", types::generate(&sdk)),
        ("wrappers.rs", wrappers::generate(&functions)),
        ("exports.rs", exports::generate(&functions)),
    ] {
        fs::write(out.join(file), one_item_a_line(&code))?;
    }
    fs::write(out.join("signatures.txt"), signatures::list(&functions))?;
    Ok(())
}

/// So that the output can be searched, and the compiler's messages stay short.
fn one_item_a_line(code: &TokenStream) -> String {
    let mut text = code.to_string();
    for start in ["impl", "pub struct", "pub union", "pub type", "const _"] {
        text = text.replace(&format!(" {start} "), &format!("\n {start} "));
    }
    // After a colon, `impl` is the type of a parameter.
    text.replace(":\n impl", ": impl")
}
