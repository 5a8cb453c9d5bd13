//! Steam's side of the overlay. Drawing it over a window is not done here.

use crate::runtime::*;
use std::ffi::CStr;
use steam_abi::*;

pub const PARTS: &[Part] = &[Overlay::PART];

#[derive(Choice, Clone, Copy)]
pub enum OverlayDialog {
    Friends,
    Community,
    Players,
    Settings,
    OfficialGameGroup,
    Stats,
    Achievements,
}

impl OverlayDialog {
    fn name(self) -> &'static CStr {
        match self {
            Self::Friends => c"Friends",
            Self::Community => c"Community",
            Self::Players => c"Players",
            Self::Settings => c"Settings",
            Self::OfficialGameGroup => c"OfficialGameGroup",
            Self::Stats => c"Stats",
            Self::Achievements => c"Achievements",
        }
    }
}

#[derive(Choice, Clone, Copy)]
pub enum OverlayUserDialog {
    Profile,
    Chat,
    Trade,
    Stats,
    Achievements,
    AddFriend,
    RemoveFriend,
    AcceptFriendRequest,
    IgnoreFriendRequest,
}

impl OverlayUserDialog {
    fn name(self) -> &'static CStr {
        match self {
            Self::Profile => c"steamid",
            Self::Chat => c"chat",
            Self::Trade => c"jointrade",
            Self::Stats => c"stats",
            Self::Achievements => c"achievements",
            Self::AddFriend => c"friendadd",
            Self::RemoveFriend => c"friendremove",
            Self::AcceptFriendRequest => c"friendrequestaccept",
            Self::IgnoreFriendRequest => c"friendrequestignore",
        }
    }
}

#[derive(FromJs)]
pub struct OverlayWebPageOptions {
    /// Shows the browser without the rest of the overlay, and closes the overlay when the browser closes.
    #[js(default)]
    modal: bool,
}

#[derive(FromJs)]
pub struct OverlayStoreOptions {
    /// Puts the app in the player's cart.
    #[js(default)]
    add_to_cart: bool,
    /// With `addToCart`, shows the cart afterwards. Default: true.
    #[js(default = true)]
    show_cart: bool,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = ENotificationPosition)]
pub enum NotificationCorner {
    #[js(steam = PositionTopLeft)]
    TopLeft,
    #[js(steam = PositionTopRight)]
    TopRight,
    #[js(steam = PositionBottomLeft)]
    BottomLeft,
    #[js(steam = PositionBottomRight)]
    BottomRight,
}

/// The distance of Steam's notifications from the corner, in pixels. Default: 0.
#[derive(FromJs)]
pub struct NotificationInset {
    #[js(default)]
    x: i32,
    #[js(default)]
    y: i32,
}

#[derive(ToJs)]
pub struct OverlayActivation {
    /// True if the overlay has opened, and false if it has closed.
    active: bool,
    /// True if the player opened or closed the overlay, and false if the game did.
    user_initiated: bool,
}

#[derive(ToJs)]
pub struct OverlayNavigation {
    url: String,
}

#[derive(Default)]
struct Visibility {
    is_active: bool,
}

/// Steam's overlay: the screen that Steam draws over the game, with friends, a browser and the store. If it
/// is not enabled, Steam may show a page in its own window instead, or nothing.
#[manager("overlay")]
impl Overlay {
    /// Returns true if Steam has attached its overlay to the game, so that the player can open it. It is
    /// false for the first few seconds.
    pub fn is_enabled(steam: &Steam) -> bool {
        steam.utils.is_overlay_enabled()
    }

    /// Returns true if the overlay is open, as of the last `activated` event.
    pub fn is_active(steam: &Steam) -> bool {
        steam.state::<Visibility>().is_active
    }

    /// Returns true if the overlay needs the game to draw a frame. A game that draws only on demand should
    /// ask about 33 times a second. On macOS, where asking is reported to crash Steam's renderer, it returns
    /// `isActive()`.
    pub fn needs_present(steam: &Steam) -> bool {
        if cfg!(target_os = "macos") {
            Self::is_active(steam)
        } else {
            steam.utils.b_overlay_needs_present()
        }
    }

    /// Opens Steam's overlay, at a dialog if one is given.
    ///
    /// @example
    /// ```js
    /// steam.overlay.open('achievements')
    /// ```
    pub fn open(steam: &Steam, dialog: Option<OverlayDialog>) {
        steam
            .friends
            .activate_game_overlay(dialog.map_or(c"", OverlayDialog::name));
    }

    /// Opens a group chat in the overlay.
    pub fn open_chat_room(steam: &Steam, chat_group_id: Id) {
        steam
            .friends
            .activate_game_overlay(Text::<1>::from_steam(format!(
                "chatroomgroup/{}",
                chat_group_id.0
            )));
    }

