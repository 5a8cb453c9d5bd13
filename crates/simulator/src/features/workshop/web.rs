//! The Workshop in the Web API. It reads what any stranger may see, and moderates as the app's publisher.

use super::{
    items::{self, ENGLISH, Item, Viewer, localized},
    queries::{CURSOR_MARK, Query, Scope},
    ranking::Figures,
    rows,
};
use crate::{
    features::http::{Params, Reply, Route},
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    (
        "POST",
        "ISteamRemoteStorage/GetPublishedFileDetails/v1",
        get_details,
    ),
    ("GET", "IPublishedFileService/QueryFiles/v1", search),
    (
        "POST",
        "IPublishedFileService/UpdateBanStatus/v1",
        set_banned,
    ),
    (
        "POST",
        "IPublishedFileService/UpdateIncompatibleStatus/v1",
        set_incompatible,
    ),
    ("POST", "IPublishedFileService/UpdateTags/v1", update_tags),
];

const MAX_PER_PAGE: usize = 100;

/// The fields that Valve's two methods have in common.
fn describe(client: &Client, item: &Item) -> Result<Value> {
    let figures = Figures::of(client, item.id, 0)?;
    let preview = item.preview.as_ref().map(|it| rows::address(client, it));
    Ok(json!({
        "result": 1, "publishedfileid": item.id.to_string(), "creator": item.owner.to_string(),
        "title": localized(&item.titles, ENGLISH), "file_size": item.size.to_string(),
        "preview_url": preview.unwrap_or_default(), "time_created": item.created_at, "time_updated": item.updated_at,
        "visibility": item.visibility, "banned": item.is_banned, "subscriptions": figures.subscriptions,
        "favorited": figures.favorites, "tags": Vec::from_iter(item.tags.iter().map(|tag| json!({ "tag": tag }))),
    }))
}

fn get_details(client: &mut Client, params: &Params) -> Result<Reply> {
    let viewer = Viewer::stranger(client)?;
    let mut details = Vec::new();
    for index in 0..params.need::<u32>("itemcount")? {
        let id: u64 = params.need(&format!("publishedfileids[{index}]"))?;
        let Some(item) = items::load(client, id)?.filter(|item| viewer.can_see(item)) else {
            details.push(
                json!({ "publishedfileid": id.to_string(), "result": EResult::FileNotFound.0 }),
            );
            continue;
        };
        let mut described = describe(client, &item)?;
        described["consumer_app_id"] = item.app.into();
        described["description"] = localized(&item.descriptions, ENGLISH).into();
        described["banned"] = u8::from(item.is_banned).into();
        details.push(described);
    }
    Reply::ok(
        json!({ "response": { "result": 1, "resultcount": details.len(), "publishedfiledetails": details } }),
    )
}

/// From `EPublishedFileQueryType`, whose numbers are not those of the game's `EUGCQuery`.
fn ranking(query_type: u32) -> Result<EUGCQuery> {
    Ok(match query_type {
        0 => EUGCQuery::RankedByVote,
        1 => EUGCQuery::RankedByPublicationDate,
        3 => EUGCQuery::RankedByTrend,
        9 => EUGCQuery::RankedByTotalUniqueSubscriptions,
        12 => EUGCQuery::RankedByTextSearch,
        21 => EUGCQuery::RankedByLastUpdatedDate,
        _ => {
            return Err(Error::invalid(format!(
                "The simulator does not serve query_type {query_type}"
            )));
        }
    })
}

fn search(client: &mut Client, params: &Params) -> Result<Reply> {
    let query = Query {
        scope: Scope::All(ranking(params.need("query_type")?)?),
        kind: EUGCMatchingUGCType::Items,
        consumer_app: client.app_id,
        required_tags: params.list("requiredtags")?,
        excluded_tags: params.list("excludedtags")?,
        match_any_tag: params.flag("match_all_tags")? == Some(false),
        text: params
            .get::<String>("search_text")?
            .unwrap_or_default()
            .to_lowercase(),
        ..Query::default()
    };
    let cursor = params
        .get::<String>("cursor")?
        .filter(|cursor| cursor != "*");
    let start = match cursor {
        Some(cursor) => cursor
            .strip_prefix(CURSOR_MARK)
            .and_then(|passed| passed.parse().ok()),
        None => Some(0),
    };
    let start: usize = start.ok_or_else(|| Error::invalid("Parameter 'cursor' is malformed"))?;
    let page_size = params.get("numperpage")?.unwrap_or(1).min(MAX_PER_PAGE);
    let found = query.find_as(client, &Viewer::stranger(client)?)?;
    let mut details = Vec::new();
    for (item, _) in found.iter().skip(start).take(page_size) {
        let mut described = describe(client, item)?;
        described["consumer_appid"] = item.app.into();
        described["file_description"] = localized(&item.descriptions, ENGLISH).into();
        if params.flag("return_tags")? != Some(true) {
            described["tags"] = json!([]);
        }
        details.push(described);
    }
    // After the last item, the cursor stays as it is.
    let next = format!("{CURSOR_MARK}{}", start + details.len());
    let mut response = json!({ "total": found.len(), "next_cursor": next });
    if !details.is_empty() {
        response["publishedfiledetails"] = details.into();
    }
    Reply::service(EResult::OK, response)
}

/// Changes the item that `publishedfileid` names, if it is one of the app's.
fn moderate(client: &Client, params: &Params, change: impl FnOnce(&mut Item)) -> Result<Reply> {
    let id = params.need("publishedfileid")?;
    client.world.transaction(|| match items::load(client, id)? {
        Some(mut item) if item.app == client.app_id => {
            change(&mut item);
            item.save(client)?;
            Reply::service(EResult::OK, json!({}))
        }
        Some(_) => Reply::refusal(
            EResult::AccessDenied,
            format!("Item {id} belongs to another app"),
        ),
        None => Reply::refusal(EResult::FileNotFound, format!("No item {id}")),
    })
}

fn set_banned(client: &mut Client, params: &Params) -> Result<Reply> {
    let is_banned = params.flag("banned")? == Some(true);
    moderate(client, params, |item| item.is_banned = is_banned)
}

fn set_incompatible(client: &mut Client, params: &Params) -> Result<Reply> {
    let is_incompatible = params.flag("incompatible")? == Some(true);
    moderate(client, params, |item| {
        item.is_incompatible = is_incompatible
    })
}

fn update_tags(client: &mut Client, params: &Params) -> Result<Reply> {
    let added: Vec<String> = params.list("add_tags")?;
    let removed: Vec<String> = params.list("remove_tags")?;
    moderate(client, params, |item| {
        item.tags
            .retain(|tag| !removed.iter().any(|it| it.eq_ignore_ascii_case(tag)));
        for tag in added {
            if !item.has_tag(&tag) {
                item.tags.push(tag);
            }
        }
    })
}
