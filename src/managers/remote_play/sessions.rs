//! Who is streaming the game, and inviting more.

use crate::runtime::*;
use steam_abi::*;

/// Far above what one computer can stream to. A larger count is a corrupt answer.
const MAX_SESSIONS: u32 = 256;

#[derive(Choice, Clone, Copy)]
#[js(steam = ESteamDeviceFormFactor)]
pub enum RemoteFormFactor {
    Phone,
    Tablet,
    Computer,
    #[js(steam = TV)]
    Tv,
    #[js(steam = VRHeadset)]
    VrHeadset,
    Unknown,
}

#[derive(ToJs)]
pub struct RemoteResolution {
    width: i32,
    height: i32,
}

#[derive(ToJs)]
pub struct RemotePlaySession {
    session_id: u32,
    /// The Steam id of the person on the device, or `null` for a guest without an account.
    steam_id: Option<Id>,
    /// The id of a guest without an account, or `null`.
    guest_id: Option<u32>,
    /// True for someone who was invited to Remote Play Together, and false for the player on another of their
    /// devices.
    together: bool,
    device_name: Option<String>,
    /// The kind of device.
    form_factor: RemoteFormFactor,
    resolution: Option<RemoteResolution>,
}

#[derive(ToJs)]
pub struct RemotePlaySessionEnd {
    session_id: u32,
}

/// The size of an avatar: 32, 64 or 184 pixels square.
#[derive(Choice, Clone, Copy)]
pub enum RemoteAvatarSize {
    Small,
    Medium,
    Large,
}

#[derive(FromJs)]
pub struct RemoteAvatarOptions {
    /// Default: `'medium'`.
    #[js(default = RemoteAvatarSize::Medium)]
    size: RemoteAvatarSize,
}

#[derive(Default)]
struct GuestLinks(Queue);

fn describe(steam: &Steam, id: u32) -> RemotePlaySession {
    let (api, mut width, mut height) = (steam.remote_play, 0, 0);
    let has_resolution = api.b_get_session_client_resolution(id, &mut width, &mut height);
    RemotePlaySession {
        session_id: id,
        steam_id: Some(Id(api.get_session_steam_id(id))).filter(|id| id.0 != 0),
        guest_id: Some(api.get_session_guest_id(id)).filter(|&guest| guest != 0),
        together: api.b_session_remote_play_together(id),
        device_name: api.get_session_client_name(id),
        form_factor: api.get_session_client_form_factor(id).into(),
        resolution: (has_resolution && width > 0 && height > 0)
            .then_some(RemoteResolution { width, height }),
    }
}

pub fn together(steam: &Steam, is_done: bool, failed: &str) -> Result<()> {
    let hint = "Check that Remote Play Together is on for the game in Steamworks. \
                On the simulator, that is app.remotePlayTogether.";
    is_done
        .then_some(())
        .ok_or_else(|| Error::unexplained(steam, failed).hint(hint))
}

/// Steam Remote Play: the game is streamed to the player's other devices, or to friends who join in.
#[manager("remotePlay")]
impl Sessions {
    /// Returns one session for each device that the game is being streamed to.
    pub fn get_sessions(steam: &Steam) -> Vec<RemotePlaySession> {
        let count = steam.remote_play.get_session_count().min(MAX_SESSIONS) as i32;
        let ids = (0..count).map(|index| steam.remote_play.get_session_id(index));
        ids.filter(|&id| id != 0)
            .map(|id| describe(steam, id))
            .collect()
    }

    /// Returns the avatar of a session's player or guest, or `null` if the session has ended.
    pub async fn get_avatar(
        steam: &Steam,
        session_id: u32,
        options: RemoteAvatarOptions,
    ) -> Result<Option<Image>> {
        let mut loaded = steam.watch(move |loaded: &SteamRemotePlaySessionAvatarLoaded_t| {
            (loaded.m_unSessionID == session_id).then_some(())
        });
        let mut ended = steam.watch(move |ended: &SteamRemotePlaySessionDisconnected_t| {
            (ended.m_unSessionID == session_id).then_some(())
        });
        loop {
            let image = match options.size {
                RemoteAvatarSize::Small => steam.remote_play.get_small_session_avatar(session_id),
                RemoteAvatarSize::Medium => steam.remote_play.get_medium_session_avatar(session_id),
                RemoteAvatarSize::Large => steam.remote_play.get_large_session_avatar(session_id),
            };
            match image {
                0 => return Ok(None),
                -1 => Steam::race(loaded.next(), ended.next()).await,
                _ => return Image::load(steam, image).await.map(Some),
            }
        }
    }

    /// Invites a friend to Remote Play Together, which streams the game to them so that they can join in.
    ///
    /// @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
    /// @throws `NoConnection` if Steam is offline.
    pub fn invite(steam: &Steam, steam_id: Id) -> Result<()> {
        if steam_id.0 == 0 {
            return Err(Error::invalid(
                "steamId must not be 0. For a guest, use createGuestLink.",
            ));
        }
        together(
            steam,
            steam
                .remote_play
                .b_send_remote_play_together_invite(steam_id.0),
            "the invitation was not sent",
        )
    }

    /// Returns a link with which anyone can join by Remote Play Together, without a Steam account.
    ///
    /// @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
    /// @throws `NoConnection` if Steam is offline.
    #[guarded]
    pub async fn create_guest_link(steam: &Steam) -> Result<String> {
        // The answer does not say which request it is for.
        let queue = steam.state::<GuestLinks>().0.clone();
        let _turn = queue.turn().await;
        let mut links = steam.watch(|invite: &SteamRemotePlayTogetherGuestInvite_t| {
            Some(text_in(&invite.m_szConnectURL))
        });
        together(
            steam,
            steam.remote_play.b_send_remote_play_together_invite(0),
            "no link was made",
        )?;
        let link = links.next().await;
        together(steam, !link.is_empty(), "no link was made").map(|()| link)
    }

    /// Opens the overlay's panel for Remote Play Together.
    ///
    /// @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
    pub fn show_panel(steam: &Steam) -> Result<()> {
        together(
            steam,
            steam.remote_play.show_remote_play_together_ui(),
            "the panel was not opened",
        )
    }

    /// Emitted when a device starts to stream the game.
    #[event]
    fn connected(
        steam: &Steam,
        session: &SteamRemotePlaySessionConnected_t,
    ) -> Option<RemotePlaySession> {
        Some(describe(steam, session.m_unSessionID))
    }

    /// Emitted when a device stops streaming the game.
    #[event]
    fn disconnected(
        _: &Steam,
        session: &SteamRemotePlaySessionDisconnected_t,
    ) -> Option<RemotePlaySessionEnd> {
        Some(RemotePlaySessionEnd {
            session_id: session.m_unSessionID,
        })
    }
}
