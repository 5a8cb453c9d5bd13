//! What `publish` is given, and all that can be checked before Steam is asked.

use super::{Language, Tag, choices::*};
use crate::runtime::*;
use std::fs;

const MAX_JOINED_TAG_BYTES: usize = 1024;
const MAX_KEY_VALUES: usize = 100;
const PREVIEW_BYTES: std::ops::Range<u64> = 16..1 << 20;

type Title = Text<1, 128>;
/// Steam's buffers of 8,000 and 5,000 bytes hold the NUL too.
type LongText = Text<0, 7999>;
type Metadata = Text<0, 4999>;
type KeyValue = Text<0, 255>;

#[derive(FromJs)]
pub struct WorkshopTranslation {
    pub title: Option<Title>,
    pub description: Option<LongText>,
}

#[derive(FromJs)]
pub struct WorkshopPreviewFile {
    /// The path of an image under 1 MB.
    pub file: Text<1>,
    /// `'image'`, `'cubeMap'` or `'latLongMap'`. Default: `'image'`.
    #[js(default = WorkshopPreviewType::Image)]
    pub r#type: WorkshopPreviewType,
}

#[derive(FromJs)]
pub struct WorkshopPreviewVideo {
    /// The id of a YouTube video, as in its address.
    pub youtube_id: Text<1, 255>,
}

pub type PreviewSource = Either<WorkshopPreviewFile, WorkshopPreviewVideo>;

/// A range of the game's Steam branches. An end that is left out is open.
#[derive(FromJs)]
pub struct WorkshopBranchRange {
    #[js(default)]
    pub min_branch: Text<0, 255>,
    #[js(default)]
    pub max_branch: Text<0, 255>,
}

/// A new Workshop item, or changes to one. A field that is left out stays as it is. A list or `keyValues`
/// replaces all that the item had.
#[derive(FromJs)]
pub struct WorkshopItemChanges {
    /// The id of the item to update. Without it, a new item is created.
    pub item_id: Option<Id>,
    /// The app that the item is for, if this app is its editor. Default: this app.
    pub consumer_app_id: Option<u32>,
    /// The type of a new item. Default: `'community'`.
    #[js(default = WorkshopItemType::Community)]
    pub r#type: WorkshopItemType,
    /// The item's title, up to 128 bytes.
    pub title: Option<Title>,
    /// The item's description, under 8,000 bytes.
    pub description: Option<LongText>,
    /// The language of `title` and `description`, by Steam's name for it. Default: `'english'`.
    pub language: Option<Language>,
    /// The texts in more languages, such as `{ german: { title } }`. Other languages stay as they are.
    pub translations: Option<Record<Language, WorkshopTranslation>>,
    /// The item's tags. They contain no commas, and have up to 1,024 bytes in all.
    pub tags: Option<Vec<Tag>>,
    /// Keys and values that searches can filter by, up to 100 values. A key has only ASCII letters, digits
    /// and `_`.
    pub key_values: Option<Record<Tag, Either<KeyValue, Vec<KeyValue>>>>,
    /// Text of your own to store with the item, under 5,000 bytes.
    pub metadata: Option<Metadata>,
    /// Who can see the item. A new item is private by default.
    pub visibility: Option<WorkshopVisibility>,
    /// The folder whose files become the item's.
    pub content_folder: Option<Text<1>>,
    /// The path of the main image, under 1 MB.
    pub preview_file: Option<Text<1>>,
    /// Images and videos to show besides `previewFile`.
    pub previews: Option<Vec<PreviewSource>>,
    /// The kinds of mature content that the item has.
    pub content_descriptors: Option<Vec<WorkshopContentDescriptor>>,
    /// The ids of the items that this item depends on, or of the items in a collection.
    pub children: Option<Vec<Id>>,
    /// The ids of the apps that the item needs, usually DLC.
    pub app_dependencies: Option<Vec<u32>>,
    /// The versions of the game that the new `contentFolder` works with.
    pub game_versions: Option<WorkshopBranchRange>,
    /// A note about this update, for the item's change history.
    pub change_note: Option<LongText>,
}

fn check_folder(path: &mut Text<1>) -> Result<()> {
    let name = "item.contentFolder";
    let is_folder = local_path::resolve(name, path)?.is_dir();
    if !is_folder {
        return Err(Error::invalid(format!(
            "{name} must be a folder, but {path} is a file. Put it in a folder of its own."
        )));
    }
    if fs::read_dir(&*path.as_str()).is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Error::invalid(format!(
            "{name} must have files, but {path} is empty."
        )));
    }
    Ok(())
}

fn check_preview(name: &str, path: &mut Text<1>) -> Result<()> {
    match local_path::resolve_file(name, path)? {
        size if PREVIEW_BYTES.contains(&size) => Ok(()),
        size => Err(Error::invalid(format!(
            "{name} must be from 16 bytes to under 1 MB, but {path} has {size} bytes."
        ))),
    }
}

fn check_tags(tags: &[Tag]) -> Result<()> {
    if let Some(tag) = tags
        .iter()
        .find(|tag| tag.as_str().chars().any(|it| it == ',' || it.is_control()))
    {
        return Err(Error::invalid(format!(
            "item.tags must have no commas or control characters, but one is {tag}."
        )));
    }
    match tags
        .iter()
        .map(Text::as_str)
        .collect::<Vec<_>>()
        .join(",")
        .len()
    {
        ..=MAX_JOINED_TAG_BYTES => Ok(()),
        bytes => Err(Error::invalid(format!(
            "item.tags can be 1,024 bytes with commas between them, but are {bytes}."
        ))),
    }
}

impl WorkshopItemChanges {
    pub fn key_value_pairs(&self) -> impl Iterator<Item = (&Tag, &KeyValue)> {
        self.key_values
            .iter()
            .flat_map(|record| &record.0)
            .flat_map(|(key, values)| {
                let values = match values {
                    Either::A(one) => std::slice::from_ref(one),
                    Either::B(several) => several,
                };
                values.iter().map(move |value| (key, value))
            })
    }

    /// Also makes the paths absolute, as Steam needs them.
    pub fn check(&mut self) -> Result<()> {
        self.content_folder.iter_mut().try_for_each(check_folder)?;
        self.preview_file
            .iter_mut()
            .try_for_each(|path| check_preview("item.previewFile", path))?;
        for (index, preview) in self.previews.iter_mut().flatten().enumerate() {
            use WorkshopPreviewType::*;
            let Either::A(WorkshopPreviewFile { file, r#type }) = preview else {
                continue;
            };
            if ![Image, CubeMap, LatLongMap].contains(r#type) {
                return Err(Error::invalid(format!(
                    "item.previews[{index}].type must be 'image', 'cubeMap' or 'latLongMap'."
                )));
            }
            check_preview(&format!("item.previews[{index}].file"), file)?;
        }
        check_tags(self.tags.as_deref().unwrap_or_default())?;
        let is_key = |key: &Tag| {
            key.as_str()
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        if let Some((key, _)) = self.key_value_pairs().find(|(key, _)| !is_key(key)) {
            return Err(Error::invalid(format!(
                "item.keyValues has the key {key}. Use only ASCII letters, digits and '_'."
            )));
        }
        if self.key_value_pairs().count() > MAX_KEY_VALUES {
            return Err(Error::invalid(format!(
                "item.keyValues can have {MAX_KEY_VALUES} values."
            )));
        }
        if self.game_versions.is_some() && self.content_folder.is_none() {
            return Err(Error::invalid(
                "item.gameVersions needs item.contentFolder: Steam applies it only to new content.",
            ));
        }
        Ok(())
    }
}
