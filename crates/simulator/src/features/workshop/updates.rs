//! An update, as the game fills it in. Nothing changes until it is submitted.

use super::{items::ENGLISH, strings};
use crate::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

const MAX_KEY_VALUES: usize = 100;

pub enum PreviewSource {
    File(String),
    Video(String),
}

#[derive(Default)]
pub struct Update {
    pub app: u32,
    pub item: u64,
    pub language: String,
    pub title: Option<String>,
    pub description: Option<String>,
    pub metadata: Option<String>,
    pub visibility: Option<i32>,
    pub tags: Option<Vec<String>>,
    pub content: Option<String>,
    pub preview: Option<String>,
    pub clears_key_values: bool,
    pub key_values: Vec<(String, String)>,
    /// By the index that each had before the update.
    pub changed_previews: BTreeMap<usize, PreviewSource>,
    pub removed_previews: BTreeSet<usize>,
    pub added_previews: Vec<(EItemPreviewType, PreviewSource)>,
    pub descriptors: Vec<(i32, bool)>,
    pub branches: Option<(String, String)>,
}

fn edit<T>(
    client: &mut Client,
    handle: u64,
    is_valid: bool,
    change: impl FnOnce(&mut Update) -> T,
) -> Result<bool> {
    Ok(client
        .features
        .workshop
        .session
        .updates
        .get_mut(&handle)
        .filter(|_| is_valid)
        .map(change)
        .is_some())
}

impl Ugc {
    pub fn start_item_update(client: &mut Client, app: u32, item: u64) -> Result<u64> {
        let handle = client.new_handle();
        client.features.workshop.session.updates.insert(
            handle,
            Update {
                app,
                item,
                language: ENGLISH.into(),
                ..Update::default()
            },
        );
        Ok(handle)
    }

    /// # Safety
    /// `tags` is a valid array.
    pub unsafe fn set_item_tags(
        client: &mut Client,
        handle: u64,
        tags: *const SteamParamStringArray_t,
        _admin: bool,
    ) -> Result<bool> {
        // SAFETY: the caller's promise.
        let tags = unsafe { strings(tags) };
        let is_valid = tags
            .iter()
            .all(|tag| tag.len() <= 255 && !tag.contains(','))
            && tags.join(",").len() <= 1024;
        edit(client, handle, is_valid, |update| update.tags = Some(tags))
    }

    pub fn add_item_key_value_tag(
        client: &mut Client,
        handle: u64,
        key: &str,
        value: &str,
    ) -> Result<bool> {
        let count = client
            .features
            .workshop
            .session
            .updates
            .get(&handle)
            .map_or(0, |update| update.key_values.len());
        let is_key = key
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let is_valid = is_key && key.len().max(value.len()) <= 255 && count < MAX_KEY_VALUES;
        edit(client, handle, is_valid, |update| {
            update.key_values.push((key.into(), value.into()))
        })
    }

    pub fn set_item_title(client: &mut Client, handle: u64, title: &str) -> Result<bool> {
        edit(client, handle, title.len() <= 128, |update| {
            update.title = Some(title.into())
        })
    }

    pub fn set_item_description(client: &mut Client, handle: u64, text: &str) -> Result<bool> {
        edit(client, handle, text.len() < 8000, |update| {
            update.description = Some(text.into())
        })
    }

    pub fn set_item_update_language(
        client: &mut Client,
        handle: u64,
        language: &str,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.language = language.into()
        })
    }

    pub fn set_item_metadata(client: &mut Client, handle: u64, text: &str) -> Result<bool> {
        edit(client, handle, text.len() < 5000, |update| {
            update.metadata = Some(text.into())
        })
    }

    pub fn set_item_visibility(
        client: &mut Client,
        handle: u64,
        visibility: ERemoteStoragePublishedFileVisibility,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.visibility = Some(visibility.0)
        })
    }

    pub fn set_item_content(client: &mut Client, handle: u64, folder: &str) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.content = Some(folder.into())
        })
    }

    pub fn set_item_preview(client: &mut Client, handle: u64, file: &str) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.preview = Some(file.into())
        })
    }

    pub fn remove_all_item_key_value_tags(client: &mut Client, handle: u64) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.clears_key_values = true
        })
    }

    pub fn add_item_preview_file(
        client: &mut Client,
        handle: u64,
        file: &str,
        kind: EItemPreviewType,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update
                .added_previews
                .push((kind, PreviewSource::File(file.into())))
        })
    }

    pub fn add_item_preview_video(client: &mut Client, handle: u64, video: &str) -> Result<bool> {
        let preview = (
            EItemPreviewType::YouTubeVideo,
            PreviewSource::Video(video.into()),
        );
        edit(client, handle, true, |update| {
            update.added_previews.push(preview)
        })
    }

    pub fn update_item_preview_file(
        client: &mut Client,
        handle: u64,
        index: u32,
        file: &str,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update
                .changed_previews
                .insert(index as usize, PreviewSource::File(file.into()))
        })
    }

    pub fn update_item_preview_video(
        client: &mut Client,
        handle: u64,
        index: u32,
        video: &str,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update
                .changed_previews
                .insert(index as usize, PreviewSource::Video(video.into()))
        })
    }

    pub fn remove_item_preview(client: &mut Client, handle: u64, index: u32) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.removed_previews.insert(index as usize)
        })
    }

    pub fn add_content_descriptor(
        client: &mut Client,
        handle: u64,
        id: EUGCContentDescriptorID,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.descriptors.push((id.0, true))
        })
    }

    pub fn remove_content_descriptor(
        client: &mut Client,
        handle: u64,
        id: EUGCContentDescriptorID,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.descriptors.push((id.0, false))
        })
    }

    pub fn set_required_game_versions(
        client: &mut Client,
        handle: u64,
        min: &str,
        max: &str,
    ) -> Result<bool> {
        edit(client, handle, true, |update| {
            update.branches = Some((min.into(), max.into()))
        })
    }
}
