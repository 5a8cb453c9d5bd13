//! What the game has made each controller do, in Steam's own units. A controller ignores what it has no parts for.

use crate::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};
use std::ffi::c_char;

const TRIGGER_MODES: [(&str, usize); 7] = [
    ("off", 0),
    ("feedback", 2),
    ("weapon", 3),
    ("vibration", 3),
    ("multiFeedback", 10),
    ("slope", 4),
    ("multiVibration", 11),
];

#[derive(Serialize, Default, Clone)]
#[serde(rename_all = "camelCase")]
pub struct Output {
    rumble: Rumble,
    pub led: Option<Value>,
    left_trigger_effect: Option<Value>,
    right_trigger_effect: Option<Value>,
    last_haptic: Option<Value>,
    last_left_pulse: Option<Value>,
    last_right_pulse: Option<Value>,
}

#[derive(Serialize, Default, Clone)]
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

pub fn get_controller_output(client: &mut Client, id: String) -> Result<Output> {
    Ok(client.features.input.controller(&id)?.output.clone())
}

/// A `ScePadTriggerEffectCommand`: a mode of four bytes, four of padding, then the mode's numbers.
fn read_effect(command: &[u8]) -> Option<Value> {
    let (mode, count) = TRIGGER_MODES
        .get(u32::from_le_bytes(*command.first_chunk()?) as usize)
        .filter(|(_, count)| *count > 0)?;
    Some(json!({ "mode": mode, "parameters": command.get(8..8 + count)? }))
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
        let side = ["none", "left", "right", "both"].get(side.0 as usize);
        let haptic = json!({ "side": side, "intensity": intensity, "gainDb": i8::from_ne_bytes(gain.to_ne_bytes()) });
        outputs(client, id, WITH_TRACKPADS)
            .for_each(|output| output.last_haptic = Some(haptic.clone()));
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
            *last = Some(json!({ "onMicroseconds": on, "offMicroseconds": off, "count": count }));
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
        let color = is_set.then(|| json!({ "red": red, "green": green, "blue": blue }));
        outputs(client, id, WITH_LIGHT).for_each(|output| output.led = color.clone());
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
