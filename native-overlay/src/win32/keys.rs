//! A key message as a page sees it.

use crate::{Key, keys::code_of};
use keycode::KeyMapping;
use windows::Win32::UI::Input::KeyboardAndMouse::*;

const EXTENDED_BIT: isize = 1 << 24;
const EXTENDED_PREFIX: u16 = 0xE000;
/// For `ToUnicode`: a dead key that is waiting for its letter must stay as it is.
const KEEP_STATE: u32 = 1 << 2;

/// `word` and `long` are the parameters of `WM_KEYDOWN` or `WM_KEYUP`.
pub fn read(word: usize, long: isize) -> Key {
    let key = VIRTUAL_KEY(word as u16);
    let scan_code = match u16::from((long >> 16) as u8) {
        // A program that types for the player may give no scan code.
        // SAFETY: takes numbers.
        0 => unsafe { MapVirtualKeyW(key.0.into(), MAPVK_VK_TO_VSC_EX) as u16 },
        // Windows marks the right Shift key as extended under some input methods.
        code if long & EXTENDED_BIT != 0 && key != VK_SHIFT => EXTENDED_PREFIX | code,
        code => code,
    };
    let mut state = [0; 256];
    // SAFETY: the array has the size that the function fills.
    _ = unsafe { GetKeyboardState(&mut state) };
    // Control+S is still S. Only with Alt, as AltGr, does Control choose a character.
    if state[usize::from(VK_MENU.0)] & 0x80 == 0 {
        for control in [VK_CONTROL, VK_LCONTROL, VK_RCONTROL] {
            state[usize::from(control.0)] = 0;
        }
    }
    let unshifted = printed_by(key, scan_code, &[0; 256]);
    let meaning = name_of(key)
        .or_else(|| printed_by(key, scan_code, &state))
        .or_else(|| unshifted.clone())
        .unwrap_or_else(|| "Unidentified".into());
    Key {
        code: code_of(KeyMapping::Win(scan_code)),
        meaning,
        unshifted: unshifted.and_then(|text| text.parse().ok()),
    }
}

fn printed_by(key: VIRTUAL_KEY, scan_code: u16, state: &[u8; 256]) -> Option<String> {
    let mut units = [0; 8];
    // SAFETY: both arrays are locals, and the wrapper passes their sizes.
    let count = unsafe {
        ToUnicode(
            key.0.into(),
            scan_code.into(),
            Some(state),
            &mut units,
            KEEP_STATE,
        )
    };
    let Ok(count) = usize::try_from(count) else {
        return Some("Dead".into());
    };
    let last = String::from_utf16(units.get(..count)?).ok()?.pop()?;
    (!last.is_control()).then(|| last.into())
}

fn name_of(key: VIRTUAL_KEY) -> Option<String> {
    if (VK_F1.0..=VK_F24.0).contains(&key.0) {
        return Some(format!("F{}", key.0 - VK_F1.0 + 1));
    }
    let name = match key {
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
        VK_LEFT => "ArrowLeft",
        VK_RIGHT => "ArrowRight",
        VK_UP => "ArrowUp",
        VK_DOWN => "ArrowDown",
        VK_CLEAR => "Clear",
        VK_SHIFT => "Shift",
        VK_CONTROL => "Control",
        VK_MENU => "Alt",
        VK_LWIN | VK_RWIN => "Meta",
        VK_CAPITAL => "CapsLock",
        VK_NUMLOCK => "NumLock",
        VK_SCROLL => "ScrollLock",
        VK_PAUSE => "Pause",
        VK_SNAPSHOT => "PrintScreen",
        VK_APPS => "ContextMenu",
        _ => return None,
    };
    Some(name.into())
}
