//! Controllers come, go and move. The game learns of it only in a frame.

use super::{feedback::Output, fill, manifest};
use crate::{
    features::overlay::{self, Page},
    prelude::*,
};
use schemars::{Schema, SchemaGenerator};
use std::collections::{HashMap, HashSet};

const MAX_CONTROLLERS: usize = 16;
const XINPUT_SLOTS: i32 = 4;

const TYPES: &[(&str, ESteamInputType)] = &[
    ("steamController", ESteamInputType::SteamController),
    ("steamDeck", ESteamInputType::SteamDeckController),
    ("xbox360", ESteamInputType::XBox360Controller),
    ("xboxOne", ESteamInputType::XBoxOneController),
    ("ps3", ESteamInputType::PS3Controller),
    ("ps4", ESteamInputType::PS4Controller),
    ("ps5", ESteamInputType::PS5Controller),
    ("switchPro", ESteamInputType::SwitchProController),
    ("joyConPair", ESteamInputType::SwitchJoyConPair),
    ("joyCon", ESteamInputType::SwitchJoyConSingle),
    ("mobileTouch", ESteamInputType::MobileTouch),
    ("generic", ESteamInputType::GenericGamepad),
];

#[derive(Deserialize, Clone, Copy, Default, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Vector {
    pub x: f32,
    pub y: f32,
    z: f32,
    w: f32,
}

#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Motion {
    #[schemars(extend("tsType" = "MotionQuaternion"))]
    rotation: Vector,
    #[schemars(extend("tsType" = "MotionVector"))]
    acceleration: Vector,
    #[schemars(extend("tsType" = "MotionVector"))]
    angular_velocity: Vector,
}

/// Lying flat and still: 1 g upwards.
impl Default for Motion {
    fn default() -> Self {
        let zero = Vector::default();
        Self {
            rotation: Vector { w: 1.0, ..zero },
            acceleration: Vector { z: 16384.0, ..zero },
            angular_velocity: zero,
        }
    }
}

#[derive(Clone, Default)]
pub struct Hands {
    pub down: HashSet<String>,
    pub axes: HashMap<String, Vector>,
    /// Adds up until the game reads it.
    pub mouse: HashMap<String, Vector>,
    motion: Motion,
}

impl Hands {
    pub fn roll(&mut self, action: String, by: Vector) {
        let sum = self.mouse.entry(action).or_default();
        (sum.x, sum.y) = (sum.x + by.x, sum.y + by.y);
    }
}

#[derive(Default)]
pub struct Controller {
    pub id: u64,
    pub kind: ESteamInputType,
    is_plugged_in: bool,
    /// As of the last frame.
    pub is_listed: bool,
    gamepad_index: Option<i32>,
    remote_play_session: u32,
    /// What the player is doing now.
    pub hands: Hands,
    /// What they were doing at the last frame.
    pub seen: Hands,
    /// `None` is the manifest's first.
    pub set: Option<String>,
    pub layers: Vec<String>,
    pub bindings: HashMap<String, Vec<EInputActionOrigin>>,
    pub output: Output,
}

impl Controller {
    pub fn unlist(&mut self) {
        (self.is_listed, self.set, self.layers, self.seen) = Default::default();
    }

    fn latch(&mut self) {
        let moved = std::mem::take(&mut self.hands.mouse);
        self.seen = Hands {
            mouse: std::mem::take(&mut self.seen.mouse),
            ..self.hands.clone()
        };
        moved
            .into_iter()
            .for_each(|(action, by)| self.seen.roll(action, by));
    }
}

/// The id and the type of each controller that is plugged in.
pub fn list_plugged_in(client: &Client) -> impl Iterator<Item = (u64, &'static str)> {
    let all = client.features.input.controllers.iter();
    all.filter(|it| it.is_plugged_in).map(|controller| {
        let known = TYPES.iter().find(|(_, kind)| *kind == controller.kind);
        (controller.id, known.map_or("generic", |(name, _)| *name))
    })
}

fn type_names(_: &mut SchemaGenerator) -> Schema {
    choice_schema(TYPES.iter().map(|(name, _)| *name))
}

#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct ConnectOptions {
    /// The kind of controller. Default: `'xboxOne'`.
    #[schemars(schema_with = "type_names")]
    r#type: Option<String>,
    /// The id of a controller that was disconnected, to plug that one in again.
    id: Option<String>,
    /// The Remote Play session that the controller belongs to.
    remote_play_session_id: u32,
}

