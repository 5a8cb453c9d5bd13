//! An item, read out of a finished query.

use super::{MAX_COUNT, choices::*};
use crate::runtime::*;
use std::collections::BTreeMap;
use steam_abi::{interfaces::Ugc, *};

/// Far above an item's tags, key-values, previews or game versions.
const MAX_PARTS: u32 = 10_000;
/// Where Steam cuts a description unless the long one is asked for.
const SHORT_DESCRIPTION_BYTES: usize = 255;

/// The parts of a Workshop item that cost Steam extra work, and so are returned only on request.
#[derive(FromJs, Default)]
pub struct WorkshopInclude {
    /// Returns whole descriptions. Without it, Steam cuts them at 255 bytes. Default: true for `getItem`, and
    /// otherwise false.
    pub long_description: Option<bool>,
    /// Returns each item's `metadata`.
    #[js(default)]
    pub metadata: bool,
    /// Returns each item's `keyValues`.
    #[js(default)]
    pub key_values: bool,
    /// Returns each item's `children`: the items of a collection, or its dependencies.
    #[js(default)]
    pub children: bool,
    /// Returns each item's extra images and videos, as `previews`.
    #[js(default)]
    pub previews: bool,
    /// Returns each item's `statistics`, such as its subscriptions.
    #[js(default)]
    pub statistics: bool,
    /// Returns statistics, including the playtime of this many recent days.
    pub playtime_days: Option<Int<1>>,
}

#[derive(ToJs)]
pub struct WorkshopPreview {
    pub r#type: WorkshopPreviewType,
    /// The address of an image, or the id of a video or a model.
    source: String,
    file_name: Option<String>,
}

/// A range of the game's Steam branches. `null` leaves that end open.
#[derive(ToJs)]
pub struct WorkshopGameVersions {
    min_branch: Option<String>,
    max_branch: Option<String>,
}

/// The statistics of a Workshop item. A figure that Steam did not give is `null`.
#[derive(ToJs)]
pub struct WorkshopStatistics {
    subscriptions: Option<u64>,
    favorites: Option<u64>,
    followers: Option<u64>,
    /// How many players have ever subscribed.
    unique_subscriptions: Option<u64>,
    unique_favorites: Option<u64>,
    unique_followers: Option<u64>,
    unique_views: Option<u64>,
    /// Steam's measure of how much players have reported the item.
    report_score: Option<u64>,
    comments: Option<u64>,
    seconds_played: Option<u64>,
    /// How many play sessions have used the item.
    sessions: Option<u64>,
    /// The playtime within the last `include.playtimeDays` days.
    recent_seconds_played: Option<u64>,
    /// The play sessions within the last `include.playtimeDays` days.
    recent_sessions: Option<u64>,
}

/// A Workshop item. `metadata`, `keyValues`, `children`, `previews` and `statistics` are `null` unless the
/// query's `include` asked for them.
#[derive(ToJs)]
pub struct WorkshopItem {
    pub item_id: Id,
    r#type: WorkshopItemType,
    title: String,
    description: String,
    /// True if the description fills all the room that Steam had for it, or stopped inside a character, so that its end may be missing.
    /// Do not publish it back: fetch the whole text with `getItem` first.
    description_truncated: bool,
    /// The Steam id of the item's author.
    owner_id: Id,
    /// The app that made the item, such as an editor.
    creator_app_id: u32,
    /// The app that the item is for.
    pub consumer_app_id: u32,
    created_at: Time,
    updated_at: Time,
    /// When the item was added to the player's list that `getUserItems` was asked for.
    added_at: Option<Time>,
    visibility: WorkshopVisibility,
    banned: bool,
    /// True if the game's developer has accepted the item for use in the game.
    accepted_for_game: bool,
    tags: Vec<String>,
    /// The name to show for each tag, in the query's language.
    tag_names: Record<String, String>,
    /// The address of a video or a website.
    url: Option<String>,
    preview_url: Option<String>,
    /// The size of the item's files in bytes.
    size: u64,
    votes_up: u32,
    votes_down: u32,
    /// The item's rating by votes, from 0 to 1.
    score: f32,
    /// The kinds of mature content that the item has.
    content_descriptors: Vec<WorkshopContentDescriptor>,
    /// The ranges of the game's branches that the item works with.
    game_versions: Vec<WorkshopGameVersions>,
    /// The text that the game stored with the item.
    metadata: Option<String>,
    /// The item's keys, each with all of its values.
    key_values: Option<Record<String, Vec<String>>>,
    /// The ids of the items in a collection, or of the items that this item depends on.
    pub children: Option<Vec<Id>>,
    /// The item's images and videos besides `previewUrl`.
    pub previews: Option<Vec<WorkshopPreview>>,
    statistics: Option<WorkshopStatistics>,
}

