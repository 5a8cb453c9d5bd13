//! Notes which of Valve's functions are called, across all the processes of a test run, for `npm run coverage:sdk`.

use std::{env, fs::OpenOptions, io::Write};

/// Appends at once, since a test may kill its process. The variable only names the file.
pub fn note(symbol: &str) {
    let Some(path) = env::var_os("STEAMWORKS_CALL_LOG") else {
        return;
    };
    let file = OpenOptions::new().create(true).append(true).open(path);
    if let Err(error) = file.and_then(|mut file| file.write_all(format!("{symbol}\n").as_bytes())) {
        eprintln!("steamworks-napi simulator: STEAMWORKS_CALL_LOG cannot be written: {error}.");
    }
}
