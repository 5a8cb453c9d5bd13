//! What the game has made each controller do, in Steam's own units. A controller ignores what it has no parts for.

use crate::prelude::*;
use std::ffi::c_char;

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum TriggerMode {
    Off,
    Feedback,
    Weapon,
    Vibration,
    MultiFeedback,
    Slope,
    MultiVibration,
}

/// In the order of Sony's enum, each with its count of parameters.
const TRIGGER_MODES: [(TriggerMode, usize); 7] = [
    (TriggerMode::Off, 0),
    (TriggerMode::Feedback, 2),
    (TriggerMode::Weapon, 3),
    (TriggerMode::Vibration, 3),
    (TriggerMode::MultiFeedback, 10),
    (TriggerMode::Slope, 4),
    (TriggerMode::MultiVibration, 11),
];

/// The effect that the game has put on a trigger of a DualSense controller.
#[derive(Serialize, JsonSchema, Clone)]
#[schemars(title = "SimulatedTriggerEffect")]
struct TriggerEffect {
    mode: TriggerMode,
    /// The mode's numbers, in the order of Sony's struct.
    parameters: Vec<u8>,
}

/// A series of haptic pulses on one trackpad.
#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedHapticPulse")]
struct Pulse {
    on_microseconds: u16,
    off_microseconds: u16,
    count: u16,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum Side {
    Left,
    Right,
    Both,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
struct Haptic {
    side: Side,
    intensity: u8,
    gain_db: i8,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
pub struct Color {
    red: u8,
    green: u8,
    blue: u8,
}

/// What the game has made a controller do. A controller ignores what it has no parts for.
#[derive(Serialize, JsonSchema, Default, Clone)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedControllerOutput")]
pub struct Output {
    /// The speed of each motor, from 0 to 65,535.
    rumble: Rumble,
    pub led: Option<Color>,
    left_trigger_effect: Option<TriggerEffect>,
    right_trigger_effect: Option<TriggerEffect>,
    last_haptic: Option<Haptic>,
    last_left_pulse: Option<Pulse>,
    last_right_pulse: Option<Pulse>,
}

#[derive(Serialize, JsonSchema, Default, Clone)]
#[serde(rename_all = "camelCase")]
struct Rumble {
    left: u16,
    right: u16,
    left_trigger: u16,
    right_trigger: u16,
}

const WITH_TRACKPADS: &[ESteamInputType] = &[
    ESteamInputType::SteamController,
    ESteamInputType::SteamDeckController,
];
const WITH_LIGHT: &[ESteamInputType] = &[
    ESteamInputType::SteamController,
    ESteamInputType::PS4Controller,
    ESteamInputType::PS5Controller,
];

fn outputs<'a>(
    client: &'a mut Client,
    id: u64,
    kinds: &'a [ESteamInputType],
) -> impl Iterator<Item = &'a mut Output> {
    let controllers = client
        .features
        .input
        .listed(id)
        .filter(|controller| kinds.contains(&controller.kind));
    controllers.map(|controller| &mut controller.output)
}

/// Returns what the game has made a controller do: its rumble, light, trigger effects and haptics.
#[control(Input, local)]
fn get_controller_output(client: &mut Client, id: String) -> Result<Output> {
    Ok(client.features.input.controller(&id)?.output.clone())
}

/// A `ScePadTriggerEffectCommand`: a mode of four bytes, four of padding, then the mode's numbers.
fn read_effect(command: &[u8]) -> Option<TriggerEffect> {
    let &(mode, count) = TRIGGER_MODES
        .get(u32::from_le_bytes(*command.first_chunk()?) as usize)
        .filter(|(_, count)| *count > 0)?;
    let parameters = command.get(8..8 + count)?.to_vec();
    Some(TriggerEffect { mode, parameters })
}

impl Input {
    pub fn trigger_vibration_extended(
        client: &mut Client,
        id: u64,
        left: u16,
        right: u16,
        left_trigger: u16,
        right_trigger: u16,
    ) -> Result<()> {
        for controller in client.features.input.listed(id) {
            let has_triggers = controller.kind == ESteamInputType::XBoxOneController;
            let (left_trigger, right_trigger) = if has_triggers {
                (left_trigger, right_trigger)
            } else {
                (0, 0)
            };
            controller.output.rumble = Rumble {
                left,
                right,
                left_trigger,
                right_trigger,
            };
        }
        Ok(())
    }

    pub fn trigger_simple_haptic_event(
        client: &mut Client,
        id: u64,
        side: EControllerHapticLocation,
        intensity: u8,
        gain: c_char,
        _: u8,
        _: c_char,
    ) -> Result<()> {
        let side = match side {
            EControllerHapticLocation::Left => Side::Left,
            EControllerHapticLocation::Right => Side::Right,
            EControllerHapticLocation::Both => Side::Both,
            _ => return Ok(()),
        };
        let gain_db = i8::from_ne_bytes(gain.to_ne_bytes());
        for output in outputs(client, id, WITH_TRACKPADS) {
            output.last_haptic = Some(Haptic {
                side,
                intensity,
                gain_db,
            });
        }
        Ok(())
    }

    pub fn legacy_trigger_repeated_haptic_pulse(
        client: &mut Client,
        id: u64,
        pad: ESteamControllerPad,
        on: u16,
        off: u16,
        count: u16,
        _: u32,
    ) -> Result<()> {
        for output in outputs(client, id, WITH_TRACKPADS) {
            let last = if pad == ESteamControllerPad::Left {
                &mut output.last_left_pulse
            } else {
                &mut output.last_right_pulse
            };
            *last = Some(Pulse {
                on_microseconds: on,
                off_microseconds: off,
                count,
            });
        }
        Ok(())
    }

    pub fn set_led_color(
        client: &mut Client,
        id: u64,
        red: u8,
        green: u8,
        blue: u8,
        flags: u32,
    ) -> Result<()> {
        let is_set = flags == ESteamInputLEDFlag::SetColor.0 as u32;
        let color = is_set.then_some(Color { red, green, blue });
        outputs(client, id, WITH_LIGHT).for_each(|output| output.led = color);
        Ok(())
    }

    pub unsafe fn set_dual_sense_trigger_effect(
        client: &mut Client,
        id: u64,
        parameter: *const ScePadTriggerEffectParam,
    ) -> Result<()> {
        // SAFETY: the type is opaque here, and 120 bytes in isteamdualsense.h.
        let bytes = unsafe { parameter.cast::<[u8; 120]>().read() };
        for output in outputs(client, id, &[ESteamInputType::PS5Controller]) {
            let effects = [
                (1, &mut output.left_trigger_effect),
                (2, &mut output.right_trigger_effect),
            ];
            for ((mask, effect), command) in effects.into_iter().zip(bytes[8..].chunks(56)) {
                if bytes[0] & mask != 0 {
                    *effect = read_effect(command);
                }
            }
        }
        Ok(())
    }
}