/// Plugs in a controller, and returns its id. The game sees it at its next poll.
#[control(Input, local)]
fn connect_controller(client: &mut Client, options: Option<ConnectOptions>) -> Result<String> {
    let (options, new_id) = (options.unwrap_or_default(), client.new_handle());
    let state = &mut client.features.input;
    if state
        .controllers
        .iter()
        .filter(|controller| controller.is_plugged_in)
        .count()
        == MAX_CONTROLLERS
    {
        return Err(Error::new(
            "LimitExceeded",
            format!("Steam handles {MAX_CONTROLLERS} controllers."),
        ));
    }
    if let Some(id) = options.id {
        state.controller(&id)?.is_plugged_in = true;
        return Ok(id);
    }
    let name = options.r#type.as_deref().unwrap_or("xboxOne");
    let &(_, kind) = TYPES
        .iter()
        .find(|(known, _)| *known == name)
        .ok_or_else(|| {
            let names: Vec<_> = TYPES.iter().map(|(name, _)| *name).collect();
            Error::invalid(format!(
                "options.type must be one of {}, but is '{name}'.",
                names.join(", ")
            ))
        })?;
    let remote_play_session = options.remote_play_session_id;
    state.controllers.push(Controller {
        id: new_id,
        kind,
        is_plugged_in: true,
        remote_play_session,
        ..Controller::default()
    });
    manifest::take_waiting_offer(client);
    Ok(new_id.to_string())
}

/// Makes the device a Steam Deck in Game Mode with a full battery. Returns the id of its one built-in controller.
#[control(Device, local)]
fn use_steam_deck(client: &mut Client) -> Result<String> {
    crate::features::utils::become_steam_deck(client);
    let mut controllers = client.features.input.controllers.iter();
    let id = controllers
        .find(|known| known.kind == ESteamInputType::SteamDeckController)
        .map(|deck| deck.id.to_string());
    connect_controller(
        client,
        Some(ConnectOptions {
            r#type: Some("steamDeck".into()),
            id,
            remote_play_session_id: 0,
        }),
    )
}

/// Unplugs a controller.
#[control(Input, local)]
fn disconnect_controller(client: &mut Client, id: String) -> Result<()> {
    let controller = client.features.input.controller(&id)?;
    (
        controller.is_plugged_in,
        controller.hands,
        controller.gamepad_index,
    ) = Default::default();
    Ok(())
}

/// Sets what a controller's motion sensors report. A field that is left out is that of a controller lying still.
#[control(Input, local)]
fn set_motion(client: &mut Client, id: String, motion: Motion) -> Result<()> {
    client.features.input.controller(&id)?.hands.motion = motion;
    Ok(())
}

/// Makes a controller emulate the XInput gamepad in a slot from 0 to 3. `null` ends the emulation.
#[control(Input, local)]
fn set_gamepad_index(
    client: &mut Client,
    id: String,
    #[nullable] index: Option<i32>,
) -> Result<()> {
    let state = &mut client.features.input;
    let mut others = state
        .controllers
        .iter()
        .filter(|other| other.id.to_string() != id);
    if index.is_some_and(|slot| {
        !(0..XINPUT_SLOTS).contains(&slot) || others.any(|other| other.gamepad_index == index)
    }) {
        return Err(Error::invalid(
            "index must be a free slot from 0 to 3, or null.",
        ));
    }
    let controller = state.controller(&id)?;
    let change = SteamInputGamepadSlotChange_t {
        m_unAppID: client.app_id,
        m_ulDeviceHandle: controller.id,
        m_eDeviceType: controller.kind,
        m_nOldGamepadSlot: std::mem::replace(&mut controller.gamepad_index, index).unwrap_or(-1),
        m_nNewGamepadSlot: index.unwrap_or(-1),
    };
    client.post(change);
    Ok(())
}

pub fn load_layout(client: &mut Client, id: u64) {
    let state = &mut client.features.input;
    let Some(uses_gamepad) = state
        .find(id)
        .map(|controller| controller.gamepad_index.is_some())
    else {
        return;
    };
    state.has_layout = true;
    let loaded = SteamInputConfigurationLoaded_t {
        m_unAppID: client.app_id,
        m_ulDeviceHandle: id,
        m_ulMappingCreator: CSteamID(client.user),
        m_unMajorRevision: state.manifest.revision.0,
        m_unMinorRevision: state.manifest.revision.1,
        m_bUsesSteamInputAPI: (!state.manifest.sets.is_empty()).into(),
        m_bUsesGamepadAPI: uses_gamepad.into(),
    };
    client.post(loaded);
}

