//! Which controllers there are, and what they sense.

use super::{actions::Kind, actions::Name, state::started};
use crate::runtime::*;
use steam_abi::*;

#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = ESteamInputType)]
pub enum ControllerType {
    SteamController,
    #[js(steam = SteamDeckController)]
    SteamDeck,
    #[js(steam = XBox360Controller)]
    Xbox360,
    #[js(steam = XBoxOneController)]
    XboxOne,
    #[js(steam = PS3Controller)]
    Ps3,
    #[js(steam = PS4Controller)]
    Ps4,
    #[js(steam = PS5Controller)]
    Ps5,
    #[js(steam = SwitchProController)]
    SwitchPro,
    #[js(steam = SwitchJoyConPair)]
    JoyConPair,
    #[js(steam = SwitchJoyConSingle)]
    JoyCon,
    MobileTouch,
    #[js(steam = GenericGamepad)]
    Generic,
    Unknown,
}

/// The `major_revision` and `minor_revision` of the action manifest that a controller's layout was made for.
#[derive(ToJs)]
pub struct BindingRevision {
    major: i64,
    minor: i64,
}

#[derive(ToJs)]
pub struct ControllerInfo {
    id: Id,
    r#type: ControllerType,
    /// The XInput slot in which Steam shows this controller as a gamepad, or `null`.
    gamepad_index: Option<i32>,
    /// The Remote Play session that the controller belongs to, or `null` for a local controller.
    remote_play_session_id: Option<u32>,
    /// The revision of the controller's layout, or `null` until the layout has loaded.
    binding_revision: Option<BindingRevision>,
}

#[derive(ToJs)]
pub struct MotionVector {
    x: f32,
    y: f32,
    z: f32,
}

#[derive(ToJs)]
pub struct MotionQuaternion {
    x: f32,
    y: f32,
    z: f32,
    w: f32,
}

#[derive(ToJs)]
pub struct ControllerMotion {
    /// The rotation since the controller woke up. It drifts over time.
    rotation: MotionQuaternion,
    /// The acceleration, where ±32,767 is ±2 g. x is to the right, y is forward and z is up.
    acceleration: MotionVector,
    /// The speed of rotation, where ±32,767 is ±2,000 degrees a second. x is pitch, y is roll and z is yaw.
    angular_velocity: MotionVector,
}

/// The kinds of controller that Steam Input takes over in this session.
#[derive(ToJs)]
pub struct EnabledControllers {
    playstation: bool,
    xbox: bool,
    generic: bool,
    switch: bool,
}

#[derive(ToJs)]
pub struct ControllerConnection {
    id: Id,
    r#type: ControllerType,
}

#[derive(ToJs)]
pub struct ControllerDisconnection {
    id: Id,
}

#[derive(ToJs)]
pub struct ControllerConfiguration {
    id: Id,
    /// The Steam id of the layout's author.
    creator_id: Option<Id>,
    /// The revision of the action manifest that the layout was made for.
    binding_revision: BindingRevision,
    /// True if the layout binds any of the game's actions.
    uses_actions: bool,
    /// True if the layout emulates a gamepad.
    uses_gamepad: bool,
}

#[derive(ToJs)]
pub struct GamepadIndexChange {
    id: Id,
    r#type: ControllerType,
    /// The controller's new XInput slot, or `null` if it has none.
    index: Option<i32>,
    /// The controller's previous XInput slot, or `null` if it had none.
    previous_index: Option<i32>,
}

fn slot(index: i32) -> Option<i32> {
    (index >= 0).then_some(index)
}

fn describe(steam: &Steam, id: u64) -> ControllerInfo {
    let (mut major, mut minor) = (0, 0);
    let has_layout = steam
        .input
        .get_device_binding_revision(id, &mut major, &mut minor);
    ControllerInfo {
        id: Id(id),
        r#type: steam.input.get_input_type_for_handle(id).into(),
        gamepad_index: slot(steam.input.get_gamepad_index_for_controller(id)),
        remote_play_session_id: Some(steam.input.get_remote_play_session_id(id))
            .filter(|&session| session != 0),
        binding_revision: has_layout.then(|| BindingRevision {
            major: major.into(),
            minor: minor.into(),
        }),
    }
}

