//! Touches, through the XInput extension. A window that does not ask for them gets them as a mouse.

use super::connection::{Connection, x};
use crate::{Event, TouchPhase};
use x11_dl::{xinput2::*, xlib::*};

pub struct Touches {
    library: &'static XInput2,
    /// Marks the extension's events.
    opcode: i32,
}

impl Touches {
    /// None if the library or the server is too old for touch.
    pub fn new(connection: &Connection) -> Option<Self> {
        let library = connection.libraries.input.as_ref()?;
        let (mut opcode, mut first_event, mut first_error) = (0, 0, 0);
        let name = c"XInputExtension".as_ptr();
        if x!(
            connection,
            XQueryExtension(name, &mut opcode, &mut first_event, &mut first_error)
        ) == False
        {
            return None;
        }
        let (mut major, mut minor) = (2, 2);
        // SAFETY: see the comment of `connection`.
        let status =
            unsafe { (library.XIQueryVersion)(connection.display, &mut major, &mut minor) };
        (status == 0 && (major, minor) >= (2, 2)).then_some(Self { library, opcode })
    }

    pub fn set_wanted(&self, connection: &Connection, window: Window, is_wanted: bool) {
        let mut bits = [0; 4];
        if is_wanted {
            for kind in [XI_TouchBegin, XI_TouchUpdate, XI_TouchEnd] {
                XISetMask(&mut bits, kind);
            }
        }
        let mut mask = XIEventMask {
            deviceid: XIAllMasterDevices,
            mask_len: bits.len() as i32,
            mask: bits.as_mut_ptr(),
        };
        // SAFETY: see the comment of `connection`.
        unsafe { (self.library.XISelectEvents)(connection.display, window, &mut mask, 1) };
    }

    pub fn read(&self, connection: &Connection, event: &XEvent) -> Option<Event> {
        let mut cookie = XGenericEventCookie::from(event);
        let phase = match cookie.evtype {
            _ if cookie.extension != self.opcode => return None,
            XI_TouchBegin => TouchPhase::Start,
            XI_TouchUpdate => TouchPhase::Move,
            XI_TouchEnd => TouchPhase::End,
            _ => return None,
        };
        if x!(connection, XGetEventData(&mut cookie)) == False {
            return None;
        }
        // SAFETY: the data of these three events is an `XIDeviceEvent`, until it is freed below.
        let touch = unsafe { *cookie.data.cast::<XIDeviceEvent>() };
        x!(connection, XFreeEventData(&mut cookie));
        Some(Event::Touch {
            phase,
            id: touch.detail as u32,
            x: touch.event_x,
            y: touch.event_y,
        })
    }
}
