//! Generates this crate from the bindings and `steam_api.json` in `steamworks-sys`.

mod exports;
mod functions;
mod sdk;
mod types;
mod wrappers;

use std::{env, fs, path::PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo:rerun-if-changed=generator");
    let sdk = sdk::Sdk::find()?;
    let functions = functions::read(&sdk);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let write = |name: &str, code: proc_macro2::TokenStream| {
        // One item a line, so that the output can be searched and compiler messages stay short.
        let starts = [
            " impl ",
            " pub struct ",
            " pub union ",
            " pub type ",
            " const _ ",
        ];
        let lines = starts.iter().fold(code.to_string(), |code, start| {
            code.replace(start, &format!("\n{start}"))
        });
        fs::write(out.join(name), lines.replace(":\n impl", ": impl"))
    };
    write("types.rs", types::generate(&sdk))?;
    write("wrappers.rs", wrappers::generate(&functions))?;
    write("exports.rs", exports::generate(&functions))?;
    Ok(())
}
