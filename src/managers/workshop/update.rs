//! Turns changes into Steam's calls on an update handle.

use super::{
    Language, accepted,
    changes::{PreviewSource, WorkshopItemChanges},
    choices::{WorkshopContentDescriptor, WorkshopPreviewType},
    item::WorkshopPreview,
    set, with_tag_array,
};
use crate::runtime::*;
use steam_abi::{interfaces::Ugc, *};

/// Steam has no way to free one: an update that is not submitted is simply left.
pub struct Update {
    api: Ugc,
    pub handle: UGCUpdateHandle_t,
}

impl Update {
    pub fn start(steam: &Steam, app: u32, item: u64) -> Result<Self> {
        let handle = steam.ugc.start_item_update(app, item);
        accepted(handle != k_UGCUpdateHandleInvalid, "the update").map(|()| Self {
            api: *steam.ugc,
            handle,
        })
    }

    pub fn set_texts(
        &self,
        language: Option<&Language>,
        title: &Option<impl AsText>,
        description: &Option<impl AsText>,
    ) -> Result<()> {
        let Self { api, handle } = *self;
        set(&language, "the language", |language| {
            api.set_item_update_language(handle, language)
        })?;
        set(title, "the title", |title| {
            api.set_item_title(handle, title)
        })?;
        set(description, "the description", |description| {
            api.set_item_description(handle, description)
        })
    }

    pub fn set_all(
        &self,
        item: &WorkshopItemChanges,
        old_previews: &[WorkshopPreview],
    ) -> Result<()> {
        let Self { api, handle } = *self;
        self.set_texts(item.language.as_ref(), &item.title, &item.description)?;
        set(&item.metadata, "item.metadata", |metadata| {
            api.set_item_metadata(handle, metadata)
        })?;
        set(&item.visibility, "item.visibility", |&visibility| {
            api.set_item_visibility(handle, visibility.into())
        })?;
        set(&item.content_folder, "item.contentFolder", |folder| {
            api.set_item_content(handle, folder)
        })?;
        set(&item.preview_file, "item.previewFile", |file| {
            api.set_item_preview(handle, file)
        })?;
        set(&item.previews, "item.previews", |previews| {
            self.replace_previews(old_previews, previews)
        })?;
        set(
            &item.content_descriptors,
            "item.contentDescriptors",
            |wanted| self.replace_descriptors(wanted),
        )?;
        set(&item.game_versions, "item.gameVersions", |it| {
            api.set_required_game_versions(handle, &it.min_branch, &it.max_branch)
        })?;
        // SAFETY: the array and its tags outlive the call.
        let set_tags =
            |tags: &SteamParamStringArray_t| unsafe { api.set_item_tags(handle, tags, false) };
        set(&item.tags, "item.tags", |tags| {
            with_tag_array(tags, set_tags)
        })?;
        set(&item.key_values, "item.keyValues", |_| {
            api.remove_all_item_key_value_tags(handle)
                && item
                    .key_value_pairs()
                    .all(|(key, value)| api.add_item_key_value_tag(handle, key, value))
        })
    }

    fn replace_descriptors(&self, wanted: &[WorkshopContentDescriptor]) -> bool {
        EUGCContentDescriptorID::NAMES
            .iter()
            .all(|&(descriptor, _)| {
                if wanted.contains(&descriptor.into()) {
                    self.api.add_content_descriptor(self.handle, descriptor)
                } else {
                    self.api.remove_content_descriptor(self.handle, descriptor)
                }
            })
    }

    /// Overwrites the old ones for as long as their types match, removes the rest, and adds what is left.
    fn replace_previews(&self, old: &[WorkshopPreview], new: &[PreviewSource]) -> bool {
        let Self { api, handle } = *self;
        let type_of = |source: &PreviewSource| match source {
            Either::A(image) => image.r#type,
            Either::B(_) => WorkshopPreviewType::Youtube,
        };
        let kept = old
            .iter()
            .zip(new)
            .take_while(|(old, new)| old.r#type == type_of(new))
            .count();
        let overwrite = |(index, source): (u32, &PreviewSource)| match source {
            Either::A(image) => api.update_item_preview_file(handle, index, &image.file),
            Either::B(video) => api.update_item_preview_video(handle, index, &video.youtube_id),
        };
        let add = |source: &PreviewSource| match source {
            Either::A(image) => api.add_item_preview_file(handle, &image.file, image.r#type.into()),
            Either::B(video) => api.add_item_preview_video(handle, &video.youtube_id),
        };
        // From the end, so that it does not matter whether a removal moves the later indexes.
        (0..).zip(new).take(kept).all(overwrite)
            && (kept..old.len())
                .rev()
                .all(|index| api.remove_item_preview(handle, index as u32))
            && new.iter().skip(kept).all(add)
    }
}
