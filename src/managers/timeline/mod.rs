mod events;
mod phases;

use crate::runtime::*;
use steam_abi::*;

pub const PARTS: &[Part] = &[Bar::PART, events::Events::PART, phases::Phases::PART];

type Priority = Int<0, { k_unMaxTimelinePriority as i32 }>;

/// Decides the colour of the bar.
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
    /// From now. Negative is in the past. Default: 0.
    #[js(default)]
    offset_seconds: f32,
}

/// Marks what happens in the game on the bar under Steam's game recording. Give texts in `utils.getUiLanguage()`.
#[manager("timeline")]
impl Bar {
    /// Describes the state of the game from here on, such as the level or the score.
    pub fn set_tooltip(steam: &Steam, text: Prose, options: TimelineMoment) {
        steam
            .timeline
            .set_timeline_tooltip(&text, options.offset_seconds);
    }

    /// Ends that description.
    pub fn clear_tooltip(steam: &Steam, options: TimelineMoment) {
        steam
            .timeline
            .clear_timeline_tooltip(options.offset_seconds);
    }

    /// Says what kind of time this is.
    pub fn set_game_mode(steam: &Steam, mode: TimelineGameMode) {
        steam.timeline.set_timeline_game_mode(mode.into());
    }
}
