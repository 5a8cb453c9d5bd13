//! Reading a finished query. What was not asked for is not there.

use super::{
    items::{Item, Preview, localized},
    queries::Query,
    ranking::Figures,
};
use crate::prelude::*;

const SHORT_DESCRIPTION_BYTES: usize = 255;

#[derive(Default)]
pub struct Row {
    pub result: EResult,
    pub item: Item,
    pub added_at: i64,
    pub figures: Figures,
}

/// False or 0 where there is no such row, or `work` finds nothing.
fn read<T: Default>(
    client: &Client,
    handle: u64,
    index: u32,
    work: impl FnOnce(&Query, &Row) -> Option<T>,
) -> Result<T> {
    let find = || {
        let query = client.features.workshop.session.queries.get(&handle)?;
        let (_, rows) = query
            .sent
            .as_ref()
            .filter(|(call, _)| !client.dispatch.is_in_flight(*call))?;
        work(query, rows.get(index as usize)?)
    };
    Ok(find().unwrap_or_default())
}

fn give(buffer: &mut [u8], text: &str) -> bool {
    fill_text(buffer, text);
    true
}

/// A `file:` URL for an image, which a page or `fileURLToPath` can use.
pub fn address(client: &Client, preview: &Preview) -> String {
    if preview.file_name.is_empty() {
        return preview.source.clone();
    }
    let path = client
        .world
        .dir()
        .join(&preview.source)
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/:-._".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!(
        "file:///{}",
        path.trim_start_matches('/')
            .bytes()
            .map(escape)
            .collect::<String>()
    )
}

fn details(
    query: &Query,
    Row {
        result,
        item,
        added_at,
        figures,
    }: &Row,
) -> SteamUGCDetails_t {
    let mut details = SteamUGCDetails_t {
        m_nPublishedFileId: item.id,
        m_eResult: *result,
        m_eFileType: EWorkshopFileType(item.kind),
        m_nCreatorAppID: item.creator_app,
        m_nConsumerAppID: item.app,
        m_ulSteamIDOwner: item.owner,
        m_rtimeCreated: item.created_at as u32,
        m_rtimeUpdated: item.updated_at as u32,
        m_rtimeAddedToUserList: *added_at as u32,
        m_eVisibility: ERemoteStoragePublishedFileVisibility(item.visibility),
        m_bBanned: item.is_banned.into(),
        m_bAcceptedForUse: item.accepted_at.is_some().into(),
        m_hFile: k_UGCHandleInvalid,
        m_hPreviewFile: k_UGCHandleInvalid,
        m_unVotesUp: figures.up,
        m_unVotesDown: figures.down,
        m_flScore: figures.score() as f32,
        m_unNumChildren: item.children.len() as u32,
        m_ulTotalFilesSize: item.size,
        ..Default::default()
    };
    let room = if query.wants_long_description {
        details.m_rgchDescription.len()
    } else {
        SHORT_DESCRIPTION_BYTES + 1
    };
    fill_text(
        &mut details.m_rgchDescription[..room],
        localized(&item.descriptions, &query.language),
    );
    fill_text(
        &mut details.m_rgchTitle,
        localized(&item.titles, &query.language),
    );
    fill_text(&mut details.m_rgchTags, &item.tags.join(","));
    details
}

fn statistic(query: &Query, figures: &Figures, kind: EItemStatistic) -> Option<u64> {
    match kind {
        EItemStatistic::NumSubscriptions => Some(figures.subscriptions),
        EItemStatistic::NumFavorites => Some(figures.favorites),
        EItemStatistic::NumUniqueSubscriptions => Some(figures.ever_subscribed),
        EItemStatistic::NumUniqueFavorites => Some(figures.ever_favorited),
        EItemStatistic::NumSecondsPlayed => Some(figures.seconds),
        EItemStatistic::NumPlaytimeSessions => Some(figures.sessions),
        EItemStatistic::NumSecondsPlayedDuringTimePeriod => {
            query.playtime_days.and(Some(figures.recent_seconds))
        }
        EItemStatistic::NumPlaytimeSessionsDuringTimePeriod => {
            query.playtime_days.and(Some(figures.recent_sessions))
        }
        // The simulator has no website, so no followers, views, reports or comments.
        _ => Some(0),
    }
}

/// Gives how many fitted.
pub fn fill_list<T>(out: &mut [T], items: impl IntoIterator<Item = T>) -> u32 {
    out.iter_mut()
        .zip(items)
        .map(|(slot, item)| *slot = item)
        .count() as u32
}