    /// Opens a page about a player or a group in the overlay. By default, that is their profile.
    pub fn open_user(steam: &Steam, steam_id: Id, dialog: Option<OverlayUserDialog>) {
        steam.friends.activate_game_overlay_to_user(
            dialog.unwrap_or(OverlayUserDialog::Profile).name(),
            steam_id.0,
        );
    }

    /// Opens the overlay's browser at an address that begins with `https://`, `http://` or `steam://url/`.
    pub fn open_web_page(
        steam: &Steam,
        url: Text<1>,
        options: OverlayWebPageOptions,
    ) -> Result<()> {
        use EActivateGameOverlayToWebPageMode as Mode;
        // Other schemes would let a page, through a bridge, open local files or run Steam's commands.
        let lower = url.as_str().to_ascii_lowercase();
        if !["https://", "http://", "steam://url/"]
            .iter()
            .any(|start| lower.starts_with(start))
        {
            return Err(Error::invalid(format!(
                "url must begin with https://, http:// or steam://url/, but is {url}."
            )));
        }
        steam.friends.activate_game_overlay_to_web_page(
            &url,
            if options.modal {
                Mode::Modal
            } else {
                Mode::Default
            },
        );
        Ok(())
    }

    /// Opens the store page of this game, or of another app such as a DLC, in the overlay.
    ///
    /// @example
    /// ```js
    /// if (!steam.apps.isOwned(dlcAppId)) steam.overlay.openStore(dlcAppId)
    /// ```
    pub fn open_store(steam: &Steam, app_id: Option<u32>, options: OverlayStoreOptions) {
        let flag = match (options.add_to_cart, options.show_cart) {
            (false, _) => EOverlayToStoreFlag::None,
            (true, false) => EOverlayToStoreFlag::AddToCart,
            (true, true) => EOverlayToStoreFlag::AddToCartAndShow,
        };
        steam
            .friends
            .activate_game_overlay_to_store(app_id.unwrap_or(steam.app_id), flag);
    }

    /// Opens the overlay's dialog for inviting friends to a lobby.
    pub fn open_lobby_invite(steam: &Steam, lobby_id: Id) {
        steam
            .friends
            .activate_game_overlay_invite_dialog(lobby_id.0);
    }

    /// Opens the overlay's dialog for inviting friends. If a friend accepts, their game emits `friends`'
    /// `joinRequested` with the `connect` text.
    pub fn open_game_invite(steam: &Steam, connect: Text<1, 255>) {
        steam
            .friends
            .activate_game_overlay_invite_dialog_connect_string(&connect);
    }

    /// Opens the overlay's dialog for inviting friends to Remote Play Together.
    pub fn open_remote_play_invite(steam: &Steam, lobby_id: Option<Id>) {
        steam
            .friends
            .activate_game_overlay_remote_play_together_invite_dialog(
                lobby_id.map_or(0, |id| id.0),
            );
    }

    /// Registers a URL scheme, such as `'mygame'`. When a modal web page in the overlay goes to a link with
    /// that scheme, `navigated` is emitted.
    ///
    /// @throws `Refused` if the scheme is not a bare name, or the overlay is off.
    pub fn register_protocol(steam: &Steam, scheme: Text<1>) -> Result<()> {
        let refused = || {
            Error::refused(format!(
                "Steam did not register {scheme}. Give the bare scheme, with the overlay on."
            ))
        };
        steam
            .friends
            .register_protocol_in_overlay_browser(&scheme)
            .then_some(())
            .ok_or_else(refused)
    }

    /// Sets the corner of the screen in which Steam shows its notifications.
    pub fn set_notification_position(
        steam: &Steam,
        corner: NotificationCorner,
        inset: NotificationInset,
    ) {
        steam.utils.set_overlay_notification_position(corner.into());
        steam.utils.set_overlay_notification_inset(inset.x, inset.y);
    }

    /// Emitted when the overlay opens or closes. A single-player game should pause while it is open.
    ///
    /// @example
    /// ```js
    /// steam.overlay.on('activated', ({ active }) => (game.paused = active))
    /// ```
    #[event]
    fn activated(steam: &Steam, callback: &GameOverlayActivated_t) -> Option<OverlayActivation> {
        let active = callback.m_bActive != 0;
        steam.state::<Visibility>().is_active = active;
        Some(OverlayActivation {
            active,
            user_initiated: callback.m_bUserInitiated != 0,
        })
    }

    /// Emitted when a modal web page in the overlay goes to a link with a scheme from `registerProtocol`.
    #[event]
    fn navigated(
        _: &Steam,
        callback: &OverlayBrowserProtocolNavigation_t,
    ) -> Option<OverlayNavigation> {
        Some(OverlayNavigation {
            url: text_in(&callback.rgchURI),
        })
    }
}