impl Input {
    pub fn run_frame(client: &mut Client, _: bool) -> Result<()> {
        let state = &mut client.features.input;
        let (reports_devices, mut changes) = (state.reports_devices, Vec::new());
        for controller in &mut state.controllers {
            let is_there = state.is_started && controller.is_plugged_in;
            if std::mem::replace(&mut controller.is_listed, is_there) != is_there {
                changes.push((controller.id, is_there));
            }
            if is_there {
                controller.latch()
            } else {
                controller.unlist()
            }
        }
        for (id, is_there) in changes {
            match (reports_devices, is_there) {
                (true, true) => client.post(SteamInputDeviceConnected_t {
                    m_ulConnectedDeviceHandle: id,
                }),
                (true, false) => client.post(SteamInputDeviceDisconnected_t {
                    m_ulDisconnectedDeviceHandle: id,
                }),
                (false, _) => {}
            }
            load_layout(client, id);
        }
        Ok(())
    }

    pub fn enable_device_callbacks(client: &mut Client) -> Result<()> {
        client.features.input.reports_devices = true;
        let ids: Vec<_> = client
            .features
            .input
            .listed(super::ALL_CONTROLLERS)
            .map(|controller| controller.id)
            .collect();
        ids.into_iter().for_each(|id| {
            client.post(SteamInputDeviceConnected_t {
                m_ulConnectedDeviceHandle: id,
            })
        });
        Ok(())
    }

    pub unsafe fn get_connected_controllers(client: &mut Client, out: *mut u64) -> Result<i32> {
        let ids = client
            .features
            .input
            .listed(super::ALL_CONTROLLERS)
            .map(|controller| controller.id);
        // SAFETY: the header asks for this many places.
        Ok(unsafe { fill(out, MAX_CONTROLLERS as i64, ids) })
    }

    pub fn get_input_type_for_handle(client: &mut Client, id: u64) -> Result<ESteamInputType> {
        Ok(client
            .features
            .input
            .find(id)
            .map_or(ESteamInputType::Unknown, |controller| controller.kind))
    }

    pub fn get_gamepad_index_for_controller(client: &mut Client, id: u64) -> Result<i32> {
        Ok(client
            .features
            .input
            .find(id)
            .and_then(|controller| controller.gamepad_index)
            .unwrap_or(-1))
    }

    pub fn get_controller_for_gamepad_index(client: &mut Client, index: i32) -> Result<u64> {
        let mut controllers = client.features.input.listed(super::ALL_CONTROLLERS);
        Ok(controllers
            .find(|controller| controller.gamepad_index == Some(index))
            .map_or(0, |controller| controller.id))
    }

    pub fn get_remote_play_session_id(client: &mut Client, id: u64) -> Result<u32> {
        Ok(client
            .features
            .input
            .find(id)
            .map_or(0, |controller| controller.remote_play_session))
    }

    pub fn get_device_binding_revision(
        client: &mut Client,
        id: u64,
        major: &mut i32,
        minor: &mut i32,
    ) -> Result<bool> {
        let state = &client.features.input;
        let revision = state.find(id).map(|_| state.manifest.revision);
        Ok(revision
            .map(|revision| (*major, *minor) = (revision.0 as i32, revision.1 as i32))
            .is_some())
    }

    pub fn get_motion_data(client: &mut Client, id: u64) -> Result<InputMotionData_t> {
        let Some(controller) = client.features.input.find(id) else {
            return Ok(InputMotionData_t::default());
        };
        let Motion {
            rotation,
            acceleration,
            angular_velocity,
        } = controller.seen.motion;
        Ok(InputMotionData_t {
            rotQuatX: rotation.x,
            rotQuatY: rotation.y,
            rotQuatZ: rotation.z,
            rotQuatW: rotation.w,
            posAccelX: acceleration.x,
            posAccelY: acceleration.y,
            posAccelZ: acceleration.z,
            rotVelX: angular_velocity.x,
            rotVelY: angular_velocity.y,
            rotVelZ: angular_velocity.z,
        })
    }

    pub fn show_binding_panel(client: &mut Client, id: u64) -> Result<bool> {
        let page = Page::BindingPanel {
            controller_id: id.to_string(),
        };
        Ok(client.features.input.find(id).is_some() && overlay::show(client, page))
    }
}
