//! Queries: made, narrowed, sent and released.

use super::{
    items::{Item, Viewer},
    ranking::Figures,
    rows::Row,
    strings,
};
use crate::{core::entry::die, prelude::*};

const PAGE: usize = kNumUGCResultsPerPage as usize;
const MAX_IDS: usize = 1000;
/// A cursor is this and the number of items that have been passed.
pub const CURSOR_MARK: &str = "AoJ+";

pub enum Scope {
    All(EUGCQuery),
    User(u64, EUserUGCList, EUserUGCListSortOrder),
    Ids(Vec<u64>),
}

impl Default for Scope {
    fn default() -> Self {
        Self::Ids(Vec::new())
    }
}

#[derive(Default)]
pub struct Query {
    pub scope: Scope,
    pub kind: EUGCMatchingUGCType,
    pub creator_app: u32,
    pub consumer_app: u32,
    /// `None` for a cursor that the server never gave.
    pub offset: Option<usize>,
    pub has_cursor: bool,
    pub required_tags: Vec<String>,
    pub excluded_tags: Vec<String>,
    pub tag_groups: Vec<Vec<String>>,
    pub match_any_tag: bool,
    pub key_values: Vec<(String, String)>,
    pub text: String,
    pub created: Option<(u32, u32)>,
    pub updated: Option<(u32, u32)>,
    pub trend_days: Option<u32>,
    pub language: String,
    pub playtime_days: Option<u32>,
    pub wants_long_description: bool,
    pub wants_metadata: bool,
    pub wants_key_values: bool,
    pub wants_children: bool,
    pub wants_previews: bool,
    pub wants_total_only: bool,
    /// Once it has been sent: the call, and what it found.
    pub sent: Option<(SteamAPICall_t, Vec<Row>)>,
}

fn open(client: &mut Client, is_valid: bool, query: Query) -> Result<UGCQueryHandle_t> {
    let is_ours = matches!(query.scope, Scope::Ids(_))
        || [query.creator_app, query.consumer_app].contains(&client.app_id);
    let is_typed = query.kind != EUGCMatchingUGCType::All || matches!(query.scope, Scope::User(..));
    if !(is_valid && is_ours && is_typed) {
        return Ok(k_UGCQueryHandleInvalid);
    }
    let handle = client.new_handle();
    client
        .features
        .workshop
        .session
        .queries
        .insert(handle, query);
    Ok(handle)
}

fn page_start(page: u32) -> Option<usize> {
    (page as usize)
        .checked_sub(1)
        .map(|before| before.saturating_mul(PAGE))
}

fn unsent(client: &mut Client, handle: u64) -> Option<&mut Query> {
    client
        .features
        .workshop
        .session
        .queries
        .get_mut(&handle)
        .filter(|query| query.sent.is_none())
}

fn edit(client: &mut Client, handle: u64, change: impl FnOnce(&mut Query)) -> Result<bool> {
    Ok(unsent(client, handle).map(change).is_some())
}

/// For an option that only a search of all items takes.
fn edit_search(client: &mut Client, handle: u64, change: impl FnOnce(&mut Query)) -> Result<bool> {
    Ok(unsent(client, handle)
        .filter(|query| matches!(query.scope, Scope::All(_)))
        .map(change)
        .is_some())
}

/// The rows of the page, and the total.
fn run(client: &Client, query: &Query, offset: usize) -> Result<(Vec<Row>, usize)> {
    let row = |(item, added_at): (Item, i64)| {
        let figures = Figures::of(client, item.id, query.playtime_days.unwrap_or(0))?;
        Ok(Row {
            result: EResult::OK,
            item,
            added_at,
            figures,
        })
    };
    if let Scope::Ids(ids) = &query.scope {
        let viewer = Viewer::new(client)?;
        let rows = ids.iter().map(|&id| match viewer.look_up(client, id)? {
            Ok(item) => row((item, 0)),
            Err(result) => Ok(Row {
                result,
                item: Item {
                    id,
                    ..Item::default()
                },
                ..Row::default()
            }),
        });
        return Ok((rows.collect::<Result<_>>()?, ids.len()));
    }
    let found = query.find(client)?;
    let (total, count) = (found.len(), if query.wants_total_only { 0 } else { PAGE });
    Ok((
        found
            .into_iter()
            .skip(offset)
            .take(count)
            .map(row)
            .collect::<Result<_>>()?,
        total,
    ))
}

