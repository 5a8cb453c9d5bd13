//! X11's keys and buttons as events.

use super::connection::{Connection, x};
use crate::{Button, Event, Modifiers, Pointer, Sink};
use std::{ffi::c_void, ptr, rc::Rc};
use x11_dl::{keysym::*, xlib::*};

pub struct Input {
    connection: Rc<Connection>,
    /// Both are null where the locale has no input method. Text is then Latin-1.
    method: XIM,
    context: XIC,
}

fn modifiers(state: u32) -> Modifiers {
    let [shift, control, alt, meta] =
        [ShiftMask, ControlMask, Mod1Mask, Mod4Mask].map(|mask| state & mask != 0);
    Modifiers {
        shift,
        control,
        alt,
        meta,
    }
}

fn key_name(symbol: u32) -> Option<String> {
    let name = match symbol {
        XK_space => "Space",
        0x21..=0x7E => return Some(char::from(symbol as u8).to_string()),
        XK_F1..=XK_F24 => return Some(format!("F{}", symbol - XK_F1 + 1)),
        XK_KP_0..=XK_KP_9 => return Some(format!("num{}", symbol - XK_KP_0)),
        XK_Return | XK_KP_Enter => "Enter",
        XK_Tab => "Tab",
        XK_Escape => "Escape",
        XK_BackSpace => "Backspace",
        XK_Delete | XK_KP_Delete => "Delete",
        XK_Insert | XK_KP_Insert => "Insert",
        XK_Home | XK_KP_Home => "Home",
        XK_End | XK_KP_End => "End",
        XK_Prior | XK_KP_Prior => "PageUp",
        XK_Next | XK_KP_Next => "PageDown",
        XK_Left | XK_KP_Left => "Left",
        XK_Right | XK_KP_Right => "Right",
        XK_Up | XK_KP_Up => "Up",
        XK_Down | XK_KP_Down => "Down",
        XK_Shift_L | XK_Shift_R => "Shift",
        XK_Control_L | XK_Control_R => "Control",
        XK_Alt_L | XK_Alt_R => "Alt",
        XK_Super_L | XK_Super_R => "Meta",
        XK_Caps_Lock => "Capslock",
        XK_KP_Add => "numadd",
        XK_KP_Subtract => "numsub",
        XK_KP_Multiply => "nummult",
        XK_KP_Divide => "numdiv",
        XK_KP_Decimal => "numdec",
        _ => return None,
    };
    Some(name.into())
}

fn button_action(number: u32, is_down: bool) -> Option<Pointer> {
    let press = if is_down { Pointer::Down } else { Pointer::Up };
    match (number, is_down) {
        (1, _) => Some(press(Button::Left)),
        (2, _) => Some(press(Button::Middle)),
        (3, _) => Some(press(Button::Right)),
        (4, true) => Some(Pointer::Wheel(0.0, 1.0)),
        (5, true) => Some(Pointer::Wheel(0.0, -1.0)),
        (6, true) => Some(Pointer::Wheel(1.0, 0.0)),
        (7, true) => Some(Pointer::Wheel(-1.0, 0.0)),
        _ => None,
    }
}

impl Input {
    pub fn new(connection: Rc<Connection>, window: Window) -> Self {
        // Otherwise a held key is released before each repeat.
        x!(
            connection,
            XkbSetDetectableAutoRepeat(True, ptr::null_mut())
        );
        let method = x!(
            connection,
            XOpenIM(ptr::null_mut(), ptr::null_mut(), ptr::null_mut())
        );
        let mut context = ptr::null_mut();
        if !method.is_null() {
            let (create, end) = (connection.libraries.x.XCreateIC, ptr::null::<c_void>());
            let style = (XIMPreeditNothing | XIMStatusNothing) as u64;
            // SAFETY: pairs of a name and a long, ended by null.
            context = unsafe {
                create(
                    method,
                    c"inputStyle".as_ptr(),
                    style,
                    c"clientWindow".as_ptr(),
                    window,
                    end,
                )
            };
        }
        Self {
            connection,
            method,
            context,
        }
    }

    /// False if the event is no input.
    pub fn report(&self, event: &mut XEvent, sink: &Sink) -> bool {
        // SAFETY: an event that Xlib gave. Dead keys are consumed here.
        if unsafe { (self.connection.libraries.x.XFilterEvent)(event, 0) } != False {
            return true;
        }
        let kind = event.get_type();
        // Motion has its position and state where a button has them.
        let XButtonEvent {
            x,
            y,
            state,
            button,
            ..
        } = XButtonEvent::from(&*event);
        let action = match kind {
            KeyPress | KeyRelease => {
                self.report_key(XKeyEvent::from(&*event), sink);
                None
            }
            ButtonPress | ButtonRelease => button_action(button, kind == ButtonPress),
            MotionNotify => Some(Pointer::Move),
            _ => return false,
        };
        if let Some(action) = action {
            sink(Event::Pointer {
                action,
                x,
                y,
                modifiers: modifiers(state),
            });
        }
        true
    }

    fn report_key(&self, mut event: XKeyEvent, sink: &Sink) {
        let lookup = self.connection.libraries.x.XLookupKeysym;
        // SAFETY: a key event that Xlib gave.
        let [plain, shifted] = [0, 1].map(|level| unsafe { lookup(&mut event, level) } as u32);
        let has_num_lock =
            event.state & Mod2Mask != 0 && (XK_KP_Space..=XK_KP_9).contains(&shifted);
        let is_down = event.type_ == KeyPress;
        if let Some(key) = key_name(if has_num_lock { shifted } else { plain }) {
            sink(Event::Key {
                key,
                is_down,
                modifiers: modifiers(event.state),
            });
        }
        if is_down && event.state & (ControlMask | Mod1Mask) == 0 {
            let text = self.text(&mut event);
            if !text.is_empty() {
                sink(Event::Text(text));
            }
        }
    }

    fn text(&self, event: &mut XKeyEvent) -> String {
        let xlib = &self.connection.libraries.x;
        let (mut bytes, mut symbol, mut status) = ([0u8; 256], 0, 0);
        let (buffer, room) = (bytes.as_mut_ptr().cast(), bytes.len() as i32);
        if self.context.is_null() {
            // SAFETY: the buffer has that much room.
            let length =
                unsafe { (xlib.XLookupString)(event, buffer, room, &mut symbol, ptr::null_mut()) };
            return bytes
                .iter()
                .take(length as usize)
                .copied()
                .map(char::from)
                .collect();
        }
        // SAFETY: as above, and the context is live.
        let length = unsafe {
            (xlib.Xutf8LookupString)(self.context, event, buffer, room, &mut symbol, &mut status)
        };
        String::from_utf8_lossy(bytes.get(..length as usize).unwrap_or_default()).into_owned()
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        let xlib = &self.connection.libraries.x;
        // SAFETY: both are ours, and the connection is still open.
        unsafe {
            if !self.context.is_null() {
                (xlib.XDestroyIC)(self.context);
            }
            if !self.method.is_null() {
                (xlib.XCloseIM)(self.method);
            }
        }
    }
}
