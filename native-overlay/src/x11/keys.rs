//! What an X11 key symbol means to a page.

use xkeysym::{Keysym, key::*};

/// Returns the symbol's `KeyboardEvent.key`.
pub fn meaning(symbol: u32) -> String {
    let name = match symbol {
        F1..=F24 => return format!("F{}", symbol - F1 + 1),
        dead_grave..=dead_greek => "Dead",
        Return | KP_Enter => "Enter",
        Tab | ISO_Left_Tab => "Tab",
        Escape => "Escape",
        BackSpace => "Backspace",
        Delete | KP_Delete => "Delete",
        Insert | KP_Insert => "Insert",
        Home | KP_Home => "Home",
        End | KP_End => "End",
        Prior | KP_Prior => "PageUp",
        Next | KP_Next => "PageDown",
        Left | KP_Left => "ArrowLeft",
        Right | KP_Right => "ArrowRight",
        Up | KP_Up => "ArrowUp",
        Down | KP_Down => "ArrowDown",
        Clear | KP_Begin => "Clear",
        Shift_L | Shift_R => "Shift",
        Control_L | Control_R => "Control",
        Alt_L | Alt_R => "Alt",
        ISO_Level3_Shift => "AltGraph",
        Super_L | Super_R | Meta_L | Meta_R => "Meta",
        Caps_Lock => "CapsLock",
        Num_Lock => "NumLock",
        Scroll_Lock => "ScrollLock",
        Pause | Break => "Pause",
        Print => "PrintScreen",
        Menu => "ContextMenu",
        _ => return character(symbol).map_or_else(|| "Unidentified".into(), String::from),
    };
    name.into()
}

/// The character that the symbol prints, if any.
pub fn character(symbol: u32) -> Option<char> {
    Keysym::new(symbol)
        .key_char()
        .filter(|printed| !printed.is_control())
}
