//! A surface's own connection to the X server.
//!
//! Every Xlib call in this folder is sound for the same reasons: the connection is open and used by one thread,
//! pointers are to locals that outlive the call, and a stale id gives an X error, which is ignored.

use super::library::{Libraries, libraries};
use crate::{Error, Result};
use std::{
    ffi::{CStr, CString, c_int, c_ulong},
    mem, ptr,
};
use x11_dl::xlib::*;

/// Calls an Xlib function that takes the display first.
macro_rules! x {
    ($connection:expr, $name:ident($($argument:expr),*)) => {{
        let (function, display) = ($connection.libraries.x.$name, $connection.display);
        // SAFETY: see the comment of `connection`.
        unsafe { function(display, $($argument),*) }
    }};
}
pub(super) use x;

pub struct Connection {
    pub libraries: &'static Libraries,
    pub display: *mut Display,
    pub screen: c_int,
    pub root: Window,
}

unsafe extern "C" fn ignore_error(_: *mut Display, _: *mut XErrorEvent, _: *mut xError) -> Bool {
    False
}

impl Connection {
    pub fn open() -> Result<Self> {
        let libraries = libraries()?;
        // SAFETY: null names the default display.
        let display = unsafe { (libraries.x.XOpenDisplay)(ptr::null()) };
        if display.is_null() {
            return Err(Error::unavailable("no X server answers at DISPLAY"));
        }
        let mut connection = Self {
            libraries,
            display,
            screen: 0,
            root: 0,
        };
        // Xlib's own handler ends the process. XSetErrorHandler would replace the host's too; this is per display.
        for code in 1..=255 {
            x!(connection, XESetWireToError(code, Some(ignore_error)));
        }
        connection.screen = x!(connection, XDefaultScreen());
        connection.root = x!(connection, XDefaultRootWindow());
        Ok(connection)
    }

    pub fn atom(&self, name: &CStr) -> Atom {
        x!(self, XInternAtom(name.as_ptr(), False))
    }

    pub fn has_compositor(&self) -> bool {
        let selection =
            self.atom(&CString::new(format!("_NET_WM_CM_S{}", self.screen)).unwrap_or_default());
        x!(self, XGetSelectionOwner(selection)) != 0
    }

    /// None if there is no such window.
    pub fn attributes(&self, window: Window) -> Option<XWindowAttributes> {
        // SAFETY: a C struct of numbers and pointers.
        let mut attributes = unsafe { mem::zeroed() };
        (x!(self, XGetWindowAttributes(window, &mut attributes)) != 0).then_some(attributes)
    }

    pub fn parent(&self, window: Window) -> Option<Window> {
        let (mut root, mut parent, mut children, mut count) = (0, 0, ptr::null_mut(), 0);
        x!(
            self,
            XQueryTree(window, &mut root, &mut parent, &mut children, &mut count)
        );
        // SAFETY: Xlib's own allocation, or null.
        unsafe { (self.libraries.x.XFree)(children.cast()) };
        (parent != 0).then_some(parent)
    }

    pub fn set_number(&self, window: Window, name: &CStr, kind: Atom, value: c_ulong) {
        let (name, data) = (self.atom(name), ptr::from_ref(&value).cast());
        x!(
            self,
            XChangeProperty(window, name, kind, 32, PropModeReplace, data, 1)
        );
    }

    pub fn set_text(&self, window: Window, name: &CStr, kind: Atom, text: &str) {
        let (name, length) = (self.atom(name), text.len().min(4096) as c_int);
        x!(
            self,
            XChangeProperty(
                window,
                name,
                kind,
                8,
                PropModeReplace,
                text.as_ptr(),
                length
            )
        );
    }
}

impl Drop for Connection {
    /// The server frees every window, colour map and cursor of the connection.
    fn drop(&mut self) {
        x!(self, XCloseDisplay());
    }
}
