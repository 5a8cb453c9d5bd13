//! Windows' keyboard and mouse messages as events.

use crate::{Button, Event, Modifiers, Pointer};
use std::cell::Cell;
use windows::Win32::{
    Foundation::{HWND, POINT},
    Graphics::Gdi::ScreenToClient,
    UI::{Input::KeyboardAndMouse::*, WindowsAndMessaging::*},
};

/// `MK_LBUTTON`, `MK_RBUTTON` and `MK_MBUTTON`.
const ANY_BUTTON: usize = 0x13;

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

fn key_name(code: u16) -> Option<String> {
    let name = match VIRTUAL_KEY(code) {
        _ if (VK_F1.0..=VK_F24.0).contains(&code) => {
            return Some(format!("F{}", code - VK_F1.0 + 1));
        }
        _ if (VK_NUMPAD0.0..=VK_NUMPAD9.0).contains(&code) => {
            return Some(format!("num{}", code - VK_NUMPAD0.0));
        }
        VK_SPACE => "Space",
        VK_RETURN => "Enter",
        VK_TAB => "Tab",
        VK_ESCAPE => "Escape",
        VK_BACK => "Backspace",
        VK_DELETE => "Delete",
        VK_INSERT => "Insert",
        VK_HOME => "Home",
        VK_END => "End",
        VK_PRIOR => "PageUp",
        VK_NEXT => "PageDown",
        VK_LEFT => "Left",
        VK_RIGHT => "Right",
        VK_UP => "Up",
        VK_DOWN => "Down",
        VK_SHIFT => "Shift",
        VK_CONTROL => "Control",
        VK_MENU => "Alt",
        VK_LWIN | VK_RWIN => "Meta",
        VK_CAPITAL => "Capslock",
        VK_ADD => "numadd",
        VK_SUBTRACT => "numsub",
        VK_MULTIPLY => "nummult",
        VK_DIVIDE => "numdiv",
        VK_DECIMAL => "numdec",
        _ => {
            // SAFETY: takes numbers.
            let character =
                char::from_u32(unsafe { MapVirtualKeyW(code.into(), MAPVK_VK_TO_CHAR) });
            return character
                .filter(char::is_ascii_graphic)
                .map(|key| key.to_ascii_lowercase().to_string());
        }
    };
    Some(name.into())
}

fn text(unit: u16) -> Option<Event> {
    if (0xD800..0xDC00).contains(&unit) {
        HIGH_SURROGATE.set(Some(unit));
        return None;
    }
    let units: Vec<_> = HIGH_SURROGATE.take().into_iter().chain([unit]).collect();
    String::from_utf16(&units).ok().map(Event::Text)
}

pub fn translate(window: HWND, message: u32, word: usize, long: isize) -> Option<Event> {
    let notches = f64::from((word >> 16) as i16) / f64::from(WHEEL_DELTA);
    let action = match message {
        WM_KEYDOWN | WM_SYSKEYDOWN | WM_KEYUP | WM_SYSKEYUP => {
            let is_down = matches!(message, WM_KEYDOWN | WM_SYSKEYDOWN);
            return Some(Event::Key {
                key: key_name(word as u16)?,
                is_down,
                modifiers: modifiers(),
            });
        }
        WM_CHAR => return text(word as u16),
        WM_MOUSEMOVE => Pointer::Move,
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
    let mut point = POINT {
        x: (long as i16).into(),
        y: ((long >> 16) as i16).into(),
    };
    // SAFETY: the window is this thread's, and the point is a local.
    unsafe {
        match action {
            Pointer::Wheel(..) => _ = ScreenToClient(window, &mut point),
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
