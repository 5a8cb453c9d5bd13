//! Keeps a transparent window over another.

use super::connection::{Connection, x};
use crate::Mode;
use std::{iter, ptr};
use x11_dl::xlib::*;

const SHAPE_INPUT: i32 = 2;

pub struct Follower {
    pub target: Window,
    pub mode: Mode,
}

impl Follower {
    pub fn set_mode(&mut self, connection: &Connection, window: Window, mode: Mode) {
        self.mode = mode;
        let (fixes, display) = (&connection.libraries.fixes, connection.display);
        // SAFETY: see the comment of `connection`. The region has no rectangles, and 0 stands for the whole window.
        unsafe {
            let nothing = (fixes.XFixesCreateRegion)(display, ptr::null_mut(), 0);
            let region = if mode == Mode::Interactive {
                0
            } else {
                nothing
            };
            (fixes.XFixesSetWindowShapeRegion)(display, window, SHAPE_INPUT, 0, 0, region);
            (fixes.XFixesDestroyRegion)(display, nothing);
        }
        self.align(connection, window);
    }

    /// The window lies above all others, so it shows only while the target, or it, has the focus.
    pub fn align(&self, connection: &Connection, window: Window) {
        let (target, root) = (self.target, connection.root);
        let Some(attributes) = connection.attributes(target) else {
            return;
        };
        let (mut focus, mut revert) = (0, 0);
        x!(connection, XGetInputFocus(&mut focus, &mut revert));
        let is_ours = focus == window;
        let is_targets =
            iter::successors(Some(focus), |&child| connection.parent(child)).any(|id| id == target);
        if is_ours && self.mode != Mode::Interactive {
            x!(
                connection,
                XSetInputFocus(target, RevertToParent, CurrentTime)
            );
        }
        if self.mode == Mode::Idle || attributes.map_state != IsViewable || !(is_ours || is_targets)
        {
            x!(connection, XUnmapWindow(window));
            return;
        }
        // The target is not told of every move of the window manager's frame.
        let frames = iter::successors(connection.parent(target), |&child| connection.parent(child));
        if let Some(frame) = frames.take_while(|&id| id != root).last() {
            x!(connection, XSelectInput(frame, StructureNotifyMask));
        }
        let (mut left, mut top, mut child) = (0, 0, 0);
        x!(
            connection,
            XTranslateCoordinates(target, root, 0, 0, &mut left, &mut top, &mut child)
        );
        x!(
            connection,
            XMoveResizeWindow(
                window,
                left,
                top,
                attributes.width as u32,
                attributes.height as u32
            )
        );
        x!(connection, XMapRaised(window));
        if is_targets && self.mode == Mode::Interactive {
            x!(
                connection,
                XSetInputFocus(window, RevertToParent, CurrentTime)
            );
        }
    }
}
