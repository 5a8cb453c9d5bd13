//! Guests' mice and keyboards, and their cursors.

use super::{no_session, session};
use crate::prelude::*;
use std::ffi::c_void;

/// The mouse cursor of a Remote Play session. Each field is `null` until the game sets it.
#[derive(Serialize, JsonSchema, Default, Clone, Copy)]
#[schemars(title = "SimulatedRemoteCursor")]
pub struct Cursor {
    visible: Option<bool>,
    position: Option<Position>,
    image: Option<CursorImage>,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
struct Position {
    x: f32,
    y: f32,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub struct CursorImage {
    width: i32,
    height: i32,
    hot_x: i32,
    hot_y: i32,
}

// The values of these three are the header's.
#[derive(Deserialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub enum Button {
    Left = 0x1,
    Right = 0x2,
    Middle = 0x10,
    X1 = 0x20,
    X2 = 0x40,
}

#[derive(Deserialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub enum Direction {
    Up = 1,
    Down,
    Left,
    Right,
}

#[derive(Deserialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum Modifier {
    Shift = 0x1,
    Control = 0x40,
    Alt = 0x100,
    Meta = 0x400,
    NumLock = 0x1000,
    CapsLock = 0x2000,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Key {
    scancode: i32,
    character: Option<char>,
    #[serde(default)]
    modifiers: Vec<Modifier>,
}

/// One use of the mouse or the keyboard by a Remote Play guest.
#[derive(Deserialize, JsonSchema)]
#[schemars(title = "SimulatedRemoteInput")]
#[serde(
    tag = "type",
    deny_unknown_fields,
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
pub enum GuestInput {
    MouseMove {
        x: Option<f32>,
        y: Option<f32>,
        delta_x: Option<i32>,
        delta_y: Option<i32>,
    },
    MouseDown {
        button: Button,
    },
    MouseUp {
        button: Button,
    },
    Wheel {
        direction: Direction,
        amount: f32,
    },
    KeyDown(Key),
    KeyUp(Key),
}

impl GuestInput {
    fn encode(&self, session: u32) -> RemotePlayInput_t {
        let mut raw = RemotePlayInput_t {
            m_unSessionID: session,
            ..Default::default()
        };
        raw.m_eType = match self {
            Self::MouseMove { .. } => ERemotePlayInputType::MouseMotion,
            Self::MouseDown { .. } => ERemotePlayInputType::MouseButtonDown,
            Self::MouseUp { .. } => ERemotePlayInputType::MouseButtonUp,
            Self::Wheel { .. } => ERemotePlayInputType::MouseWheel,
            Self::KeyDown(_) => ERemotePlayInputType::KeyDown,
            Self::KeyUp(_) => ERemotePlayInputType::KeyUp,
        };
        let data = &mut raw.__bindgen_anon_1;
        match *self {
            Self::MouseMove {
                x,
                y,
                delta_x,
                delta_y,
            } => {
                data.m_MouseMotion = RemotePlayInputMouseMotion_t {
                    m_bAbsolute: x.or(y).is_some().into(),
                    m_flNormalizedX: x.unwrap_or(0.0),
                    m_flNormalizedY: y.unwrap_or(0.0),
                    m_nDeltaX: delta_x.unwrap_or(0),
                    m_nDeltaY: delta_y.unwrap_or(0),
                };
            }
            Self::MouseDown { button } | Self::MouseUp { button } => {
                data.m_eMouseButton = ERemotePlayMouseButton(button as i32)
            }
            Self::Wheel { direction, amount } => {
                let direction = ERemotePlayMouseWheelDirection(direction as i32);
                data.m_MouseWheel = RemotePlayInputMouseWheel_t {
                    m_eDirection: direction,
                    m_flAmount: amount,
                };
            }
            Self::KeyDown(ref key) | Self::KeyUp(ref key) => {
                data.m_Key = RemotePlayInputKey_t {
                    m_eScancode: key.scancode,
                    m_unModifiers: key
                        .modifiers
                        .iter()
                        .fold(0, |mask, &modifier| mask | modifier as u32),
                    m_unKeycode: key.character.map_or(0, u32::from),
                };
            }
        }
        raw
    }
}

/// Someone who has joined through Remote Play Together uses their mouse or keyboard. The input is lost unless direct input is on.
#[control(RemotePlay, local)]
fn send_remote_input(client: &mut Client, session_id: u32, input: GuestInput) -> Result<()> {
    let is_together = session(client, session_id)
        .ok_or_else(|| no_session(session_id))?
        .is_together;
    if let Some(queue) = client
        .features
        .remote_play
        .input
        .as_mut()
        .filter(|_| is_together)
    {
        queue.push_back(input.encode(session_id));
    }
    Ok(())
}

fn change_cursor(client: &mut Client, id: u32, change: impl FnOnce(&mut Cursor)) -> Result<()> {
    let state = &mut client.features.remote_play;
    state
        .sessions
        .get_mut(&id)
        .filter(|_| state.input.is_some())
        .map(|session| &mut session.cursor)
        .map(change);
    Ok(())
}

impl RemotePlay {
    pub fn b_enable_remote_play_together_direct_input(client: &mut Client) -> Result<bool> {
        let state = &mut client.features.remote_play;
        Ok(state
            .allows_guests
            .then(|| state.input.get_or_insert_default())
            .is_some())
    }

    pub fn disable_remote_play_together_direct_input(client: &mut Client) -> Result<()> {
        client.features.remote_play.input = None;
        Ok(())
    }

    pub fn get_input(client: &mut Client, out: &mut [RemotePlayInput_t]) -> Result<u32> {
        let Some(queue) = &mut client.features.remote_play.input else {
            return Ok(0);
        };
        if out.is_empty() {
            return Ok(queue.len() as u32);
        }
        let count = queue.len().min(out.len());
        out.iter_mut()
            .zip(queue.drain(..count))
            .for_each(|(place, input)| *place = input);
        Ok(count as u32)
    }

    pub fn set_mouse_visibility(client: &mut Client, id: u32, visible: bool) -> Result<()> {
        change_cursor(client, id, |cursor| cursor.visible = Some(visible))
    }

    pub fn set_mouse_position(client: &mut Client, id: u32, x: f32, y: f32) -> Result<()> {
        change_cursor(client, id, |cursor| {
            cursor.position = Some(Position { x, y })
        })
    }

    pub unsafe fn create_mouse_cursor(
        client: &mut Client,
        width: i32,
        height: i32,
        hot_x: i32,
        hot_y: i32,
        pixels: *const c_void,
        _: i32,
    ) -> Result<u32> {
        let state = &mut client.features.remote_play;
        if state.input.is_none() || pixels.is_null() {
            return Ok(0);
        }
        state.cursor_images.push(CursorImage {
            width,
            height,
            hot_x,
            hot_y,
        });
        Ok(state.cursor_images.len() as u32)
    }

    pub fn set_mouse_cursor(client: &mut Client, id: u32, cursor: u32) -> Result<()> {
        let image = client
            .features
            .remote_play
            .cursor_images
            .get((cursor as usize).wrapping_sub(1))
            .copied();
        change_cursor(client, id, |cursor| {
            cursor.image = image.or(cursor.image.take())
        })
    }
}
