//! Each remote player's own mouse and keyboard.

use super::sessions::together;
use crate::runtime::*;
use steam_abi::*;

const BATCH: usize = 64;
/// What is left waits for the next call, so that a flood cannot hold the game.
const MAX_BATCHES: usize = 64;

#[derive(Choice, Clone, Copy)]
pub enum RemoteInputType {
    MouseMove,
    MouseDown,
    MouseUp,
    Wheel,
    KeyDown,
    KeyUp,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = ERemotePlayMouseButton)]
pub enum RemoteMouseButton {
    Left,
    Right,
    Middle,
    X1,
    X2,
    Unknown,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = ERemotePlayMouseWheelDirection)]
pub enum RemoteWheelDirection {
    Up,
    Down,
    Left,
    Right,
    Unknown,
}

#[derive(ToJs)]
pub struct RemoteMouseMotion {
    /// The pointer's position, from 0 to 1 across the display. It is `null` if the device reports only
    /// movement.
    x: Option<f32>,
    /// The pointer's position, from 0 to 1 down the display. It is `null` if the device reports only
    /// movement.
    y: Option<f32>,
    delta_x: i32,
    delta_y: i32,
}

#[derive(ToJs)]
pub struct RemoteWheel {
    direction: RemoteWheelDirection,
    /// How far the wheel turned. 1 is one notch.
    amount: f32,
}

#[derive(ToJs)]
pub struct RemoteKey {
    /// The key's place on the keyboard, as a USB usage id: 4 is A, and 44 is the space bar.
    scancode: i32,
    /// The character that the key types, or `null`.
    character: Option<String>,
    shift: bool,
    control: bool,
    alt: bool,
    meta: bool,
    num_lock: bool,
    caps_lock: bool,
}

/// A mouse or keyboard event from a Remote Play guest. Of `motion`, `button`, `wheel` and `key`, only the one
/// that fits `type` is set.
#[derive(ToJs)]
pub struct RemoteInput {
    session_id: u32,
    r#type: RemoteInputType,
    motion: Option<RemoteMouseMotion>,
    button: Option<RemoteMouseButton>,
    wheel: Option<RemoteWheel>,
    key: Option<RemoteKey>,
}

#[derive(FromJs)]
pub struct RemoteCursorImage {
    width: Int<1, 32_767>,
    height: Int<1, 32_767>,
    /// Four bytes a pixel, passed on unchanged. Valve's header names the order BGRA, yet describes it as RGBA.
    pixels: Bytes,
    /// The x of the pixel that is the tip of the cursor. Default: 0.
    #[js(default)]
    hot_x: u16,
    /// The y of the pixel that is the tip of the cursor. Default: 0.
    #[js(default)]
    hot_y: u16,
}

#[derive(Default)]
struct Direct {
    is_enabled: bool,
}

fn check_enabled(steam: &Steam) -> Result<()> {
    let off = || {
        Error::like(
            EResult::InvalidState,
            "direct input is off. Call setDirectInput(true) first.",
        )
    };
    steam
        .state::<Direct>()
        .is_enabled
        .then_some(())
        .ok_or_else(off)
}

fn describe_key(key: RemotePlayInputKey_t) -> RemoteKey {
    use ERemotePlayKeyModifier as Key;
    let has = |keys: &[Key]| {
        keys.iter()
            .any(|held| key.m_unModifiers & held.0 as u32 != 0)
    };
    RemoteKey {
        scancode: key.m_eScancode,
        character: char::from_u32(key.m_unKeycode)
            .filter(|&typed| typed != '\0')
            .map(String::from),
        shift: has(&[Key::LeftShift, Key::RightShift]),
        control: has(&[Key::LeftControl, Key::RightControl]),
        alt: has(&[Key::LeftAlt, Key::RightAlt]),
        meta: has(&[Key::LeftGUI, Key::RightGUI]),
        num_lock: has(&[Key::NumLock]),
        caps_lock: has(&[Key::CapsLock]),
    }
}

