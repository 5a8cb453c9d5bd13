//! The overlay. It draws nothing: a test reads where the game sent it.

use crate::prelude::*;

pub const FEATURE: Feature = Feature {
    stop: |client| {
        client.features.overlay = State {
            is_disabled: client.features.overlay.is_disabled,
            ..State::default()
        };
        Ok(())
    },
    ..Feature::NONE
};

/// What the overlay shows. A `dialog` is Valve's name for one, such as `'Friends'` or `'steamid'`.
#[derive(Serialize, JsonSchema, Clone)]
#[serde(
    tag = "page",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
#[schemars(title = "SimulatedOverlayPage")]
pub enum Page {
    Dialog { dialog: String },
    User { dialog: String, steam_id: String },
    Web { url: String, modal: bool },
    Store { app_id: u32, add_to_cart: bool },
    LobbyInvite { lobby_id: String },
    GameInvite { connect: String },
    RemotePlayInvite { lobby_id: Option<String> },
    RemotePlayPanel,
    BindingPanel { controller_id: String },
    TimelineEvent { event_id: String },
    TimelinePhase { phase_id: String },
}

#[derive(Serialize, JsonSchema, Clone, Copy, Default)]
#[serde(rename_all = "camelCase")]
enum Corner {
    TopLeft,
    TopRight,
    BottomLeft,
    #[default]
    BottomRight,
}

#[derive(Serialize, JsonSchema, Clone, Copy, Default)]
struct Notifications {
    corner: Corner,
    x: i32,
    y: i32,
}

#[derive(Serialize, JsonSchema)]
struct OverlayState {
    /// The open page, or `null` while the overlay is closed.
    showing: Option<Page>,
    /// Where Steam's notifications appear: a corner, and the distance from it in pixels.
    notifications: Notifications,
}

#[derive(Default)]
pub struct State {
    is_disabled: bool,
    /// What it shows while it is open.
    showing: Option<Page>,
    notifications: Notifications,
    protocols: Vec<String>,
}

impl State {
    pub fn is_enabled(&self) -> bool {
        !self.is_disabled
    }
}

/// False if the overlay is disabled.
fn change(client: &mut Client, showing: Option<Page>, by_player: bool) -> bool {
    let (state, is_active) = (&mut client.features.overlay, showing.is_some());
    if state.is_disabled {
        return false;
    }
    if std::mem::replace(&mut state.showing, showing).is_some() != is_active {
        let (active, by_player) = (is_active.into(), by_player.into());
        client.post(GameOverlayActivated_t {
            m_bActive: active,
            m_bUserInitiated: by_player,
            m_nAppID: client.app_id,
            m_dwOverlayPID: 0,
        });
    }
    true
}

/// The game opens the overlay. False if it is disabled.
pub fn show(client: &mut Client, page: Page) -> bool {
    change(client, Some(page), false)
}

/// For the functions that do not say whether they worked.
pub fn open(client: &mut Client, page: Page) -> Result<()> {
    show(client, page);
    Ok(())
}

/// The player allows the overlay or turns it off. Default: allowed.
#[control(Overlay, local)]
fn set_overlay_enabled(client: &mut Client, enabled: bool) -> Result<()> {
    if !enabled {
        change(client, None, true);
    }
    client.features.overlay.is_disabled = !enabled;
    Ok(())
}

/// The player opens or closes the overlay.
#[control(Overlay, local)]
fn set_overlay_active(client: &mut Client, active: bool) -> Result<()> {
    let front_page = Page::Dialog {
        dialog: String::new(),
    };
    if !change(client, active.then_some(front_page), true) {
        return Err(Error::new("InvalidState", "the overlay is disabled."));
    }
    Ok(())
}

