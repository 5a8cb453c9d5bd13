mod events;
mod phases;

use crate::runtime::*;
use steam_abi::*;

pub const PARTS: &[Part] = &[Bar::PART, events::Events::PART, phases::Phases::PART];

type Priority = Int<0, { k_unMaxTimelinePriority as i32 }>;

/// What the player is doing. It decides the colour of the timeline's bar.
#[derive(Choice, Clone, Copy)]
#[js(steam = ETimelineGameMode)]
pub enum TimelineGameMode {
    Playing,
    Staging,
    Menus,
    LoadingScreen,
}

#[derive(FromJs)]
pub struct TimelineMoment {
    /// When it happens, in seconds from now. A negative number is in the past. Default: 0.
    #[js(default)]
    offset_seconds: f32,
}

/// The timeline: the bar under Steam's video recording of the game, on which the game marks what happens.
/// Write its texts in the language of `utils.getUiLanguage()`.
#[manager("timeline")]
impl Bar {
    /// Sets the timeline's tooltip from now on. It describes the state of the game, such as the level or the
    /// score.
    pub fn set_tooltip(steam: &Steam, text: Prose, options: TimelineMoment) {
        steam
            .timeline
            .set_timeline_tooltip(&text, options.offset_seconds);
    }

    /// Removes the tooltip set by `setTooltip`.
    pub fn clear_tooltip(steam: &Steam, options: TimelineMoment) {
        steam
            .timeline
            .clear_timeline_tooltip(options.offset_seconds);
    }

    /// Tells Steam what the player is doing from now on, which sets the colour of the timeline's bar.
    pub fn set_game_mode(steam: &Steam, mode: TimelineGameMode) {
        steam.timeline.set_timeline_game_mode(mode.into());
    }
}