fn filled(text: String) -> Option<String> {
    Some(text).filter(|text| !text.is_empty())
}

fn text<const SIZE: usize>(fill: impl FnOnce(&mut [u8]) -> bool) -> Option<String> {
    let mut buffer = [0; SIZE];
    fill(&mut buffer).then(|| text_in(&buffer)).and_then(filled)
}

fn two_texts(fill: impl FnOnce(&mut [u8], &mut [u8]) -> bool) -> Option<(String, String)> {
    let (mut first, mut second) = ([0; 1024], [0; 1024]);
    fill(&mut first, &mut second).then(|| (text_in(&first), text_in(&second)))
}

fn each<T>(count: u32, read: impl FnMut(u32) -> Option<T>) -> Vec<T> {
    (0..count.min(MAX_PARTS)).map_while(read).collect()
}

/// Returns the text, and whether Steam may have cut it.
fn read_description(details: &SteamUGCDetails_t, include: &WorkshopInclude) -> (String, bool) {
    let buffer = &details.m_rgchDescription;
    let room = match include.long_description {
        Some(true) => buffer.len() - 1,
        _ => SHORT_DESCRIPTION_BYTES,
    };
    let bytes = buffer.map(|byte| byte.to_ne_bytes()[0]);
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    // Steam cuts by bytes, so half a character at the end shows a cut at any length.
    let half_character = bytes
        .utf8_chunks()
        .last()
        .map_or(0, |chunk| chunk.invalid().len());
    let text = String::from_utf8_lossy(&bytes[..bytes.len() - half_character]);
    (text.into_owned(), bytes.len() >= room || half_character > 0)
}

pub struct Row {
    pub api: Ugc,
    pub query: UGCQueryHandle_t,
    pub index: u32,
}

impl Row {
    /// `None` for an item that is deleted, or hidden from the player.
    pub fn read(&self, include: &WorkshopInclude) -> Result<Option<WorkshopItem>> {
        let Self { api, query, index } = *self;
        let mut details = SteamUGCDetails_t::default();
        if !api.get_query_ugc_result(query, index, &mut details) {
            return Err(Error::io(
                "Steam found the items, but did not hand them over. Try again.",
            ));
        }
        if [
            EResult::FileNotFound,
            EResult::AccessDenied,
            EResult::ItemDeleted,
        ]
        .contains(&{ details.m_eResult })
        {
            return Ok(None);
        }
        check(
            details.m_eResult,
            &format!("item {} was not read", { details.m_nPublishedFileId }),
        )?;
        let tags = self.tags();
        let (description, description_truncated) = read_description(&details, include);
        let metadata = || {
            text::<{ k_cchDeveloperMetadataMax as usize + 1 }>(|it| {
                api.get_query_ugc_metadata(query, index, it)
            })
        };
        Ok(Some(WorkshopItem {
            item_id: Id(details.m_nPublishedFileId),
            r#type: details.m_eFileType.into(),
            title: text_in(&details.m_rgchTitle),
            description,
            description_truncated,
            owner_id: Id(details.m_ulSteamIDOwner),
            creator_app_id: details.m_nCreatorAppID,
            consumer_app_id: details.m_nConsumerAppID,
            created_at: Time(details.m_rtimeCreated.into()),
            updated_at: Time(details.m_rtimeUpdated.into()),
            added_at: Time::known(details.m_rtimeAddedToUserList),
            visibility: details.m_eVisibility.into(),
            banned: details.m_bBanned != 0,
            accepted_for_game: details.m_bAcceptedForUse != 0,
            tags: tags.iter().map(|(tag, _)| tag.clone()).collect(),
            tag_names: Record(tags),
            url: filled(text_in(&details.m_rgchURL)),
            preview_url: text::<1024>(|it| api.get_query_ugc_preview_url(query, index, it)),
            size: if details.m_ulTotalFilesSize > 0 {
                details.m_ulTotalFilesSize
            } else {
                details.m_nFileSize.max(0) as u64
            },
            votes_up: details.m_unVotesUp,
            votes_down: details.m_unVotesDown,
            score: details.m_flScore,
            content_descriptors: read_descriptors(|it| {
                api.get_query_ugc_content_descriptors(query, index, it)
            }),
            game_versions: self.game_versions(),
            metadata: include.metadata.then(|| metadata().unwrap_or_default()),
            key_values: include.key_values.then(|| self.key_values()),
            children: include
                .children
                .then(|| self.children(details.m_unNumChildren))
                .transpose()?,
            previews: include.previews.then(|| self.previews()),
            statistics: (include.statistics || include.playtime_days.is_some())
                .then(|| self.statistics()),
        }))
    }

