//! Xlib and OpenGL, loaded when the first surface is made.

use crate::{Error, Result};
use std::{
    ffi::{CStr, c_void},
    mem,
    sync::OnceLock,
};
use x11_dl::{glx::Glx, xfixes, xinput2::XInput2, xlib::Xlib};

pub struct Libraries {
    pub x: Xlib,
    pub fixes: xfixes::Xlib,
    /// Without it, touches arrive as a mouse.
    pub input: Option<XInput2>,
    pub glx: Glx,
    pub gl: Gl,
}

/// Finds a function as the linker would, so that a preloaded library's hook comes first.
///
/// # Safety
/// `F` must be the function's pointer type.
unsafe fn global<F>(name: &str) -> std::result::Result<F, String> {
    let terminated = format!("{name}\0");
    // SAFETY: the name ends in NUL, and the caller vouches for the type.
    unsafe {
        let address = libc::dlsym(libc::RTLD_DEFAULT, terminated.as_ptr().cast());
        if address.is_null() {
            Err(format!("{name} is missing"))
        } else {
            Ok(mem::transmute_copy(&address))
        }
    }
}

macro_rules! gl_functions {
    ($($name:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        #[allow(non_snake_case)]
        pub struct Gl { $(pub $name: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)* }

        fn load_gl() -> std::result::Result<Gl, String> {
            // SAFETY: the signatures are those of OpenGL 1.1.
            unsafe { Ok(Gl { $($name: global(stringify!($name))?,)* }) }
        }
    };
}

gl_functions! {
    glBegin(u32);
    glBindTexture(u32, u32);
    glClear(u32);
    glClearColor(f32, f32, f32, f32);
    glEnable(u32);
    glEnd();
    glGenTextures(i32, *mut u32);
    glTexCoord2f(f32, f32);
    glTexImage2D(u32, i32, i32, i32, i32, i32, u32, u32, *const c_void);
    glTexParameteri(u32, u32, i32);
    glTexSubImage2D(u32, i32, i32, i32, i32, i32, u32, u32, *const c_void);
    glVertex2f(f32, f32);
    glViewport(i32, i32, i32, i32);
}

macro_rules! prefer_hooks {
    ($library:ident: $($name:ident),*) => {
        // SAFETY: each function replaces itself, so the type is its own.
        $($library.$name = unsafe { global(stringify!($name)) }?;)*
    };
}

fn load_globally(name: &CStr) -> std::result::Result<(), String> {
    // SAFETY: a system library, which is never unloaded.
    let handle = unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_GLOBAL) };
    if handle.is_null() {
        Err(format!("{} cannot be loaded", name.to_string_lossy()))
    } else {
        Ok(())
    }
}

fn load() -> std::result::Result<Libraries, String> {
    load_globally(c"libX11.so.6")?;
    load_globally(c"libGL.so.1")?;
    let mut x = Xlib::open().map_err(|error| error.to_string())?;
    let mut glx = Glx::open().map_err(|error| error.to_string())?;
    let fixes = xfixes::Xlib::open().map_err(|error| error.to_string())?;
    prefer_hooks!(x: XPending, XNextEvent, XLookupString, Xutf8LookupString, XDefineCursor);
    prefer_hooks!(glx: glXCreateContext, glXDestroyContext, glXMakeCurrent, glXSwapBuffers);
    // SAFETY: takes no argument, and may be repeated.
    unsafe { (x.XInitThreads)() };
    Ok(Libraries {
        x,
        fixes,
        input: XInput2::open().ok(),
        glx,
        gl: load_gl()?,
    })
}

pub fn libraries() -> Result<&'static Libraries> {
    static LOADED: OnceLock<std::result::Result<Libraries, String>> = OnceLock::new();
    LOADED
        .get_or_init(load)
        .as_ref()
        .map_err(Error::unavailable)
}
