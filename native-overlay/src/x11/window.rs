//! What a top-level window tells the window manager.

use super::connection::{Connection, x};
use crate::{Cursor, Settings, WindowOptions};
use std::{mem, process};
use x11_dl::xlib::{self, *};

const FULL_SCREEN: &std::ffi::CStr = c"_NET_WM_STATE_FULLSCREEN";

pub fn show(connection: &Connection, window: Window, options: &WindowOptions) {
    let mut protocol = connection.atom(c"WM_DELETE_WINDOW");
    x!(connection, XSetWMProtocols(window, &mut protocol, 1));
    for &(name, value) in options
        .properties
        .iter()
        .chain(&[(c"_NET_WM_PID", process::id())])
    {
        connection.set_number(window, name, XA_CARDINAL, value.into());
    }
    if options.settings.full_screen {
        connection.set_number(
            window,
            c"_NET_WM_STATE",
            XA_ATOM,
            connection.atom(FULL_SCREEN),
        );
    }
    if !options.resizable {
        // SAFETY: a C struct of numbers.
        let mut hints: XSizeHints = unsafe { mem::zeroed() };
        hints.flags = PMinSize | PMaxSize;
        (hints.min_width, hints.min_height) =
            (options.size.width as i32, options.size.height as i32);
        (hints.max_width, hints.max_height) = (hints.min_width, hints.min_height);
        x!(connection, XSetWMNormalHints(window, &mut hints));
    }
    // The name of this instance and that of its class, each ended by NUL.
    let class = options.class.replace('\0', "");
    let names = format!("{}\0{class}\0", class.to_lowercase());
    connection.set_text(window, c"WM_CLASS", XA_STRING, &names);
    set_title(connection, window, &options.settings.title);
    x!(connection, XMapWindow(window));
}

pub fn apply(connection: &Connection, window: Window, old: &Settings, new: &Settings) {
    if old.title != new.title {
        set_title(connection, window, &new.title);
    }
    if old.cursor != new.cursor {
        let cursor = create_cursor(connection, window, new.cursor);
        x!(connection, XDefineCursor(window, cursor));
        x!(connection, XFreeCursor(cursor));
    }
    if old.full_screen != new.full_screen {
        let mut event = XEvent::from(XClientMessageEvent {
            type_: ClientMessage,
            serial: 0,
            send_event: True,
            display: connection.display,
            window,
            message_type: connection.atom(c"_NET_WM_STATE"),
            format: 32,
            data: [
                i64::from(new.full_screen),
                connection.atom(FULL_SCREEN) as i64,
                0,
                1,
                0,
            ]
            .into(),
        });
        let (root, mask) = (
            connection.root,
            SubstructureRedirectMask | SubstructureNotifyMask,
        );
        x!(connection, XSendEvent(root, False, mask, &mut event));
    }
}

fn set_title(connection: &Connection, window: Window, title: &str) {
    for name in [c"_NET_WM_NAME", c"WM_NAME"] {
        connection.set_text(window, name, connection.atom(c"UTF8_STRING"), title);
    }
}

fn create_cursor(connection: &Connection, window: Window, cursor: Cursor) -> xlib::Cursor {
    // From X11/cursorfont.h.
    let glyph = match cursor {
        Cursor::Arrow => 68,
        Cursor::Hand => 60,
        Cursor::Text => 152,
        Cursor::Crosshair => 34,
        Cursor::Move => 52,
        Cursor::Wait => 150,
        Cursor::Hidden => {
            let mut black = XColor {
                pixel: 0,
                red: 0,
                green: 0,
                blue: 0,
                flags: 0,
                pad: 0,
            };
            let blank = x!(
                connection,
                XCreateBitmapFromData(window, c"".as_ptr(), 1, 1)
            );
            let cursor = x!(
                connection,
                XCreatePixmapCursor(blank, blank, &raw mut black, &raw mut black, 0, 0)
            );
            x!(connection, XFreePixmap(blank));
            return cursor;
        }
    };
    x!(connection, XCreateFontCursor(glyph))
}
