//! Builds both native libraries: the addon and the simulator.

use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    napi_build::setup();

    // The loader refuses a binary from another version of the package.
    let manifest = env::var("CARGO_MANIFEST_DIR")?;
    let package = if env::var("CARGO_PKG_NAME")? == "steamworks-napi" {
        "package.json"
    } else {
        "../../package.json"
    };
    let version: serde_json::Value =
        serde_json::from_slice(&fs::read(format!("{manifest}/{package}"))?)?;
    println!("cargo:rerun-if-changed={package}");
    println!(
        "cargo:rustc-env=PACKAGE_VERSION={}",
        version["version"]
            .as_str()
            .ok_or("package.json has no version")?
    );

    let link_argument = match (package, env::var("CARGO_CFG_TARGET_OS")?.as_str()) {
        // RPATH, unlike RUNPATH, outranks the LD_LIBRARY_PATH that Steam and launchers set.
        ("package.json", "linux") => "-Wl,--disable-new-dtags,-rpath,$ORIGIN",
        ("package.json", "macos") => "-Wl,-rpath,@loader_path",
        // The simulator goes by the name of Valve's library, and must not depend on it.
        (_, "linux") => "-Wl,-soname,libsteam_api.so",
        (_, "macos") => "-Wl,-dead_strip_dylibs,-install_name,@loader_path/libsteam_api.dylib",
        _ => return Ok(()),
    };
    println!("cargo:rustc-link-arg-cdylib={link_argument}");
    Ok(())
}