/// `None` for a type that is newer than the SDK.
fn describe(input: &RemotePlayInput_t) -> Option<RemoteInput> {
    use {ERemotePlayInputType as Raw, RemoteInputType as Type};
    let data = input.__bindgen_anon_1;
    // SAFETY: the union began as zeros, and any bytes are a valid value of each member.
    let (motion, button, wheel, key) = unsafe {
        (
            data.m_MouseMotion,
            data.m_eMouseButton,
            data.m_MouseWheel,
            data.m_Key,
        )
    };
    let bare = |r#type| RemoteInput {
        session_id: input.m_unSessionID,
        r#type,
        motion: None,
        button: None,
        wheel: None,
        key: None,
    };
    Some(match input.m_eType {
        Raw::MouseMotion => {
            let [x, y] = [motion.m_flNormalizedX, motion.m_flNormalizedY]
                .map(|at| (motion.m_bAbsolute != 0).then_some(at));
            let motion = RemoteMouseMotion {
                x,
                y,
                delta_x: motion.m_nDeltaX,
                delta_y: motion.m_nDeltaY,
            };
            RemoteInput {
                motion: Some(motion),
                ..bare(Type::MouseMove)
            }
        }
        Raw::MouseButtonDown => RemoteInput {
            button: Some(button.into()),
            ..bare(Type::MouseDown)
        },
        Raw::MouseButtonUp => RemoteInput {
            button: Some(button.into()),
            ..bare(Type::MouseUp)
        },
        Raw::MouseWheel => {
            let wheel = RemoteWheel {
                direction: wheel.m_eDirection.into(),
                amount: wheel.m_flAmount,
            };
            RemoteInput {
                wheel: Some(wheel),
                ..bare(Type::Wheel)
            }
        }
        Raw::KeyDown => RemoteInput {
            key: Some(describe_key(key)),
            ..bare(Type::KeyDown)
        },
        Raw::KeyUp => RemoteInput {
            key: Some(describe_key(key)),
            ..bare(Type::KeyUp)
        },
        _ => return None,
    })
}

#[manager("remotePlay")]
impl DirectInput {
    /// Switches direct input on or off. While it is on, the game reads the guests' mice and keyboards with
    /// `readInput`, and they no longer act as the player's own.
    ///
    /// @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
    pub fn set_direct_input(steam: &Steam, enabled: bool) -> Result<()> {
        if enabled {
            together(
                steam,
                steam
                    .remote_play
                    .b_enable_remote_play_together_direct_input(),
                "direct input did not start",
            )?;
        } else {
            steam
                .remote_play
                .disable_remote_play_together_direct_input();
        }
        steam.state::<Direct>().is_enabled = enabled;
        Ok(())
    }

    /// Returns the guests' mouse and keyboard events since the last call, in order.
    ///
    /// @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
    pub fn read_input(steam: &Steam) -> Result<Vec<RemoteInput>> {
        check_enabled(steam)?;
        let mut events = Vec::new();
        for _ in 0..MAX_BATCHES {
            let mut batch = [RemotePlayInput_t::default(); BATCH];
            let count = steam.remote_play.get_input(&mut batch) as usize;
            events.extend(batch.iter().take(count).filter_map(describe));
            if count != BATCH {
                break;
            }
        }
        Ok(events)
    }

    /// Shows or hides a guest's cursor.
    ///
    /// @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
    pub fn set_cursor_visible(steam: &Steam, session_id: u32, visible: bool) -> Result<()> {
        check_enabled(steam).map(|()| steam.remote_play.set_mouse_visibility(session_id, visible))
    }

    /// Moves a guest's cursor. 0, 0 is the window's top left, and 1, 1 its bottom right.
    ///
    /// @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
    pub fn set_cursor_position(steam: &Steam, session_id: u32, x: f32, y: f32) -> Result<()> {
        check_enabled(steam).map(|()| steam.remote_play.set_mouse_position(session_id, x, y))
    }

    /// Creates a cursor for `setCursor`, and returns its id. It lasts until the game quits.
    ///
    /// @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
    /// @throws `Refused` if Steam does not create it.
    pub fn create_cursor(steam: &Steam, image: RemoteCursorImage) -> Result<u32> {
        check_enabled(steam)?;
        let (width, height, pixels) = (image.width.0, image.height.0, image.pixels.0);
        let (hot_x, hot_y, size) = (
            i32::from(image.hot_x),
            i32::from(image.hot_y),
            width as usize * height as usize * 4,
        );
        if pixels.len() != size {
            return Err(Error::invalid(format!(
                "image.pixels must be {size} bytes, but is {}.",
                pixels.len()
            )));
        }
        // SAFETY: `pixels` holds `height` rows of `width * 4` bytes.
        let id = unsafe {
            steam.remote_play.create_mouse_cursor(
                width,
                height,
                hot_x,
                hot_y,
                pixels.as_ptr().cast(),
                width * 4,
            )
        };
        together(steam, id != 0, "the cursor was not made").map(|()| id)
    }

    /// Sets a guest's cursor to one from `createCursor`.
    ///
    /// @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
    pub fn set_cursor(steam: &Steam, session_id: u32, cursor_id: u32) -> Result<()> {
        check_enabled(steam).map(|()| steam.remote_play.set_mouse_cursor(session_id, cursor_id))
    }
}
