//! The timeline, as a record for a test to read. While recording is on, what is marked counts as filmed.

use crate::{features::overlay, prelude::*};
use serde::Serialize;
use serde_json::{Map, Value, json};

pub const FEATURE: Feature = Feature {
    commands: commands![get_timeline(), set_game_recording(enabled)],
    stop: |client| {
        let state = &mut client.features.timeline;
        state.events.retain(|event| !event.open);
        (state.tooltip, state.game_mode) = (None, None);
        Timeline::end_game_phase(client)
    },
    ..Feature::NONE
};

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct State {
    tooltip: Option<Value>,
    game_mode: Option<&'static str>,
    events: Vec<Event>,
    phases: Vec<Phase>,
    #[serde(skip)]
    is_recording: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Event {
    id: String,
    #[serde(flatten)]
    look: Look,
    offset_seconds: f32,
    duration_seconds: Option<f32>,
    open: bool,
    #[serde(skip)]
    added_at: i64,
    #[serde(skip)]
    is_filmed: bool,
}

#[derive(Serialize)]
struct Look {
    title: String,
    description: String,
    icon: String,
    priority: u32,
    clip: Option<&'static str>,
}

#[derive(Serialize, Default)]
struct Phase {
    id: Option<String>,
    tags: Vec<Value>,
    attributes: Map<String, Value>,
    open: bool,
    /// When it began and ended, if it was filmed.
    #[serde(skip)]
    film: Option<(i64, Option<i64>)>,
}

type Clip = ETimelineEventClipPriority;

/// Valve's enums here begin at 1.
fn name_at(names: &[&'static str], value: i32) -> Option<&'static str> {
    names
        .get(usize::try_from(value).ok()?.checked_sub(1)?)
        .copied()
}

fn look(title: &str, description: &str, icon: &str, priority: u32, clip: Clip) -> Look {
    let clip = name_at(&["none", "standard", "featured"], clip.0);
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

fn get_timeline(client: &mut Client) -> Result<Value> {
    Ok(serde_json::to_value(&client.features.timeline)?)
}

fn set_game_recording(client: &mut Client, enabled: bool) -> Result<()> {
    client.features.timeline.is_recording = enabled;
    Ok(())
}

impl Timeline {
    pub fn set_timeline_tooltip(client: &mut Client, text: &str, offset: f32) -> Result<()> {
        client.features.timeline.tooltip = Some(json!({ "text": text, "offsetSeconds": offset }));
        Ok(())
    }

    pub fn clear_timeline_tooltip(client: &mut Client, _: f32) -> Result<()> {
        client.features.timeline.tooltip = None;
        Ok(())
    }

    pub fn set_timeline_game_mode(client: &mut Client, mode: ETimelineGameMode) -> Result<()> {
        client.features.timeline.game_mode =
            name_at(&["playing", "staging", "menus", "loadingScreen"], mode.0);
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
        change_phase(client, |phase| {
            phase
                .tags
                .push(json!({ "name": name, "group": group, "icon": icon, "priority": priority }))
        })
    }

    pub fn set_game_phase_attribute(
        client: &mut Client,
        name: &str,
        value: &str,
        priority: u32,
    ) -> Result<()> {
        change_phase(client, |phase| {
            drop(
                phase
                    .attributes
                    .insert(name.into(), json!({ "value": value, "priority": priority })),
            )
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
        overlay::open(client, json!({ "page": "timelinePhase", "phaseId": id }))
    }

    pub fn open_overlay_to_timeline_event(client: &mut Client, id: u64) -> Result<()> {
        overlay::open(
            client,
            json!({ "page": "timelineEvent", "eventId": id.to_string() }),
        )
    }
}
