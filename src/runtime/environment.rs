//! Changes the process's environment, which is the only way to tell Valve's library the app id.

use std::{env, ffi::OsStr};

/// `None` removes the variable. Only call it while a session's slot is locked.
pub fn set(name: &str, value: Option<&OsStr>) {
    #[cfg(target_os = "linux")]
    if value.is_some() && env::var_os(name).is_none() {
        add_empty(name);
    }
    // SAFETY: Windows and macOS lock the environment. On Linux, other threads may be reading it, and the danger
    // is that glibc frees the list under them. It does so only to add a name, which has been done above.
    // A thread that sets a variable at this same moment can still race with us, as with any `setenv`.
    unsafe {
        match value {
            Some(value) => env::set_var(name, value),
            None => env::remove_var(name),
        }
    }
}

/// Puts a longer copy in the place of the list, and leaves the old list whole for whoever is reading it.
#[cfg(target_os = "linux")]
fn add_empty(name: &str) {
    use std::{
        ffi::{CString, c_char},
        ptr,
        sync::atomic::{AtomicPtr, Ordering::SeqCst},
    };
    unsafe extern "C" {
        static environ: AtomicPtr<*mut c_char>;
    }

    let Ok(entry) = CString::new(format!("{name}=")) else {
        return;
    };
    let mut entries = Vec::new();
    // SAFETY: `environ` is null, or a list of C strings that ends in a null pointer. The new one is never freed.
    unsafe {
        let mut next = environ.load(SeqCst);
        while !next.is_null() && !(*next).is_null() {
            entries.push(*next);
            next = next.add(1);
        }
        entries.extend([entry.into_raw(), ptr::null_mut()]);
        environ.store(entries.leak().as_mut_ptr(), SeqCst);
    }
}
