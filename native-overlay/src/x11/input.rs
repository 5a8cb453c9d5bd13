//! X11's keys and buttons as events.

use super::{
    connection::{Connection, x},
    keys,
    pointer_lock::PointerLock,
    touch::Touches,
};
use crate::{Button, Event, Key, Mode, Modifiers, Pointer, Settings, Sink, Size, keys::code_of};
use keycode::KeyMapping;
use std::{ffi::c_void, ptr, rc::Rc};
use x11_dl::xlib::*;

/// The bits of an event's state that say which of several layouts is in use.
const LAYOUT_BITS: u32 = 0b11 << 13;

pub struct Input {
    connection: Rc<Connection>,
    window: Window,
    /// Both are null where the locale has no input method. Dead keys then compose nothing.
    method: XIM,
    context: XIC,
    touches: Option<Touches>,
    pointer: (i32, i32),
    lock: Option<PointerLock>,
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

fn button_action(number: u32, is_down: bool) -> Option<Pointer> {
    let press = if is_down { Pointer::Down } else { Pointer::Up };
    match (number, is_down) {
        (1, _) => Some(press(Button::Left)),
        (2, _) => Some(press(Button::Middle)),
        (3, _) => Some(press(Button::Right)),
        (8, _) => Some(press(Button::Back)),
        (9, _) => Some(press(Button::Forward)),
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
            touches: Touches::new(&connection),
            connection,
            window,
            method,
            context,
            pointer: (0, 0),
            lock: None,
        }
    }

    /// For a top-level window.
    pub fn apply(&mut self, settings: &Settings, size: Size) {
        // An overlay hooks only Xlib's own events, so while it is open, touches have to come as a mouse.
        if let Some(touches) = &self.touches {
            touches.set_wanted(
                &self.connection,
                self.window,
                settings.mode != Mode::Interactive,
            );
        }
        self.lock = match (self.lock.take(), settings.locks_pointer) {
            (None, true) => Some(PointerLock::begin(
                &self.connection,
                self.window,
                self.pointer,
                size,
            )),
            (Some(lock), false) => {
                lock.end(&self.connection);
                None
            }
            (unchanged, _) => unchanged,
        };
    }

    /// False if the event is no input.
    pub fn report(&mut self, event: &mut XEvent, size: Size, sink: &Sink) -> bool {
        match event.get_type() {
            KeyPress | KeyRelease => self.report_key(event, sink),
            MotionNotify => self.report_motion(&XMotionEvent::from(&*event), size, sink),
            kind @ (ButtonPress | ButtonRelease) => {
                let XButtonEvent {
                    x,
                    y,
                    state,
                    button,
                    ..
                } = (&*event).into();
                if let Some(action) = button_action(button, kind == ButtonPress) {
                    sink(Event::Pointer {
                        action,
                        x,
                        y,
                        modifiers: modifiers(state),
                    });
                }
            }
            LeaveNotify => {
                let XCrossingEvent {
                    x, y, state, mode, ..
                } = (&*event).into();
                // A window manager's grab makes the pointer seem to leave, and so does a drag that goes outside.
                let is_dragging = state & (Button1Mask | Button2Mask | Button3Mask) != 0;
                if mode == NotifyNormal && !is_dragging && self.lock.is_none() {
                    sink(Event::Pointer {
                        action: Pointer::Leave,
                        x,
                        y,
                        modifiers: modifiers(state),
                    });
                }
            }
            GenericEvent => {
                if let Some(touch) = self
                    .touches
                    .as_ref()
                    .and_then(|it| it.read(&self.connection, event))
                {
                    sink(touch);
                }
            }
            MappingNotify => {
                let refresh = self.connection.libraries.x.XRefreshKeyboardMapping;
                // SAFETY: an event that Xlib gave.
                unsafe { refresh(&mut XMappingEvent::from(&*event)) };
            }
            _ => return self.is_for_input_method(event),
        }
        true
    }

    fn is_for_input_method(&self, event: &mut XEvent) -> bool {
        // SAFETY: an event that Xlib gave.
        unsafe { (self.connection.libraries.x.XFilterEvent)(event, 0) != False }
    }

    fn report_motion(&mut self, event: &XMotionEvent, size: Size, sink: &Sink) {
        let modifiers = modifiers(event.state);
        let Some(lock) = &mut self.lock else {
            self.pointer = (event.x, event.y);
            return sink(Event::Pointer {
                action: Pointer::Move,
                x: event.x,
                y: event.y,
                modifiers,
            });
        };
        let (x, y) = lock.motion(&self.connection, event, size);
        if (x, y) != (0, 0) {
            sink(Event::Motion { x, y, modifiers });
        }
    }

    fn report_key(&self, event: &mut XEvent, sink: &Sink) {
        let mut key_event = XKeyEvent::from(&*event);
        let is_down = key_event.type_ == KeyPress;
        let symbol = self.symbol(key_event);
        // The input method hands over what a dead key has composed as a press of key 0.
        if key_event.keycode != 0 {
            let state = key_event.state & LAYOUT_BITS;
            let key = Key {
                code: code_of(KeyMapping::Xkb(key_event.keycode as u16)),
                meaning: keys::meaning(symbol),
                unshifted: keys::character(self.symbol(XKeyEvent { state, ..key_event })),
            };
            sink(Event::Key {
                key,
                is_down,
                modifiers: modifiers(key_event.state),
            });
        }
        let is_shortcut = key_event.state & (ControlMask | Mod1Mask) != 0;
        if self.is_for_input_method(event) || !is_down || is_shortcut {
            return;
        }
        let text = self.composed_text(&mut key_event);
        // In the plain C locale, the input method knows only Latin-1.
        if let Some(text) =
            text.or_else(|| xkeysym::Keysym::new(symbol).key_char().map(String::from))
        {
            sink(Event::Text(text));
        }
    }

    /// The key's symbol under the layout and the modifiers of the event.
    fn symbol(&self, mut event: XKeyEvent) -> u32 {
        let lookup = self.connection.libraries.x.XLookupString;
        let (mut unused, mut symbol) = ([0; 8], 0);
        // SAFETY: the buffer has that much room.
        unsafe {
            lookup(
                &mut event,
                unused.as_mut_ptr(),
                unused.len() as i32,
                &mut symbol,
                ptr::null_mut(),
            )
        };
        symbol as u32
    }

    fn composed_text(&self, event: &mut XKeyEvent) -> Option<String> {
        if self.context.is_null() {
            return None;
        }
        let lookup = self.connection.libraries.x.Xutf8LookupString;
        let (mut bytes, mut symbol, mut status) = ([0u8; 256], 0, 0);
        let (buffer, room) = (bytes.as_mut_ptr().cast(), bytes.len() as i32);
        // SAFETY: the buffer has that much room, and the context is live.
        let length = unsafe { lookup(self.context, event, buffer, room, &mut symbol, &mut status) };
        let text = String::from_utf8_lossy(bytes.get(..length as usize)?);
        (!text.is_empty()).then(|| text.into_owned())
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
