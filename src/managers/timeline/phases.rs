//! Phases divide recordings into what players think in: a match, a chapter, a run.

use super::Priority;
use crate::runtime::*;
use steam_abi::*;

type PhaseId = Text<1, { k_cchMaxPhaseIDLength as usize - 1 }>;

#[derive(FromJs)]
pub struct PhaseTag {
    name: Prose,
    /// The group of tags that players can filter by, such as `'Bosses defeated'`.
    #[js(default)]
    group: Prose,
    /// The name of one of Steam's icons, or of one that you uploaded to Steamworks.
    #[js(default)]
    icon: Text,
    /// How prominently Steam shows it, from 0 to 1,000. Default: 0.
    #[js(default = Int(0))]
    priority: Priority,
}

#[derive(FromJs)]
pub struct PhaseAttributeOptions {
    /// How prominently Steam shows it, from 0 to 1,000. Default: 0.
    #[js(default = Int(0))]
    priority: Priority,
}

#[derive(ToJs)]
pub struct PhaseRecording {
    recorded_ms: u64,
    longest_clip_ms: u64,
    clip_count: u32,
    screenshot_count: u32,
}

#[manager("timeline")]
impl Phases {
    /// Starts a phase, and ends the previous one. A phase is a longer part of play, such as a match or a
    /// chapter. With an id of up to 63 bytes, the game can find it again, also in later runs.
    pub fn start_phase(steam: &Steam, id: Option<PhaseId>) {
        steam.timeline.start_game_phase();
        if let Some(id) = id {
            Self::set_phase_id(steam, id);
        }
    }

    /// Gives the current phase an id that was not known at its start.
    pub fn set_phase_id(steam: &Steam, id: PhaseId) {
        steam.timeline.set_game_phase_id(&id);
    }

    /// Ends the phase that `startPhase` began.
    pub fn end_phase(steam: &Steam) {
        steam.timeline.end_game_phase();
    }

    /// Adds a tag to the current phase. One group can have many tags.
    pub fn add_phase_tag(steam: &Steam, tag: PhaseTag) {
        steam
            .timeline
            .add_game_phase_tag(&tag.name, &tag.icon, &tag.group, tag.priority.0 as u32);
    }

    /// Sets a named text of the current phase, such as the score. Steam shows the last value.
    pub fn set_phase_attribute(
        steam: &Steam,
        name: Prose,
        value: Prose,
        options: PhaseAttributeOptions,
    ) {
        steam
            .timeline
            .set_game_phase_attribute(&name, &value, options.priority.0 as u32);
    }

    /// Returns how much video and how many screenshots the player has of a phase. All numbers are 0 if there
    /// are none.
    pub async fn get_phase_recording(steam: &Steam, id: PhaseId) -> Result<PhaseRecording> {
        let found = steam
            .call(|| steam.timeline.does_game_phase_recording_exist(&id))
            .await?;
        Ok(PhaseRecording {
            recorded_ms: found.m_ulRecordingMS,
            longest_clip_ms: found.m_ulLongestClipMS,
            clip_count: found.m_unClipCount,
            screenshot_count: found.m_unScreenshotCount,
        })
    }

    /// Opens the overlay at the recording of a phase.
    pub fn open_phase(steam: &Steam, id: PhaseId) {
        steam.timeline.open_overlay_to_game_phase(&id);
    }
}