impl Ugc {
    #[expect(clippy::too_many_arguments, reason = "Valve's signature")]
    pub fn create_query_user_ugc_request(
        client: &mut Client,
        account: u32,
        list: EUserUGCList,
        kind: EUGCMatchingUGCType,
        sort: EUserUGCListSortOrder,
        creator_app: u32,
        consumer_app: u32,
        page: u32,
    ) -> Result<u64> {
        let user = client.user >> 32 << 32 | u64::from(account);
        let is_open = user == client.user
            || [EUserUGCList::Published, EUserUGCList::Favorited].contains(&list);
        let (scope, offset) = (Scope::User(user, list, sort), page_start(page));
        open(
            client,
            is_open && page > 0,
            Query {
                scope,
                kind,
                creator_app,
                consumer_app,
                offset,
                ..Query::default()
            },
        )
    }

    pub fn create_query_all_ugc_request_page(
        client: &mut Client,
        ranking: EUGCQuery,
        kind: EUGCMatchingUGCType,
        creator_app: u32,
        consumer_app: u32,
        page: u32,
    ) -> Result<u64> {
        let (scope, offset) = (Scope::All(ranking), page_start(page));
        open(
            client,
            page > 0,
            Query {
                scope,
                kind,
                creator_app,
                consumer_app,
                offset,
                ..Query::default()
            },
        )
    }

    pub fn create_query_all_ugc_request_cursor(
        client: &mut Client,
        ranking: EUGCQuery,
        kind: EUGCMatchingUGCType,
        creator_app: u32,
        consumer_app: u32,
        cursor: &str,
    ) -> Result<u64> {
        let passed = cursor
            .strip_prefix(CURSOR_MARK)
            .and_then(|count| count.parse().ok());
        let (scope, offset) = (
            Scope::All(ranking),
            if ["", "*"].contains(&cursor) {
                Some(0)
            } else {
                passed
            },
        );
        open(
            client,
            true,
            Query {
                scope,
                kind,
                creator_app,
                consumer_app,
                offset,
                has_cursor: true,
                ..Query::default()
            },
        )
    }

    pub fn create_query_ugc_details_request(client: &mut Client, ids: &mut [u64]) -> Result<u64> {
        let query = Query {
            scope: Scope::Ids(ids.to_vec()),
            offset: Some(0),
            ..Query::default()
        };
        open(client, (1..=MAX_IDS).contains(&ids.len()), query)
    }

    pub fn send_query_ugc_request(
        client: &mut Client,
        handle: u64,
    ) -> Result<ApiCall<SteamUGCQueryCompleted_t>> {
        let Some(query) = client.features.workshop.session.queries.get(&handle) else {
            return Ok(ApiCall::REFUSED);
        };
        let mut answer = SteamUGCQueryCompleted_t {
            m_handle: handle,
            ..Callback::with_result(EResult::OK)
        };
        let mut rows = Vec::new();
        match query.offset {
            _ if !client.online => answer.m_eResult = EResult::NoConnection,
            None => answer.m_eResult = EResult::InvalidParam,
            Some(offset) => {
                let total;
                (rows, total) = run(client, query, offset)?;
                (
                    answer.m_unNumResultsReturned,
                    answer.m_unTotalMatchingResults,
                ) = (rows.len() as u32, total as u32);
                // Even the last page has a cursor, so only an empty page shows the end.
                if query.has_cursor {
                    fill_text(
                        &mut answer.m_rgchNextCursor,
                        &format!("{CURSOR_MARK}{}", offset + rows.len()),
                    );
                }
            }
        }
        let call = client.answer(answer);
        client
            .features
            .workshop
            .session
            .queries
            .entry(handle)
            .and_modify(|query| query.sent = Some((call.0, rows)));
        Ok(call)
    }

