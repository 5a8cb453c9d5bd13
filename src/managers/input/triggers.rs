//! The adaptive triggers of a DualSense. The flat API leaves their struct opaque; `isteamdualsense.h` has it.

use super::state::started;
use crate::runtime::*;
use std::ops::RangeInclusive;

/// Which fields each mode needs:
/// - `'feedback'`: `start`, `strength`
/// - `'weapon'`: `start` (2 to 7), `end` (up to 8), `strength`
/// - `'vibration'`: `start`, `strength`, `frequency`
/// - `'multiFeedback'`: `strengths`
/// - `'slope'`: `start`, `end`, `strength` and `endStrength` (both from 1)
/// - `'multiVibration'`: `frequency`, `strengths`
#[derive(Choice, Clone, Copy)]
pub enum TriggerEffectMode {
    // In the order of `ScePadTriggerEffectMode`.
    Off,
    Feedback,
    Weapon,
    Vibration,
    MultiFeedback,
    Slope,
    MultiVibration,
}

#[derive(FromJs)]
pub struct TriggerEffect {
    mode: TriggerEffectMode,
    /// The position of the trigger at which the effect starts, from 0 to 9.
    start: Option<u8>,
    /// The position of the trigger at which the effect ends. It must be after `start`.
    end: Option<u8>,
    /// The strength of the effect, from 0 to 8.
    strength: Option<u8>,
    /// For `'slope'`: the strength at `end`, from 1 to 8.
    end_strength: Option<u8>,
    /// One strength for each of the trigger's ten positions.
    strengths: Option<Vec<Int<0, 8>>>,
    /// The frequency of the vibration in hertz, up to 255.
    frequency: Option<u8>,
}

/// The effects for the two triggers of a DualSense. A trigger that is left out keeps its effect.
#[derive(FromJs)]
pub struct TriggerEffects {
    left: Option<TriggerEffect>,
    right: Option<TriggerEffect>,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Command {
    mode: u32,
    padding: [u8; 4],
    data: [u8; 48],
}

#[repr(C)]
struct Parameter {
    trigger_mask: u8,
    padding: [u8; 7],
    commands: [Command; 2],
}

const _: () = assert!(size_of::<Parameter>() == 120);

impl TriggerEffect {
    fn data(&self, side: &str) -> Result<Vec<u8>> {
        let field = |name: &str, value: Option<u8>, range: RangeInclusive<u8>| {
            value.filter(|value| range.contains(value)).ok_or_else(|| {
                let (min, max) = range.into_inner();
                Error::invalid(format!(
                    "effects.{side}.{name} must be from {min} to {max} in this mode."
                ))
            })
        };
        let start = |range| field("start", self.start, range);
        let end = |last| {
            field(
                "end",
                self.end,
                self.start.unwrap_or(0).saturating_add(1)..=last,
            )
        };
        let strength = |least| field("strength", self.strength, least..=8);
        let frequency = || field("frequency", self.frequency, 0..=255);
        let strengths = || match &self.strengths {
            Some(all) if all.len() == 10 => {
                Ok(all.iter().map(|strength| strength.0 as u8).collect())
            }
            _ => Err(Error::invalid(format!(
                "effects.{side}.strengths must have ten numbers in this mode."
            ))),
        };
        Ok(match self.mode {
            TriggerEffectMode::Off => Vec::new(),
            TriggerEffectMode::Feedback => vec![start(0..=9)?, strength(0)?],
            TriggerEffectMode::Weapon => vec![start(2..=7)?, end(8)?, strength(0)?],
            TriggerEffectMode::Vibration => vec![start(0..=9)?, strength(0)?, frequency()?],
            TriggerEffectMode::MultiFeedback => strengths()?,
            TriggerEffectMode::Slope => {
                vec![
                    start(0..=8)?,
                    end(9)?,
                    strength(1)?,
                    field("endStrength", self.end_strength, 1..=8)?,
                ]
            }
            TriggerEffectMode::MultiVibration => [vec![frequency()?], strengths()?].concat(),
        })
    }
}

fn command(side: &str, effect: Option<&TriggerEffect>) -> Result<Command> {
    let mut command = Command {
        mode: 0,
        padding: [0; 4],
        data: [0; 48],
    };
    if let Some(effect) = effect {
        command.mode = effect.mode as u32;
        command
            .data
            .iter_mut()
            .zip(effect.data(side)?)
            .for_each(|(slot, byte)| *slot = byte);
    }
    Ok(command)
}

#[manager("input")]
impl Triggers {
    /// Makes the triggers of a DualSense resist or vibrate. Other controllers ignore it.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn set_trigger_effects(steam: &Steam, id: Id, effects: TriggerEffects) -> Result<()> {
        let parameter = Parameter {
            trigger_mask: u8::from(effects.left.is_some()) | u8::from(effects.right.is_some()) << 1,
            padding: [0; 7],
            commands: [
                command("left", effects.left.as_ref())?,
                command("right", effects.right.as_ref())?,
            ],
        };
        let _state = started(steam)?;
        let parameter = std::ptr::from_ref(&parameter).cast();
        // SAFETY: `Parameter` is the 120 bytes that Steam reads, and holds no pointer or length.
        unsafe { steam.input.set_dual_sense_trigger_effect(id.0, parameter) };
        Ok(())
    }
}