    /// One by one, since the list in the details can be cut short.
    fn tags(&self) -> Vec<(String, String)> {
        let Self { api, query, index } = *self;
        each(api.get_query_ugc_num_tags(query, index), |at| {
            let tag = text::<256>(|it| api.get_query_ugc_tag(query, index, at, it))?;
            let name = text::<256>(|it| api.get_query_ugc_tag_display_name(query, index, at, it));
            Some((tag.clone(), name.unwrap_or(tag)))
        })
    }

    fn game_versions(&self) -> Vec<WorkshopGameVersions> {
        let Self { api, query, index } = *self;
        each(api.get_num_supported_game_versions(query, index), |at| {
            // SAFETY: the two buffers are of one size.
            let (min, max) = two_texts(|min, max| unsafe {
                api.get_supported_game_version_data(query, index, at, min.as_mut_ptr().cast(), max)
            })?;
            Some(WorkshopGameVersions {
                min_branch: filled(min),
                max_branch: filled(max),
            })
        })
    }

    fn key_values(&self) -> Record<String, Vec<String>> {
        let Self { api, query, index } = *self;
        let pairs = each(api.get_query_ugc_num_key_value_tags(query, index), |at| {
            two_texts(|key, value| api.get_query_ugc_key_value_tag(query, index, at, key, value))
        });
        let mut grouped = BTreeMap::<_, Vec<_>>::new();
        pairs
            .into_iter()
            .for_each(|(key, value)| grouped.entry(key).or_default().push(value));
        Record(grouped.into_iter().collect())
    }

    fn children(&self, count: u32) -> Result<Vec<Id>> {
        let mut ids = vec![0; count.min(MAX_COUNT) as usize];
        if count > 0
            && !self
                .api
                .get_query_ugc_children(self.query, self.index, &mut ids)
        {
            return Err(Error::io(
                "Steam did not hand over an item's children. Try again.",
            ));
        }
        Ok(ids.into_iter().filter(|&id| id != 0).map(Id).collect())
    }

    fn previews(&self) -> Vec<WorkshopPreview> {
        let Self { api, query, index } = *self;
        each(
            api.get_query_ugc_num_additional_previews(query, index),
            |at| {
                let mut kind = EItemPreviewType::default();
                let (source, name) = two_texts(|source, name| {
                    api.get_query_ugc_additional_preview(query, index, at, source, name, &mut kind)
                })?;
                Some(WorkshopPreview {
                    r#type: kind.into(),
                    source,
                    file_name: filled(name),
                })
            },
        )
    }

    fn statistics(&self) -> WorkshopStatistics {
        let get = |statistic| {
            let mut value = 0;
            self.api
                .get_query_ugc_statistic(self.query, self.index, statistic, &mut value)
                .then_some(value)
        };
        WorkshopStatistics {
            subscriptions: get(EItemStatistic::NumSubscriptions),
            favorites: get(EItemStatistic::NumFavorites),
            followers: get(EItemStatistic::NumFollowers),
            unique_subscriptions: get(EItemStatistic::NumUniqueSubscriptions),
            unique_favorites: get(EItemStatistic::NumUniqueFavorites),
            unique_followers: get(EItemStatistic::NumUniqueFollowers),
            unique_views: get(EItemStatistic::NumUniqueWebsiteViews),
            report_score: get(EItemStatistic::ReportScore),
            comments: get(EItemStatistic::NumComments),
            seconds_played: get(EItemStatistic::NumSecondsPlayed),
            sessions: get(EItemStatistic::NumPlaytimeSessions),
            recent_seconds_played: get(EItemStatistic::NumSecondsPlayedDuringTimePeriod),
            recent_sessions: get(EItemStatistic::NumPlaytimeSessionsDuringTimePeriod),
        }
    }
}
