//! Windows' keyboard and mouse messages as events.

use super::{keys, pointer_lock};
use crate::{Button, Event, Modifiers, Pointer, TouchPhase};
use std::cell::Cell;
use windows::Win32::{
    Foundation::{HWND, POINT},
    Graphics::Gdi::ScreenToClient,
    UI::{
        Input::{KeyboardAndMouse::*, Pointer::GetPointerType},
        WindowsAndMessaging::*,
    },
};

/// `MK_LBUTTON`, `MK_RBUTTON`, `MK_MBUTTON`, `MK_XBUTTON1` and `MK_XBUTTON2`.
const ANY_BUTTON: usize = 0x73;
const WM_MOUSELEAVE: u32 = 0x02A3;

thread_local! {
    static HIGH_SURROGATE: Cell<Option<u16>> = const { Cell::new(None) };
}

fn modifiers() -> Modifiers {
    // SAFETY: takes a number.
    let is_held = |key: VIRTUAL_KEY| unsafe { GetKeyState(key.0.into()) } < 0;
    let [shift, control, alt] = [VK_SHIFT, VK_CONTROL, VK_MENU].map(is_held);
    Modifiers {
        shift,
        control,
        alt,
        meta: is_held(VK_LWIN) || is_held(VK_RWIN),
    }
}

fn text(unit: u16) -> Option<Event> {
    if (0xD800..0xDC00).contains(&unit) {
        HIGH_SURROGATE.set(Some(unit));
        return None;
    }
    let units: Vec<_> = HIGH_SURROGATE.take().into_iter().chain([unit]).collect();
    String::from_utf16(&units).ok().map(Event::Text)
}

fn point_in(long: isize) -> POINT {
    POINT {
        x: (long as i16).into(),
        y: ((long >> 16) as i16).into(),
    }
}

/// A touch that this takes must not reach the default procedure, which would repeat it as a mouse.
pub fn translate_touch(window: HWND, message: u32, word: usize, long: isize) -> Option<Event> {
    let phase = match message {
        WM_POINTERDOWN => TouchPhase::Start,
        WM_POINTERUPDATE => TouchPhase::Move,
        WM_POINTERUP | WM_POINTERCAPTURECHANGED => TouchPhase::End,
        _ => return None,
    };
    let (id, mut kind, mut point) = (u32::from(word as u16), PT_POINTER, point_in(long));
    // SAFETY: the window is this thread's, and the rest are locals.
    unsafe {
        GetPointerType(id, &mut kind).ok()?;
        _ = ScreenToClient(window, &mut point);
    }
    (kind == PT_TOUCH).then_some(Event::Touch {
        phase,
        id,
        x: point.x.into(),
        y: point.y.into(),
    })
}

pub fn translate(window: HWND, message: u32, word: usize, long: isize) -> Option<Event> {
    let notches = f64::from((word >> 16) as i16) / f64::from(WHEEL_DELTA);
    let side_button = if (word >> 16) as u16 == XBUTTON1 {
        Button::Back
    } else {
        Button::Forward
    };
    let action = match message {
        WM_KEYDOWN | WM_SYSKEYDOWN | WM_KEYUP | WM_SYSKEYUP => {
            let is_down = matches!(message, WM_KEYDOWN | WM_SYSKEYDOWN);
            return Some(Event::Key {
                key: keys::read(word, long),
                is_down,
                modifiers: modifiers(),
            });
        }
        WM_CHAR => return text(word as u16),
        WM_MOUSEMOVE => match pointer_lock::motion(window) {
            Some((0, 0)) => return None,
            Some((x, y)) => {
                return Some(Event::Motion {
                    x,
                    y,
                    modifiers: modifiers(),
                });
            }
            None => Pointer::Move,
        },
        WM_MOUSELEAVE => Pointer::Leave,
        WM_XBUTTONDOWN => Pointer::Down(side_button),
        WM_XBUTTONUP => Pointer::Up(side_button),
        WM_LBUTTONDOWN => Pointer::Down(Button::Left),
        WM_MBUTTONDOWN => Pointer::Down(Button::Middle),
        WM_RBUTTONDOWN => Pointer::Down(Button::Right),
        WM_LBUTTONUP => Pointer::Up(Button::Left),
        WM_MBUTTONUP => Pointer::Up(Button::Middle),
        WM_RBUTTONUP => Pointer::Up(Button::Right),
        WM_MOUSEWHEEL => Pointer::Wheel(0.0, notches),
        WM_MOUSEHWHEEL => Pointer::Wheel(-notches, 0.0),
        _ => return None,
    };
    let mut point = point_in(long);
    // SAFETY: the window is this thread's, and the point is a local.
    unsafe {
        match action {
            Pointer::Wheel(..) => _ = ScreenToClient(window, &mut point),
            Pointer::Move => {
                _ = TrackMouseEvent(&mut TRACKMOUSEEVENT {
                    cbSize: size_of::<TRACKMOUSEEVENT>() as u32,
                    dwFlags: TME_LEAVE,
                    hwndTrack: window,
                    dwHoverTime: 0,
                });
            }
            // So that a button which is released outside the window is heard of.
            Pointer::Down(_) => _ = SetCapture(window),
            Pointer::Up(_) if word & ANY_BUTTON == 0 => _ = ReleaseCapture(),
            _ => {}
        }
    }
    Some(Event::Pointer {
        action,
        x: point.x,
        y: point.y,
        modifiers: modifiers(),
    })
}
