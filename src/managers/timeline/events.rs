//! Moments and stretches on the timeline. An id of 0, which Steam may give when it records nothing, is harmless.

use super::{Priority, TimelineMoment};
use crate::runtime::*;
use std::collections::HashMap;
use steam_abi::*;

/// Whether Steam offers a timeline event as a video clip. `'featured'` events are offered first.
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
    /// The name of one of Steam's icons, such as `'steam_death'`, or of one that you uploaded to Steamworks.
    /// Default: `'steam_marker'`.
    #[js(default = Text::from_steam("steam_marker".to_owned()))]
    icon: Text<1>,
    /// How prominently Steam shows it, from 0 to 1,000. Default: 0.
    #[js(default = Int(0))]
    priority: Priority,
    /// Default: `'none'`.
    #[js(default = TimelineClip::None)]
    clip: TimelineClip,
    /// When the event began, in seconds from now. A negative number is in the past. Default: 0.
    #[js(default)]
    offset_seconds: f32,
}

/// Changes to a timeline event. A field that is left out stays as it is.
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
    /// Marks a moment on the timeline, and returns the event's id. The id is valid until the game quits.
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

    /// Marks a period of up to 600 seconds on the timeline, and returns the event's id.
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

    /// Starts a timeline event whose end is not known yet, and returns its id. Steam discards the event
    /// unless you call `endEvent`.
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

    /// Changes a timeline event between `startEvent` and `endEvent`.
    ///
    /// @throws `NotFound` if the event was not started, or has ended.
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

    /// Ends an event that `startEvent` began. Steam then shows it on the timeline.
    pub fn end_event(steam: &Steam, id: Id, options: TimelineMoment) {
        steam.state::<Open>().0.remove(&id.0);
        steam
            .timeline
            .end_range_timeline_event(id.0, options.offset_seconds);
    }

    /// Removes an event from the timeline.
    pub fn remove_event(steam: &Steam, id: Id) {
        steam.state::<Open>().0.remove(&id.0);
        steam.timeline.remove_timeline_event(id.0);
    }

    /// Returns true if Steam has recorded video of a timeline event.
    pub async fn has_event_recording(steam: &Steam, id: Id) -> Result<bool> {
        Ok(id.0 != 0
            && steam
                .call(|| steam.timeline.does_event_recording_exist(id.0))
                .await?
                .m_bRecordingExists
                != 0)
    }

    /// Opens the overlay at the video of a timeline event.
    pub fn open_event(steam: &Steam, id: Id) {
        steam.timeline.open_overlay_to_timeline_event(id.0);
    }
}
