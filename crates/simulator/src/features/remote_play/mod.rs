//! Remote Play. Nothing is streamed: a test starts sessions and plays their input.

mod direct_input;

use crate::{
    features::{
        images::Picture,
        overlay::{self, Page},
        users,
    },
    prelude::*,
};
use direct_input::{Cursor, CursorImage};
use std::collections::{BTreeMap, VecDeque};

pub const FEATURE: Feature = Feature {
    configure,
    stop: RemotePlay::disable_remote_play_together_direct_input,
    ..Feature::NONE
};

#[app_options(RemotePlay)]
struct Options {
    /// Whether the game is set up for Remote Play Together. Default: true.
    remote_play_together: Option<bool>,
}

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    client.features.remote_play.allows_guests = options.remote_play_together.unwrap_or(true);
    Ok(())
}

#[derive(Default)]
pub struct State {
    allows_guests: bool,
    sessions: BTreeMap<u32, Session>,
    last_session: u32,
    invited: Vec<String>,
    /// `None` while direct input is off.
    input: Option<VecDeque<RemotePlayInput_t>>,
    cursor_images: Vec<CursorImage>,
}

struct Session {
    /// 0 for a guest.
    user: u64,
    is_together: bool,
    device: SessionOptions,
    cursor: Cursor,
}

#[derive(Deserialize, JsonSchema, Clone, Copy, Default)]
#[serde(rename_all = "camelCase")]
enum FormFactor {
    Phone = 1,
    Tablet,
    #[default]
    Computer,
    Tv,
    VrHeadset,
}

#[derive(Deserialize, JsonSchema, Clone, Copy, Default)]
#[serde(deny_unknown_fields)]
struct Resolution {
    width: u16,
    height: u16,
}

#[derive(Deserialize, JsonSchema, Default)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct SessionOptions {
    /// Whose device it is. Default: a guest's, who has no Steam account.
    user: Option<String>,
    device_name: Option<String>,
    /// Default: `'computer'`.
    form_factor: FormFactor,
    resolution: Resolution,
}

fn session(client: &Client, id: u32) -> Option<&Session> {
    client.features.remote_play.sessions.get(&id)
}

fn no_session(id: u32) -> Error {
    Error::not_found(format!(
        "there is no session {id}. startRemoteSession gives an id."
    ))
}

/// A device begins to stream the game. Returns the session's id.
#[control(RemotePlay, local)]
fn start_remote_session(client: &mut Client, options: Option<SessionOptions>) -> Result<u32> {
    let device = options.unwrap_or_default();
    let user = device
        .user
        .as_ref()
        .map_or(Ok(0), |user| client.world.player(user))?;
    let (state, is_together) = (&mut client.features.remote_play, user != client.user);
    if is_together && !state.allows_guests {
        return Err(Error::new(
            "InvalidState",
            "options.app.remotePlayTogether is false, so only the player can connect.",
        ));
    }
    state.last_session += 1;
    let id = state.last_session;
    state.sessions.insert(
        id,
        Session {
            user,
            is_together,
            device,
            cursor: Cursor::default(),
        },
    );
    client.post(SteamRemotePlaySessionConnected_t { m_unSessionID: id });
    Ok(id)
}

