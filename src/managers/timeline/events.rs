//! Moments and stretches on the timeline. An id of 0, which Steam may give when it records nothing, is harmless.

use super::{Priority, TimelineMoment};
use crate::runtime::*;
use std::collections::HashMap;
use steam_abi::*;

/// Whether Steam offers the event as a clip. `'featured'` ones come first.
#[derive(Choice, Clone, Copy)]
#[js(steam = ETimelineEventClipPriority)]
pub enum TimelineClip {
    None,
    Standard,
    Featured,
}

#[derive(FromJs)]
pub struct TimelineEvent {
    title: Prose,
    #[js(default)]
    description: Prose,
    /// One of Steam's, such as `'steam_death'`, or one uploaded to Steamworks. Default: `'steam_marker'`.
    #[js(default = Text::from_steam("steam_marker".to_owned()))]
    icon: Text<1>,
    /// 0 to 1,000: the higher, the more prominent. Default: 0.
    #[js(default = Int(0))]
    priority: Priority,
    /// Default: `'none'`.
    #[js(default = TimelineClip::None)]
    clip: TimelineClip,
    /// When it began, from now. Negative is in the past. Default: 0.
    #[js(default)]
    offset_seconds: f32,
}

/// What is left out stays as it is.
#[derive(FromJs)]
pub struct TimelineEventChanges {
    title: Option<Prose>,
    description: Option<Prose>,
    icon: Option<Text<1>>,
    priority: Option<Priority>,
    clip: Option<TimelineClip>,
}

/// Steam's update takes every field, so each event is kept until it ends.
#[derive(Default)]
struct Open(HashMap<u64, TimelineEvent>);

#[manager("timeline")]
impl Events {
    /// Marks a moment, and gives its id, which lasts until the game ends.
    pub fn add_event(steam: &Steam, event: TimelineEvent) -> Id {
        let TimelineEvent {
            title,
            description,
            icon,
            priority,
            clip,
            offset_seconds: offset,
        } = event;
        Id(steam.timeline.add_instantaneous_timeline_event(
            title,
            description,
            icon,
            priority.0 as u32,
            offset,
            clip.into(),
        ))
    }

    /// Marks a stretch of up to 600 seconds, and gives its id.
    pub fn add_range_event(
        steam: &Steam,
        event: TimelineEvent,
        duration_seconds: f32,
    ) -> Result<Id> {
        if !(0.0..=k_flMaxTimelineEventDuration).contains(&duration_seconds) {
            return Err(Error::invalid(format!(
                "durationSeconds must be from 0 to 600, but is {duration_seconds}."
            )));
        }
        let TimelineEvent {
            title,
            description,
            icon,
            priority,
            clip,
            offset_seconds: offset,
        } = event;
        let (priority, clip) = (priority.0 as u32, clip.into());
        Ok(Id(steam.timeline.add_range_timeline_event(
            title,
            description,
            icon,
            priority,
            offset,
            duration_seconds,
            clip,
        )))
    }

    /// Begins a stretch whose end is not known yet, and gives its id. Steam discards it unless `endEvent` follows.
    pub fn start_event(steam: &Steam, event: TimelineEvent) -> Id {
        let TimelineEvent {
            title,
            description,
            icon,
            priority,
            clip,
            offset_seconds: offset,
        } = &event;
        let (priority, clip) = (priority.0 as u32, (*clip).into());
        let id = steam.timeline.start_range_timeline_event(
            title,
            description,
            icon,
            priority,
            *offset,
            clip,
        );
        steam.state::<Open>().0.insert(id, event);
        Id(id)
    }

    /// Changes an event that has been started and not ended.
    pub fn update_event(steam: &Steam, id: Id, changes: TimelineEventChanges) -> Result<()> {
        let mut open = steam.state::<Open>();
        let Some(TimelineEvent {
            title,
            description,
            icon,
            priority,
            clip,
            ..
        }) = open.0.get_mut(&id.0)
        else {
            let message = format!(
                "event {} is not open. Only one between startEvent and endEvent can change.",
                id.0
            );
            return if id.0 == 0 {
                Ok(())
            } else {
                Err(Error::not_found(message))
            };
        };
        *title = changes.title.unwrap_or_else(|| title.clone());
        *description = changes.description.unwrap_or_else(|| description.clone());
        *icon = changes.icon.unwrap_or_else(|| icon.clone());
        (*priority, *clip) = (
            changes.priority.unwrap_or(*priority),
            changes.clip.unwrap_or(*clip),
        );
        steam.timeline.update_range_timeline_event(
            id.0,
            &*title,
            &*description,
            &*icon,
            priority.0 as u32,
            (*clip).into(),
        );
        Ok(())
    }

    /// Ends an event from `startEvent`, which then shows.
    pub fn end_event(steam: &Steam, id: Id, options: TimelineMoment) {
        steam.state::<Open>().0.remove(&id.0);
        steam
            .timeline
            .end_range_timeline_event(id.0, options.offset_seconds);
    }

    /// Takes an event off the timeline.
    pub fn remove_event(steam: &Steam, id: Id) {
        steam.state::<Open>().0.remove(&id.0);
        steam.timeline.remove_timeline_event(id.0);
    }

    /// Whether there is video of an event.
    pub async fn has_event_recording(steam: &Steam, id: Id) -> Result<bool> {
        Ok(id.0 != 0
            && steam
                .call(|| steam.timeline.does_event_recording_exist(id.0))
                .await?
                .m_bRecordingExists
                != 0)
    }

    /// Opens the overlay at the video of an event.
    pub fn open_event(steam: &Steam, id: Id) {
        steam.timeline.open_overlay_to_timeline_event(id.0);
    }
}
