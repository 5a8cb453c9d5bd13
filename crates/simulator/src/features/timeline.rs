//! The timeline, as a record for a test to read. While recording is on, what is marked counts as filmed.

use crate::{
    features::overlay::{self, Page},
    prelude::*,
};
use indexmap::IndexMap;

pub const FEATURE: Feature = Feature {
    stop: |client| {
        let state = &mut client.features.timeline;
        state.events.retain(|event| !event.open);
        (state.tooltip, state.game_mode) = (None, None);
        Timeline::end_game_phase(client)
    },
    ..Feature::NONE
};

/// All that the game has put on the timeline.
#[derive(Serialize, JsonSchema, Default, Clone)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedTimeline")]
pub struct State {
    tooltip: Option<Tooltip>,
    game_mode: Option<GameMode>,
    events: Vec<Event>,
    phases: Vec<Phase>,
    #[serde(skip)]
    is_recording: bool,
}

#[derive(Serialize, JsonSchema, Clone)]
#[serde(rename_all = "camelCase")]
struct Tooltip {
    text: String,
    offset_seconds: f32,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum GameMode {
    Playing,
    Staging,
    Menus,
    LoadingScreen,
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
enum ClipOffer {
    None,
    Standard,
    Featured,
}

#[derive(Serialize, JsonSchema, Clone)]
#[serde(rename_all = "camelCase")]
struct Event {
    id: String,
    #[serde(flatten)]
    look: Look,
    offset_seconds: f32,
    /// `null` for a moment, and for a range that is still open.
    duration_seconds: Option<f32>,
    open: bool,
    #[serde(skip)]
    added_at: i64,
    #[serde(skip)]
    is_filmed: bool,
}

#[derive(Serialize, JsonSchema, Clone)]
struct Look {
    title: String,
    description: String,
    icon: String,
    priority: u32,
    clip: ClipOffer,
}

#[derive(Serialize, JsonSchema, Clone)]
struct Tag {
    name: String,
    group: String,
    icon: String,
    priority: u32,
}

#[derive(Serialize, JsonSchema, Clone)]
struct Attribute {
    value: String,
    priority: u32,
}

#[derive(Serialize, JsonSchema, Default, Clone)]
struct Phase {
    id: Option<String>,
    tags: Vec<Tag>,
    attributes: IndexMap<String, Attribute>,
    open: bool,
    /// When it began and ended, if it was filmed.
    #[serde(skip)]
    film: Option<(i64, Option<i64>)>,
}

type Clip = ETimelineEventClipPriority;

fn look(title: &str, description: &str, icon: &str, priority: u32, clip: Clip) -> Look {
    let clip = match clip {
        Clip::Standard => ClipOffer::Standard,
        Clip::Featured => ClipOffer::Featured,
        _ => ClipOffer::None,
    };
    Look {
        title: title.into(),
        description: description.into(),
        icon: icon.into(),
        priority,
        clip,
    }
}

fn add(
    client: &mut Client,
    look: Look,
    offset_seconds: f32,
    duration_seconds: Option<f32>,
    open: bool,
) -> Result<u64> {
    let (id, added_at) = (client.new_handle(), client.now());
    let state = &mut client.features.timeline;
    let is_filmed = state.is_recording;
    state.events.push(Event {
        id: id.to_string(),
        look,
        offset_seconds,
        duration_seconds,
        open,
        added_at,
        is_filmed,
    });
    Ok(id)
}

fn event(client: &mut Client, id: u64) -> Option<&mut Event> {
    let id = id.to_string();
    client
        .features
        .timeline
        .events
        .iter_mut()
        .find(|event| event.id == id)
}

/// Outside a phase, nothing happens.
fn change_phase(client: &mut Client, change: impl FnOnce(&mut Phase)) -> Result<()> {
    client
        .features
        .timeline
        .phases
        .last_mut()
        .filter(|phase| phase.open)
        .map(change);
    Ok(())
}

/// Returns all that the game has put on the timeline.
#[control(Overlay, local)]
fn get_timeline(client: &mut Client) -> Result<State> {
    Ok(client.features.timeline.clone())
}

/// The player turns game recording on or off. Events and phases that begin while it is on have a recording. Default: off.
#[control(Overlay, local)]
fn set_game_recording(client: &mut Client, enabled: bool) -> Result<()> {
    client.features.timeline.is_recording = enabled;
    Ok(())
}

impl Timeline {
    pub fn set_timeline_tooltip(client: &mut Client, text: &str, offset: f32) -> Result<()> {
        client.features.timeline.tooltip = Some(Tooltip {
            text: text.into(),
            offset_seconds: offset,
        });
        Ok(())
    }

    pub fn clear_timeline_tooltip(client: &mut Client, _: f32) -> Result<()> {
        client.features.timeline.tooltip = None;
        Ok(())
    }

    pub fn set_timeline_game_mode(client: &mut Client, mode: ETimelineGameMode) -> Result<()> {
        client.features.timeline.game_mode = match mode {
            ETimelineGameMode::Playing => Some(GameMode::Playing),
            ETimelineGameMode::Staging => Some(GameMode::Staging),
            ETimelineGameMode::Menus => Some(GameMode::Menus),
            ETimelineGameMode::LoadingScreen => Some(GameMode::LoadingScreen),
            _ => None,
        };
        Ok(())
    }

    pub fn add_instantaneous_timeline_event(
        client: &mut Client,
        title: &str,
        description: &str,
        icon: &str,
        priority: u32,
        offset: f32,
        clip: Clip,
    ) -> Result<u64> {
        add(
            client,
            look(title, description, icon, priority, clip),
            offset,
            None,
            false,
        )
    }

    #[expect(clippy::too_many_arguments, reason = "Valve's signature")]
    pub fn add_range_timeline_event(
        client: &mut Client,
        title: &str,
        description: &str,
        icon: &str,
        priority: u32,
        offset: f32,
        duration: f32,
        clip: Clip,
    ) -> Result<u64> {
        add(
            client,
            look(title, description, icon, priority, clip),
            offset,
            Some(duration),
            false,
        )
    }

    pub fn start_range_timeline_event(
        client: &mut Client,
        title: &str,
        description: &str,
        icon: &str,
        priority: u32,
        offset: f32,
        clip: Clip,
    ) -> Result<u64> {
        add(
            client,
            look(title, description, icon, priority, clip),
            offset,
            None,
            true,
        )
    }

    pub fn update_range_timeline_event(
        client: &mut Client,
        id: u64,
        title: &str,
        description: &str,
        icon: &str,
        priority: u32,
        clip: Clip,
    ) -> Result<()> {
        if let Some(event) = event(client, id).filter(|event| event.open) {
            let priority = if priority == k_unTimelinePriority_KeepCurrentValue {
                event.look.priority
            } else {
                priority
            };
            event.look = look(title, description, icon, priority, clip);
        }
        Ok(())
    }

    pub fn end_range_timeline_event(client: &mut Client, id: u64, offset: f32) -> Result<()> {
        let now = client.now();
        if let Some(event) = event(client, id).filter(|event| event.open) {
            let duration = (now - event.added_at) as f32 + offset - event.offset_seconds;
            (event.open, event.duration_seconds) = (
                false,
                Some(duration.clamp(0.0, k_flMaxTimelineEventDuration)),
            );
        }
        Ok(())
    }

    pub fn remove_timeline_event(client: &mut Client, id: u64) -> Result<()> {
        client
            .features
            .timeline
            .events
            .retain(|event| event.id != id.to_string());
        Ok(())
    }

    pub fn does_event_recording_exist(
        client: &mut Client,
        id: u64,
    ) -> Result<ApiCall<SteamTimelineEventRecordingExists_t>> {
        let exists = event(client, id).is_some_and(|event| event.is_filmed);
        Ok(client.answer(SteamTimelineEventRecordingExists_t {
            m_ulEventID: id,
            m_bRecordingExists: exists.into(),
        }))
    }

    pub fn start_game_phase(client: &mut Client) -> Result<()> {
        Self::end_game_phase(client)?;
        let film = client
            .features
            .timeline
            .is_recording
            .then(|| (client.now(), None));
        client.features.timeline.phases.push(Phase {
            open: true,
            film,
            ..Phase::default()
        });
        Ok(())
    }

    pub fn end_game_phase(client: &mut Client) -> Result<()> {
        let now = client.now();
        change_phase(client, |phase| {
            (phase.open, phase.film) = (false, phase.film.map(|(start, _)| (start, Some(now))))
        })
    }

    pub fn set_game_phase_id(client: &mut Client, id: &str) -> Result<()> {
        change_phase(client, |phase| phase.id = Some(id.into()))
    }

    pub fn add_game_phase_tag(
        client: &mut Client,
        name: &str,
        icon: &str,
        group: &str,
        priority: u32,
    ) -> Result<()> {
        let tag = Tag {
            name: name.into(),
            group: group.into(),
            icon: icon.into(),
            priority,
        };
        change_phase(client, |phase| phase.tags.push(tag))
    }

    pub fn set_game_phase_attribute(
        client: &mut Client,
        name: &str,
        value: &str,
        priority: u32,
    ) -> Result<()> {
        let attribute = Attribute {
            value: value.into(),
            priority,
        };
        change_phase(client, |phase| {
            phase.attributes.insert(name.into(), attribute);
        })
    }

    pub fn does_game_phase_recording_exist(
        client: &mut Client,
        id: &str,
    ) -> Result<ApiCall<SteamTimelineGamePhaseRecordingExists_t>> {
        let phases = client
            .features
            .timeline
            .phases
            .iter()
            .filter(|phase| phase.id.as_deref() == Some(id));
        let seconds: i64 = phases
            .filter_map(|phase| phase.film)
            .map(|(start, end)| end.unwrap_or(client.now()) - start)
            .sum();
        let mut answer = SteamTimelineGamePhaseRecordingExists_t {
            m_ulRecordingMS: seconds.max(0) as u64 * 1000,
            ..Default::default()
        };
        fill_text(&mut answer.m_rgchPhaseID, id);
        Ok(client.answer(answer))
    }

    pub fn open_overlay_to_game_phase(client: &mut Client, id: &str) -> Result<()> {
        overlay::open(
            client,
            Page::TimelinePhase {
                phase_id: id.into(),
            },
        )
    }

    pub fn open_overlay_to_timeline_event(client: &mut Client, id: u64) -> Result<()> {
        overlay::open(
            client,
            Page::TimelineEvent {
                event_id: id.to_string(),
            },
        )
    }
}