/// The player follows a link on the web page that the overlay shows.
#[control(Overlay, local)]
fn navigate_overlay(client: &mut Client, url: String) -> Result<()> {
    let state = &mut client.features.overlay;
    let Some(Page::Web { url: shown, modal }) = &mut state.showing else {
        return Err(Error::new(
            "InvalidState",
            "no web page is open. overlay.openWebPage opens one.",
        ));
    };
    let scheme = url.split(':').next().unwrap_or_default().to_lowercase();
    if *modal && state.protocols.contains(&scheme) {
        let mut navigation = OverlayBrowserProtocolNavigation_t::default();
        fill_text(&mut navigation.rgchURI, &url);
        client.post(navigation);
    } else {
        *shown = url;
    }
    Ok(())
}

/// Returns what the overlay shows, and where its notifications appear.
#[control(Overlay, local)]
fn get_overlay(client: &mut Client) -> Result<OverlayState> {
    let state = &client.features.overlay;
    Ok(OverlayState {
        showing: state.showing.clone(),
        notifications: state.notifications,
    })
}

impl Utils {
    pub fn is_overlay_enabled(client: &mut Client) -> Result<bool> {
        Ok(client.features.overlay.is_enabled())
    }

    pub fn b_overlay_needs_present(client: &mut Client) -> Result<bool> {
        Ok(client.features.overlay.showing.is_some())
    }

    pub fn set_overlay_notification_position(
        client: &mut Client,
        corner: ENotificationPosition,
    ) -> Result<()> {
        client.features.overlay.notifications.corner = match corner {
            ENotificationPosition::PositionTopLeft => Corner::TopLeft,
            ENotificationPosition::PositionTopRight => Corner::TopRight,
            ENotificationPosition::PositionBottomLeft => Corner::BottomLeft,
            _ => Corner::BottomRight,
        };
        Ok(())
    }

    pub fn set_overlay_notification_inset(client: &mut Client, x: i32, y: i32) -> Result<()> {
        let notifications = &mut client.features.overlay.notifications;
        (notifications.x, notifications.y) = (x, y);
        Ok(())
    }
}

impl Friends {
    pub fn activate_game_overlay(client: &mut Client, dialog: &str) -> Result<()> {
        open(
            client,
            Page::Dialog {
                dialog: dialog.into(),
            },
        )
    }

    pub fn activate_game_overlay_to_user(
        client: &mut Client,
        dialog: &str,
        user: u64,
    ) -> Result<()> {
        open(
            client,
            Page::User {
                dialog: dialog.into(),
                steam_id: user.to_string(),
            },
        )
    }

    pub fn activate_game_overlay_to_web_page(
        client: &mut Client,
        url: &str,
        mode: EActivateGameOverlayToWebPageMode,
    ) -> Result<()> {
        open(
            client,
            Page::Web {
                url: url.into(),
                modal: mode == EActivateGameOverlayToWebPageMode::Modal,
            },
        )
    }

    pub fn activate_game_overlay_to_store(
        client: &mut Client,
        app: u32,
        flag: EOverlayToStoreFlag,
    ) -> Result<()> {
        open(
            client,
            Page::Store {
                app_id: app,
                add_to_cart: flag != EOverlayToStoreFlag::None,
            },
        )
    }

    pub fn activate_game_overlay_invite_dialog(client: &mut Client, lobby: u64) -> Result<()> {
        open(
            client,
            Page::LobbyInvite {
                lobby_id: lobby.to_string(),
            },
        )
    }

    pub fn activate_game_overlay_invite_dialog_connect_string(
        client: &mut Client,
        connect: &str,
    ) -> Result<()> {
        open(
            client,
            Page::GameInvite {
                connect: connect.into(),
            },
        )
    }

    pub fn activate_game_overlay_remote_play_together_invite_dialog(
        client: &mut Client,
        lobby: u64,
    ) -> Result<()> {
        open(
            client,
            Page::RemotePlayInvite {
                lobby_id: (lobby != 0).then(|| lobby.to_string()),
            },
        )
    }

    pub fn register_protocol_in_overlay_browser(client: &mut Client, scheme: &str) -> Result<bool> {
        let state = &mut client.features.overlay;
        let is_scheme = scheme
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || "+-.".contains(letter));
        Ok((is_scheme && state.is_enabled())
            .then(|| state.protocols.push(scheme.to_lowercase()))
            .is_some())
    }
}
