//! The overlay. It draws nothing: a test reads where the game sent it.

use crate::prelude::*;
use serde_json::{Value, json};

pub const FEATURE: Feature = Feature {
    commands: commands![
        set_overlay_enabled(enabled),
        set_overlay_active(active),
        navigate_overlay(url),
        get_overlay()
    ],
    stop: |client| {
        client.features.overlay = State {
            is_disabled: client.features.overlay.is_disabled,
            ..State::default()
        };
        Ok(())
    },
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    is_disabled: bool,
    /// What it shows while it is open.
    showing: Option<Value>,
    corner: Option<ENotificationPosition>,
    inset: (i32, i32),
    protocols: Vec<String>,
}

impl State {
    pub fn is_enabled(&self) -> bool {
        !self.is_disabled
    }
}

/// False if the overlay is disabled.
fn change(client: &mut Client, showing: Option<Value>, by_player: bool) -> bool {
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
pub fn show(client: &mut Client, place: Value) -> bool {
    change(client, Some(place), false)
}

/// For the functions that do not say whether they worked.
pub fn open(client: &mut Client, place: Value) -> Result<()> {
    show(client, place);
    Ok(())
}

fn set_overlay_enabled(client: &mut Client, enabled: bool) -> Result<()> {
    if !enabled {
        change(client, None, true);
    }
    client.features.overlay.is_disabled = !enabled;
    Ok(())
}

fn set_overlay_active(client: &mut Client, active: bool) -> Result<()> {
    let is_done = change(
        client,
        active.then(|| json!({ "page": "dialog", "dialog": "" })),
        true,
    );
    is_done
        .then_some(())
        .ok_or_else(|| Error::new("InvalidState", "the overlay is disabled."))
}

fn navigate_overlay(client: &mut Client, url: String) -> Result<()> {
    let state = &mut client.features.overlay;
    let page = state
        .showing
        .as_mut()
        .filter(|showing| showing["page"] == "web");
    let page = page.ok_or_else(|| {
        Error::new(
            "InvalidState",
            "no web page is open. overlay.openWebPage opens one.",
        )
    })?;
    let scheme = url.split(':').next().unwrap_or_default().to_lowercase();
    if page["modal"] == true && state.protocols.contains(&scheme) {
        let mut navigation = OverlayBrowserProtocolNavigation_t::default();
        fill_text(&mut navigation.rgchURI, &url);
        client.post(navigation);
    } else {
        page["url"] = url.into();
    }
    Ok(())
}

fn get_overlay(client: &mut Client) -> Result<Value> {
    let State {
        showing,
        corner,
        inset: (x, y),
        ..
    } = &client.features.overlay;
    let corner = corner.unwrap_or(ENotificationPosition::PositionBottomRight);
    let corner = ["topLeft", "topRight", "bottomLeft", "bottomRight"].get(corner.0 as usize);
    Ok(json!({ "showing": showing, "notifications": { "corner": corner, "x": x, "y": y } }))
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
        client.features.overlay.corner = Some(corner);
        Ok(())
    }

    pub fn set_overlay_notification_inset(client: &mut Client, x: i32, y: i32) -> Result<()> {
        client.features.overlay.inset = (x, y);
        Ok(())
    }
}

impl Friends {
    pub fn activate_game_overlay(client: &mut Client, dialog: &str) -> Result<()> {
        open(client, json!({ "page": "dialog", "dialog": dialog }))
    }

    pub fn activate_game_overlay_to_user(
        client: &mut Client,
        dialog: &str,
        user: u64,
    ) -> Result<()> {
        open(
            client,
            json!({ "page": "user", "dialog": dialog, "steamId": user.to_string() }),
        )
    }

    pub fn activate_game_overlay_to_web_page(
        client: &mut Client,
        url: &str,
        mode: EActivateGameOverlayToWebPageMode,
    ) -> Result<()> {
        open(
            client,
            json!({ "page": "web", "url": url, "modal": mode == EActivateGameOverlayToWebPageMode::Modal }),
        )
    }

    pub fn activate_game_overlay_to_store(
        client: &mut Client,
        app: u32,
        flag: EOverlayToStoreFlag,
    ) -> Result<()> {
        open(
            client,
            json!({ "page": "store", "appId": app, "addToCart": flag != EOverlayToStoreFlag::None }),
        )
    }

    pub fn activate_game_overlay_invite_dialog(client: &mut Client, lobby: u64) -> Result<()> {
        open(
            client,
            json!({ "page": "lobbyInvite", "lobbyId": lobby.to_string() }),
        )
    }

    pub fn activate_game_overlay_invite_dialog_connect_string(
        client: &mut Client,
        connect: &str,
    ) -> Result<()> {
        open(client, json!({ "page": "gameInvite", "connect": connect }))
    }

    pub fn activate_game_overlay_remote_play_together_invite_dialog(
        client: &mut Client,
        lobby: u64,
    ) -> Result<()> {
        open(
            client,
            json!({ "page": "remotePlayInvite", "lobbyId": (lobby != 0).then(|| lobby.to_string()) }),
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
