//! Removes temporary worlds, however their thread or process ends.
//!
//! JavaScript's `exit` event is not enough: test runners terminate their workers, kill their processes, or give
//! tests a `process` that never emits it. So a thread's end is noticed here, and on Unix a small shell process
//! outlives ours and removes the folder.

use super::seats::Seat;
use parking_lot::Mutex;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Child,
};

/// A file that lies in a temporary world. Another process that opens the world renames it to [`SHARED_MARK`].
const TEMPORARY_MARK: &str = "steamworks-napi-temporary";
/// The janitor leaves such a world, since the other process may still need it. The absence of the first mark
/// would not tell: we can be killed halfway through removing the folder.
const SHARED_MARK: &str = "steamworks-napi-shared";

static FOLDERS: Mutex<Vec<Folder>> = Mutex::new(Vec::new());

struct Folder {
    owner: Seat,
    path: PathBuf,
    janitor: Option<Child>,
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.path).ok();
        if let Some(janitor) = &mut self.janitor {
            janitor.kill().ok();
            janitor.wait().ok();
        }
    }
}

/// Its input ends when this process does. In a group of its own, it is spared by Ctrl-C.
#[cfg(unix)]
fn start_janitor(path: &Path) -> Option<Child> {
    use std::{
        os::unix::process::CommandExt,
        process::{Command, Stdio},
    };
    let script = r#"read -r _; [ -e "$1/$2" ] || command -p rm -rf -- "$1""#;
    Command::new("/bin/sh")
        .args(["-c", script, "steam-world-janitor"])
        .arg(path)
        .arg(SHARED_MARK)
        .env_clear()
        .process_group(0)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .ok()
}

#[cfg(not(unix))]
fn start_janitor(_: &Path) -> Option<Child> {
    None
}

/// Takes charge of a folder that was made for a temporary world.
pub fn adopt(owner: Seat, path: PathBuf) {
    fs::write(path.join(TEMPORARY_MARK), "").ok();
    let janitor = start_janitor(&path);
    FOLDERS.lock().push(Folder {
        owner,
        path,
        janitor,
    });
}

/// For every world that is opened.
pub fn note_use(path: &Path) {
    if FOLDERS.lock().iter().all(|folder| folder.path != path) {
        fs::rename(path.join(TEMPORARY_MARK), path.join(SHARED_MARK)).ok();
    }
}

/// Windows keeps a file that is still open. Such a folder stays listed, for another try when its thread ends.
pub fn remove(path: &Path) {
    fs::remove_dir_all(path).ok();
    remove_where(|folder| folder.path == path && !path.exists());
}

pub fn remove_all_of(owner: Seat) {
    remove_where(|folder| folder.owner == owner);
}

fn remove_where(is_chosen: impl Fn(&mut Folder) -> bool) {
    let chosen: Vec<_> = FOLDERS.lock().extract_if(.., is_chosen).collect();
    drop(chosen);
}