/// A device stops streaming the game.
#[control(RemotePlay, local)]
fn end_remote_session(client: &mut Client, session_id: u32) -> Result<()> {
    client
        .features
        .remote_play
        .sessions
        .remove(&session_id)
        .ok_or_else(|| no_session(session_id))?;
    client.post(SteamRemotePlaySessionDisconnected_t {
        m_unSessionID: session_id,
    });
    Ok(())
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct RemotePlayState {
    /// The Steam ids of the friends whom the game has invited.
    invited: Vec<String>,
    /// Each session's cursor, by session id.
    cursors: BTreeMap<u32, Cursor>,
}

/// Returns whom the game has invited to Remote Play Together, and the cursors that it has set.
#[control(RemotePlay, local)]
fn get_remote_play(client: &mut Client) -> Result<RemotePlayState> {
    let state = &client.features.remote_play;
    let cursors: BTreeMap<_, _> = state
        .sessions
        .iter()
        .map(|(id, session)| (*id, session.cursor))
        .collect();
    Ok(RemotePlayState {
        invited: state.invited.clone(),
        cursors,
    })
}

/// The first request for each size has to wait.
fn avatar(client: &mut Client, id: u32, side: u32) -> Result<i32> {
    let picture = Picture {
        name: format!("remote session {id}"),
        side,
        is_grey: false,
    };
    if session(client, id).is_none() {
        return Ok(0);
    }
    Ok(client.features.images.find(&picture).unwrap_or_else(|| {
        let (image, side) = (client.features.images.load(picture), side as i32);
        client.post(SteamRemotePlaySessionAvatarLoaded_t {
            m_unSessionID: id,
            m_iImage: image,
            m_iWide: side,
            m_iTall: side,
        });
        -1
    }))
}

impl RemotePlay {
    pub fn get_session_count(client: &mut Client) -> Result<u32> {
        Ok(client.features.remote_play.sessions.len() as u32)
    }

    pub fn get_session_id(client: &mut Client, index: i32) -> Result<u32> {
        Ok(client
            .features
            .remote_play
            .sessions
            .keys()
            .nth(index as usize)
            .copied()
            .unwrap_or(0))
    }

    pub fn b_session_remote_play_together(client: &mut Client, id: u32) -> Result<bool> {
        Ok(session(client, id).is_some_and(|session| session.is_together))
    }

    pub fn get_session_steam_id(client: &mut Client, id: u32) -> Result<u64> {
        Ok(session(client, id).map_or(0, |session| session.user))
    }

    pub fn get_session_guest_id(client: &mut Client, id: u32) -> Result<u32> {
        Ok(session(client, id)
            .filter(|session| session.user == 0)
            .map_or(0, |_| 1000 + id))
    }

    pub fn get_session_client_name(client: &mut Client, id: u32) -> Result<Option<String>> {
        Ok(session(client, id).map(|session| {
            session
                .device
                .device_name
                .as_deref()
                .unwrap_or("Remote device")
                .to_owned()
        }))
    }

    pub fn get_session_client_form_factor(
        client: &mut Client,
        id: u32,
    ) -> Result<ESteamDeviceFormFactor> {
        Ok(ESteamDeviceFormFactor(
            session(client, id).map_or(0, |session| session.device.form_factor as i32),
        ))
    }

    pub fn b_get_session_client_resolution(
        client: &mut Client,
        id: u32,
        width: &mut i32,
        height: &mut i32,
    ) -> Result<bool> {
        let size = session(client, id).map(|session| session.device.resolution);
        Ok(size
            .map(|size| (*width, *height) = (size.width.into(), size.height.into()))
            .is_some())
    }

    pub fn get_small_session_avatar(client: &mut Client, id: u32) -> Result<i32> {
        avatar(client, id, 32)
    }

    pub fn get_medium_session_avatar(client: &mut Client, id: u32) -> Result<i32> {
        avatar(client, id, 64)
    }

    pub fn get_large_session_avatar(client: &mut Client, id: u32) -> Result<i32> {
        avatar(client, id, 184)
    }

    pub fn show_remote_play_together_ui(client: &mut Client) -> Result<bool> {
        Ok(client.features.remote_play.allows_guests
            && overlay::show(client, Page::RemotePlayPanel))
    }

    pub fn b_send_remote_play_together_invite(client: &mut Client, friend: u64) -> Result<bool> {
        if !client.features.remote_play.allows_guests || !client.online {
            return Ok(false);
        }
        if friend == 0 {
            let mut invite = SteamRemotePlayTogetherGuestInvite_t::default();
            fill_text(
                &mut invite.m_szConnectURL,
                &format!("https://remoteplay.invalid/{}", client.new_handle()),
            );
            client.post(invite);
            return Ok(true);
        }
        let is_friend = users::friends(client)?.contains(&friend);
        Ok(is_friend
            .then(|| client.features.remote_play.invited.push(friend.to_string()))
            .is_some())
    }
}
