//! Keeps the pointer in the window, and turns its positions into motion.
//!
//! It moves the pointer back instead of reading raw motion, so that an overlay which hooks
//! Xlib's events still sees all input.

use super::connection::{Connection, x};
use crate::Size;
use x11_dl::xlib::*;

type Point = (i32, i32);

pub struct PointerLock {
    window: Window,
    /// Where the pointer was, and goes back to.
    origin: Point,
    last: Point,
    /// The number of the request that moves the pointer, and where to. Older events do not show it yet.
    warp: Option<(u64, Point)>,
}

impl PointerLock {
    pub fn begin(connection: &Connection, window: Window, origin: Point, size: Size) -> Self {
        let mask = (ButtonPressMask | ButtonReleaseMask | PointerMotionMask) as u32;
        let (mode, same_cursor) = (GrabModeAsync, 0);
        // If another program holds the pointer, it is still moved back, and so rarely leaves.
        x!(
            connection,
            XGrabPointer(
                window,
                False,
                mask,
                mode,
                mode,
                window,
                same_cursor,
                CurrentTime
            )
        );
        let mut lock = Self {
            window,
            origin,
            last: origin,
            warp: None,
        };
        lock.warp_to(connection, middle_of(size));
        lock
    }

    pub fn end(mut self, connection: &Connection) {
        self.warp_to(connection, self.origin);
        x!(connection, XUngrabPointer(CurrentTime));
    }

    /// Returns how far the player has moved the pointer.
    pub fn motion(&mut self, connection: &Connection, event: &XMotionEvent, size: Size) -> Point {
        if let Some((_, target)) = self.warp.take_if(|(request, _)| event.serial >= *request) {
            self.last = target;
        }
        let motion = (event.x - self.last.0, event.y - self.last.1);
        self.last = (event.x, event.y);
        let middle = middle_of(size);
        if self.warp.is_none() && self.last != middle {
            self.warp_to(connection, middle);
        }
        motion
    }

    fn warp_to(&mut self, connection: &Connection, (x, y): Point) {
        self.warp = Some((x!(connection, XNextRequest()), (x, y)));
        x!(connection, XWarpPointer(0, self.window, 0, 0, 0, 0, x, y));
    }
}

fn middle_of(size: Size) -> Point {
    (size.width as i32 / 2, size.height as i32 / 2)
}