    pub fn release_query_ugc_request(client: &mut Client, handle: u64) -> Result<bool> {
        if client
            .features
            .workshop
            .session
            .queries
            .remove(&handle)
            .is_none()
        {
            die("a Workshop query was released twice");
        }
        Ok(true)
    }

    /// # Safety
    /// `tags` is a valid array.
    pub unsafe fn add_required_tag_group(
        client: &mut Client,
        handle: u64,
        tags: *const SteamParamStringArray_t,
    ) -> Result<bool> {
        // SAFETY: the caller's promise.
        let tags = unsafe { strings(tags) };
        edit(client, handle, |query| query.tag_groups.push(tags))
    }

    /// The simulator has no cache, so its answers are always fresh.
    pub fn set_allow_cached_response(
        client: &mut Client,
        handle: u64,
        _seconds: u32,
    ) -> Result<bool> {
        edit(client, handle, |_| ())
    }

    pub fn add_required_tag(client: &mut Client, handle: u64, tag: &str) -> Result<bool> {
        edit(client, handle, |query| query.required_tags.push(tag.into()))
    }

    pub fn add_excluded_tag(client: &mut Client, handle: u64, tag: &str) -> Result<bool> {
        edit(client, handle, |query| query.excluded_tags.push(tag.into()))
    }

    pub fn add_required_key_value_tag(
        client: &mut Client,
        handle: u64,
        key: &str,
        value: &str,
    ) -> Result<bool> {
        edit(client, handle, |query| {
            query.key_values.push((key.into(), value.into()))
        })
    }

    pub fn set_language(client: &mut Client, handle: u64, language: &str) -> Result<bool> {
        edit(client, handle, |query| query.language = language.into())
    }

    pub fn set_return_playtime_stats(client: &mut Client, handle: u64, days: u32) -> Result<bool> {
        edit(client, handle, |query| query.playtime_days = Some(days))
    }

    pub fn set_return_long_description(
        client: &mut Client,
        handle: u64,
        is_wanted: bool,
    ) -> Result<bool> {
        edit(client, handle, |query| {
            query.wants_long_description = is_wanted
        })
    }

    pub fn set_return_metadata(client: &mut Client, handle: u64, is_wanted: bool) -> Result<bool> {
        edit(client, handle, |query| query.wants_metadata = is_wanted)
    }

    pub fn set_return_key_value_tags(
        client: &mut Client,
        handle: u64,
        is_wanted: bool,
    ) -> Result<bool> {
        edit(client, handle, |query| query.wants_key_values = is_wanted)
    }

    pub fn set_return_children(client: &mut Client, handle: u64, is_wanted: bool) -> Result<bool> {
        edit(client, handle, |query| query.wants_children = is_wanted)
    }

    pub fn set_return_additional_previews(
        client: &mut Client,
        handle: u64,
        is_wanted: bool,
    ) -> Result<bool> {
        edit(client, handle, |query| query.wants_previews = is_wanted)
    }

    pub fn set_return_total_only(
        client: &mut Client,
        handle: u64,
        is_wanted: bool,
    ) -> Result<bool> {
        edit(client, handle, |query| query.wants_total_only = is_wanted)
    }

    pub fn set_match_any_tag(client: &mut Client, handle: u64, any: bool) -> Result<bool> {
        edit_search(client, handle, |query| query.match_any_tag = any)
    }

    pub fn set_search_text(client: &mut Client, handle: u64, text: &str) -> Result<bool> {
        edit_search(client, handle, |query| query.text = text.to_lowercase())
    }

    pub fn set_ranked_by_trend_days(client: &mut Client, handle: u64, days: u32) -> Result<bool> {
        Ok((1..=365).contains(&days)
            && edit_search(client, handle, |query| query.trend_days = Some(days))?)
    }

    pub fn set_time_created_date_range(
        client: &mut Client,
        handle: u64,
        from: u32,
        to: u32,
    ) -> Result<bool> {
        edit_search(client, handle, |query| query.created = Some((from, to)))
    }

    pub fn set_time_updated_date_range(
        client: &mut Client,
        handle: u64,
        from: u32,
        to: u32,
    ) -> Result<bool> {
        edit_search(client, handle, |query| query.updated = Some((from, to)))
    }
}
