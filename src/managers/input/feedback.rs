//! Rumble, haptics and lights. A controller that lacks one, or has just been unplugged, ignores it.

use super::state::{State, started};
use crate::runtime::*;
use std::time::{Duration, Instant};
use steam_abi::*;

/// The strength of each of a controller's motors, from 0 to 1. Default: 0.
#[derive(FromJs)]
pub struct RumbleOptions {
    /// The strength of the heavy motor, from 0 to 1.
    #[js(default)]
    left: f64,
    /// The strength of the light motor, from 0 to 1.
    #[js(default)]
    right: f64,
    /// The strength of the left trigger's motor on an Xbox controller, from 0 to 1.
    #[js(default)]
    left_trigger: f64,
    /// The strength of the right trigger's motor on an Xbox controller, from 0 to 1.
    #[js(default)]
    right_trigger: f64,
    /// How long the motors run. Default: until the next call.
    duration_ms: Option<f64>,
}

#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EControllerHapticLocation)]
pub enum HapticSide {
    Left,
    Right,
    Both,
}

#[derive(FromJs)]
pub struct HapticOptions {
    /// Which trackpad to use. Default: `'both'`.
    #[js(default = HapticSide::Both)]
    side: HapticSide,
    /// The strength, from 0 to 255. Valve does not document the scale.
    intensity: u8,
    /// The gain in decibels, from -128 to 127. Default: 0.
    #[js(default = Int(0))]
    gain_db: Int<-128, 127>,
}

#[derive(FromJs)]
pub struct HapticPulseOptions {
    /// Which trackpad to use. Default: `'both'`.
    #[js(default = HapticSide::Both)]
    side: HapticSide,
    /// The length of each pulse, up to 65,535.
    on_microseconds: u16,
    /// The pause between two pulses. Default: as long as a pulse.
    off_microseconds: Option<u16>,
    /// The number of pulses. Default: 1.
    #[js(default = Int(1))]
    count: Int<1, 65535>,
}

/// The colour of a controller's light. Each part is from 0 to 255.
#[derive(FromJs)]
pub struct LedColor {
    red: u8,
    green: u8,
    blue: u8,
}

fn speed(strength: f64) -> u16 {
    (strength.clamp(0.0, 1.0) * f64::from(u16::MAX)).round() as u16
}

/// `None` for a time that is too far away to come.
fn end_after(milliseconds: f64) -> Option<Instant> {
    let duration = Duration::try_from_secs_f64(milliseconds.max(0.0) / 1000.0).ok()?;
    Instant::now().checked_add(duration)
}

fn vibrate(steam: &Steam, id: u64, [left, right, left_trigger, right_trigger]: [u16; 4]) {
    steam
        .input
        .trigger_vibration_extended(id, left, right, left_trigger, right_trigger);
}

/// Stops the rumbles whose end passes the test.
pub fn stop_rumbles(steam: &Steam, state: &mut State, is_over: impl Fn(Option<Instant>) -> bool) {
    state
        .rumbles
        .extract_if(|_, end| is_over(*end))
        .for_each(|(id, _)| vibrate(steam, id, [0; 4]));
}

#[manager("input")]
impl Feedback {
    /// Makes a controller vibrate. Without options, it stops the motors. A strength above 1 counts as 1, and
    /// one below 0 as 0.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn rumble(steam: &Steam, id: Id, options: RumbleOptions) -> Result<()> {
        let speeds = [
            options.left,
            options.right,
            options.left_trigger,
            options.right_trigger,
        ]
        .map(speed);
        let end = options.duration_ms.and_then(end_after);
        let mut state = started(steam)?;
        state.rumbles.insert(id.0, end);
        vibrate(steam, id.0, speeds);
        Ok(())
    }

    /// Plays one tick on the trackpads of a Steam Deck or a Steam Controller.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn play_haptic(steam: &Steam, id: Id, options: HapticOptions) -> Result<()> {
        let (_state, intensity, gain) =
            (started(steam)?, options.intensity, options.gain_db.0 as _);
        steam.input.trigger_simple_haptic_event(
            id.0,
            options.side.into(),
            intensity,
            gain,
            intensity,
            gain,
        );
        Ok(())
    }

    /// Plays a series of pulses on a controller's trackpads, which can sound like a tone.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn play_haptic_pulse(steam: &Steam, id: Id, options: HapticPulseOptions) -> Result<()> {
        let (_state, on) = (started(steam)?, options.on_microseconds);
        let (off, count) = (
            options.off_microseconds.unwrap_or(on),
            options.count.0 as u16,
        );
        for (side, pad) in [
            (HapticSide::Left, ESteamControllerPad::Left),
            (HapticSide::Right, ESteamControllerPad::Right),
        ] {
            if [side, HapticSide::Both].contains(&options.side) {
                steam
                    .input
                    .legacy_trigger_repeated_haptic_pulse(id.0, pad, on, off, count, 0);
            }
        }
        Ok(())
    }

    /// Sets the colour of a controller's light. `null` restores the player's own colour, as Steam does when
    /// the game quits.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn set_led_color(steam: &Steam, id: Id, color: Option<LedColor>) -> Result<()> {
        let _state = started(steam)?;
        let flag = if color.is_some() {
            ESteamInputLEDFlag::SetColor
        } else {
            ESteamInputLEDFlag::RestoreUserDefault
        };
        let [red, green, blue] = color.map_or([0; 3], |color| [color.red, color.green, color.blue]);
        steam
            .input
            .set_led_color(id.0, red, green, blue, flag.0 as u32);
        Ok(())
    }
}