impl Ugc {
    pub fn get_query_ugc_result(
        client: &mut Client,
        handle: u64,
        index: u32,
        out: &mut SteamUGCDetails_t,
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            *out = details(query, row);
            Some(true)
        })
    }

    pub fn get_query_ugc_num_tags(client: &mut Client, handle: u64, index: u32) -> Result<u32> {
        read(client, handle, index, |_, row| {
            Some(row.item.tags.len() as u32)
        })
    }

    pub fn get_query_ugc_tag(
        client: &mut Client,
        handle: u64,
        index: u32,
        at: u32,
        out: &mut [u8],
    ) -> Result<bool> {
        read(client, handle, index, |_, row| {
            Some(give(out, row.item.tags.get(at as usize)?))
        })
    }

    /// Simulated tags have no translations.
    pub fn get_query_ugc_tag_display_name(
        client: &mut Client,
        handle: u64,
        index: u32,
        at: u32,
        out: &mut [u8],
    ) -> Result<bool> {
        Self::get_query_ugc_tag(client, handle, index, at, out)
    }

    pub fn get_query_ugc_preview_url(
        client: &mut Client,
        handle: u64,
        index: u32,
        out: &mut [u8],
    ) -> Result<bool> {
        read(client, handle, index, |_, row| {
            Some(give(out, &address(client, row.item.preview.as_ref()?)))
        })
    }

    pub fn get_query_ugc_metadata(
        client: &mut Client,
        handle: u64,
        index: u32,
        out: &mut [u8],
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            Some(query.wants_metadata && give(out, &row.item.metadata))
        })
    }

    pub fn get_query_ugc_children(
        client: &mut Client,
        handle: u64,
        index: u32,
        out: &mut [u64],
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            Some(query.wants_children && fill_list(out, row.item.children.clone()) > 0)
        })
    }

    pub fn get_query_ugc_statistic(
        client: &mut Client,
        handle: u64,
        index: u32,
        kind: EItemStatistic,
        out: &mut u64,
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            *out = statistic(query, &row.figures, kind)?;
            Some(true)
        })
    }

    pub fn get_query_ugc_num_additional_previews(
        client: &mut Client,
        handle: u64,
        index: u32,
    ) -> Result<u32> {
        read(client, handle, index, |query, row| {
            query
                .wants_previews
                .then_some(row.item.previews.len() as u32)
        })
    }

    pub fn get_query_ugc_additional_preview(
        client: &mut Client,
        handle: u64,
        index: u32,
        at: u32,
        source: &mut [u8],
        file_name: &mut [u8],
        kind: &mut EItemPreviewType,
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            let preview = row
                .item
                .previews
                .get(at as usize)
                .filter(|_| query.wants_previews)?;
            *kind = EItemPreviewType(preview.kind);
            Some(give(source, &address(client, preview)) && give(file_name, &preview.file_name))
        })
    }

    pub fn get_query_ugc_num_key_value_tags(
        client: &mut Client,
        handle: u64,
        index: u32,
    ) -> Result<u32> {
        read(client, handle, index, |query, row| {
            query
                .wants_key_values
                .then_some(row.item.key_values.len() as u32)
        })
    }

    pub fn get_query_ugc_key_value_tag(
        client: &mut Client,
        handle: u64,
        index: u32,
        at: u32,
        key: &mut [u8],
        value: &mut [u8],
    ) -> Result<bool> {
        read(client, handle, index, |query, row| {
            let pair = row
                .item
                .key_values
                .get(at as usize)
                .filter(|_| query.wants_key_values)?;
            Some(give(key, &pair.0) && give(value, &pair.1))
        })
    }

    pub fn get_num_supported_game_versions(
        client: &mut Client,
        handle: u64,
        index: u32,
    ) -> Result<u32> {
        read(client, handle, index, |_, row| {
            Some(row.item.branches.is_some().into())
        })
    }

    /// # Safety
    /// `min` has as much room as `max`.
    pub unsafe fn get_supported_game_version_data(
        client: &mut Client,
        handle: u64,
        index: u32,
        at: u32,
        min: *mut std::ffi::c_char,
        max: &mut [u8],
    ) -> Result<bool> {
        // SAFETY: the caller's promise.
        let min = unsafe { marshal::slice_mut(min.cast(), max.len() as i64) };
        read(client, handle, index, |_, row| {
            let branches = row.item.branches.as_ref().filter(|_| at == 0)?;
            Some(give(min, &branches.0) && give(max, &branches.1))
        })
    }

    pub fn get_query_ugc_content_descriptors(
        client: &mut Client,
        handle: u64,
        index: u32,
        out: &mut [EUGCContentDescriptorID],
    ) -> Result<u32> {
        read(client, handle, index, |_, row| {
            Some(fill_list(
                out,
                row.item
                    .descriptors
                    .iter()
                    .map(|&id| EUGCContentDescriptorID(id)),
            ))
        })
    }
}