#[manager("input")]
impl Controllers {
    /// Returns the connected controllers.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_controllers(steam: &Steam) -> Result<Vec<ControllerInfo>> {
        let mut state = started(steam)?;
        state.run_frame(steam);
        Ok(state
            .pads
            .iter()
            .map(|pad| describe(steam, pad.id))
            .collect())
    }

    /// Returns the controller behind an emulated XInput gamepad, or `null` if Steam Input does not drive that
    /// slot.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_controller_for_gamepad(
        steam: &Steam,
        index: Int<0>,
    ) -> Result<Option<ControllerInfo>> {
        let mut state = started(steam)?;
        state.run_frame_unless_polled(steam);
        let id = steam.input.get_controller_for_gamepad_index(index.0);
        Ok((id != 0).then(|| describe(steam, id)))
    }

    /// Returns a controller's gyroscope and accelerometer as of the last poll, or `null` if it is not
    /// connected.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_motion(steam: &Steam, id: Id) -> Result<Option<ControllerMotion>> {
        let mut state = started(steam)?;
        state.run_frame_unless_polled(steam);
        Ok(state
            .has(id)
            .then(|| steam.input.get_motion_data(id.0))
            .map(|data| ControllerMotion {
                rotation: MotionQuaternion {
                    x: data.rotQuatX,
                    y: data.rotQuatY,
                    z: data.rotQuatZ,
                    w: data.rotQuatW,
                },
                acceleration: MotionVector {
                    x: data.posAccelX,
                    y: data.posAccelY,
                    z: data.posAccelZ,
                },
                angular_velocity: MotionVector {
                    x: data.rotVelX,
                    y: data.rotVelY,
                    z: data.rotVelZ,
                },
            }))
    }

    /// Stops a mouse action that keeps rolling like a trackball.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn stop_momentum(steam: &Steam, id: Id, action: Name) -> Result<()> {
        if let Some(action) = started(steam)?
            .actions
            .handle(steam, Kind::Analog, &action)?
        {
            steam.input.stop_analog_action_momentum(id.0, action);
        }
        Ok(())
    }

    /// Opens Steam's screen in which the player changes a controller's layout.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `Refused` if the overlay is not enabled, or the controller is not connected.
    pub fn show_binding_panel(steam: &Steam, id: Id) -> Result<()> {
        let _state = started(steam)?;
        let refused = || {
            Error::refused(
                "Steam did not open the panel. It needs the overlay and a connected controller.",
            )
        };
        steam
            .input
            .show_binding_panel(id.0)
            .then_some(())
            .ok_or_else(refused)
    }

    /// Returns which kinds of controller Steam Input handles, according to the game's settings and the
    /// player's.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_enabled_types(steam: &Steam) -> Result<EnabledControllers> {
        use ESteamInputConfigurationEnableType as Enable;
        let _state = started(steam)?;
        let flags = i32::from(steam.input.get_session_input_configuration_settings());
        let [playstation, xbox, generic, switch] = [
            Enable::Playstation,
            Enable::Xbox,
            Enable::Generic,
            Enable::Switch,
        ]
        .map(|flag| flags & flag.0 != 0);
        Ok(EnabledControllers {
            playstation,
            xbox,
            generic,
            switch,
        })
    }

    /// Emitted when a controller is connected, and for each one that was already there at `init`.
    #[event]
    fn connected(
        steam: &Steam,
        callback: &SteamInputDeviceConnected_t,
    ) -> Option<ControllerConnection> {
        let (_state, id) = (started(steam).ok()?, callback.m_ulConnectedDeviceHandle);
        Some(ControllerConnection {
            id: Id(id),
            r#type: steam.input.get_input_type_for_handle(id).into(),
        })
    }

    /// Emitted when a controller is disconnected. It is no longer polled, so buttons that were down never
    /// report `released`.
    #[event]
    fn disconnected(
        _: &Steam,
        callback: &SteamInputDeviceDisconnected_t,
    ) -> Option<ControllerDisconnection> {
        Some(ControllerDisconnection {
            id: Id(callback.m_ulDisconnectedDeviceHandle),
        })
    }

    /// Emitted when a controller's layout is loaded or changed, and when the game gets the focus back.
    /// `getOrigins` may now return other controls.
    #[event]
    fn configuration_loaded(
        steam: &Steam,
        loaded: &SteamInputConfigurationLoaded_t,
    ) -> Option<ControllerConfiguration> {
        (loaded.m_unAppID == steam.app_id).then(|| ControllerConfiguration {
            id: Id(loaded.m_ulDeviceHandle),
            creator_id: Some(Id::from(loaded.m_ulMappingCreator)).filter(|id| id.0 != 0),
            binding_revision: BindingRevision {
                major: loaded.m_unMajorRevision.into(),
                minor: loaded.m_unMinorRevision.into(),
            },
            uses_actions: loaded.m_bUsesSteamInputAPI != 0,
            uses_gamepad: loaded.m_bUsesGamepadAPI != 0,
        })
    }

    /// Emitted when a controller moves to another XInput slot. On Linux and macOS, all running games share
    /// the slots.
    #[event]
    fn gamepad_index_changed(
        _: &Steam,
        change: &SteamInputGamepadSlotChange_t,
    ) -> Option<GamepadIndexChange> {
        Some(GamepadIndexChange {
            id: Id(change.m_ulDeviceHandle),
            r#type: change.m_eDeviceType.into(),
            index: slot(change.m_nNewGamepadSlot),
            previous_index: slot(change.m_nOldGamepadSlot),
        })
    }
}
