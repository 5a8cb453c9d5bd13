//! Keeps the pointer in the window, and turns its positions into motion.

use std::cell::Cell;
use windows::Win32::{
    Foundation::{HWND, POINT, RECT},
    Graphics::Gdi::ClientToScreen,
    UI::WindowsAndMessaging::{ClipCursor, GetClientRect, GetCursorPos, SetCursorPos},
};

thread_local! {
    /// While the pointer is locked: where it was on the screen, and goes back to.
    static ORIGIN: Cell<Option<POINT>> = const { Cell::new(None) };
}

/// The window's inside, on the screen.
fn area_of(window: HWND) -> RECT {
    let (mut inside, mut corner) = (RECT::default(), POINT::default());
    // SAFETY: the window is this thread's, and the structs are locals.
    unsafe {
        _ = GetClientRect(window, &mut inside);
        _ = ClientToScreen(window, &mut corner);
    }
    RECT {
        left: corner.x,
        top: corner.y,
        right: corner.x + inside.right,
        bottom: corner.y + inside.bottom,
    }
}

/// Moves the pointer to the middle of the window, and returns where it was and where it is.
fn centre(window: HWND) -> (POINT, POINT) {
    let area = area_of(window);
    let middle = POINT {
        x: area.left.midpoint(area.right),
        y: area.top.midpoint(area.bottom),
    };
    let mut before = middle;
    // SAFETY: the structs are locals.
    unsafe {
        _ = GetCursorPos(&mut before);
        // Each time, since the window may have moved and Windows drops the limit now and then.
        _ = ClipCursor(Some(&area));
        if before != middle {
            _ = SetCursorPos(middle.x, middle.y);
        }
    }
    (before, middle)
}

pub fn begin(window: HWND) {
    let (before, _) = centre(window);
    ORIGIN.set(Some(before));
}

pub fn end() {
    let Some(origin) = ORIGIN.take() else { return };
    // SAFETY: takes numbers.
    unsafe {
        _ = ClipCursor(None);
        _ = SetCursorPos(origin.x, origin.y);
    }
}

/// For `WM_MOUSEMOVE`: how far the player has moved the pointer, or `None` if it is not locked.
pub fn motion(window: HWND) -> Option<(i32, i32)> {
    ORIGIN.get()?;
    let (before, middle) = centre(window);
    Some((before.x - middle.x, before.y - middle.y))
}
