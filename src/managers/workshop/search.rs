//! Searches, users' lists and items by id.

use super::{
    Language, Tag, accepted,
    choices::*,
    distinct,
    item::{WorkshopInclude, WorkshopItem},
    query::{Found, MAX_IDS, Query},
    set, with_tag_array,
};
use crate::runtime::*;
use std::collections::HashMap;
use steam_abi::*;

type Cursor = Text<1, 255>;

/// Begins the cursors of this manager's own, which hold a page's number.
const PAGE_MARK: &str = "page:";
const FIRST_CURSOR: &str = "*";

/// A range of dates. Both ends are included, and either can be left out.
#[derive(FromJs)]
pub struct WorkshopDateRange {
    from: Option<Time>,
    to: Option<Time>,
}

/// Declares the options of a query, with the fields that all queries or all paged ones have.
macro_rules! query_options {
    (paged $name:ident { $($fields:tt)* }) => {
        query_options!($name {
            $($fields)*
            /// Default: `'items'`.
            #[js(default = WorkshopContentType::Items)]
            r#type: WorkshopContentType,
            /// Only items that have all of these tags.
            #[js(default)]
            required_tags: Vec<Tag>,
            #[js(default)]
            excluded_tags: Vec<Tag>,
            /// The app that the items are for. Default: this app.
            consumer_app_id: Option<u32>,
            /// The app that made the items, such as an editor. This or `consumerAppId` must be this app.
            creator_app_id: Option<u32>,
            /// The number of the page to return, from 1. A page has 50 items.
            page: Option<Int<1>>,
            /// The `nextCursor` of the page before. It takes the place of `page`.
            cursor: Option<Cursor>,
        });

        impl $name {
            /// The creator and the consumer. 0 is any app.
            fn apps(&self, steam: &Steam) -> Result<(u32, u32)> {
                let consumer = self.consumer_app_id.unwrap_or(steam.app_id);
                let creator = self.creator_app_id.unwrap_or(if consumer == steam.app_id { 0 } else { steam.app_id });
                if ![creator, consumer].contains(&steam.app_id) {
                    let problem = format!("options.creatorAppId or options.consumerAppId must be {}.", steam.app_id);
                    return Err(Error::invalid(problem));
                }
                Ok((creator, consumer))
            }

            fn page_number(&self) -> Option<u32> {
                match &self.cursor {
                    Some(cursor) => cursor.as_str().strip_prefix(PAGE_MARK)?.parse().ok(),
                    None => self.page.map(|page| page.0 as u32),
                }
            }

            fn filter<'a>(&self, steam: &Steam, query: Query<'a>) -> Result<Query<'a>> {
                let (api, handle) = (steam.ugc, query.handle);
                accepted(self.required_tags.iter().all(|tag| api.add_required_tag(handle, tag)), "options.requiredTags")?;
                accepted(self.excluded_tags.iter().all(|tag| api.add_excluded_tag(handle, tag)), "options.excludedTags")?;
                query.in_language(&self.language, self.max_age_seconds)
            }
        }
    };
    ($name:ident { $($fields:tt)* }) => {
        #[derive(FromJs)]
        pub struct $name {
            $($fields)*
            /// The extra parts of each item to return.
            include: WorkshopInclude,
            /// Steam's name for the language of titles and descriptions, such as `'german'`. Default: English.
            language: Option<Language>,
            /// Lets Steam answer from its cache, if the cached answer is no older than this.
            max_age_seconds: Option<u32>,
        }
    };
}

query_options!(WorkshopDetailsOptions {});

query_options!(paged WorkshopSearchOptions {
    /// Default: `'relevance'` if there is a `text`, else `'votes'`.
    ranking: Option<WorkshopRanking>,
    /// Words to find in the title or the description.
    text: Option<Prose>,
    /// Matches items that have any one of `requiredTags`.
    match_any_tag: Option<bool>,
    /// Only items that have at least one tag from each group.
    #[js(default)]
    tag_groups: Vec<Vec<Tag>>,
    /// Only items that have all of these keys and values.
    key_values: Option<Record<Tag, Text<0, 255>>>,
    /// Only items that were created in this range of dates.
    created: Option<WorkshopDateRange>,
    /// Only items that were last updated in this range of dates.
    updated: Option<WorkshopDateRange>,
    /// How many days back a ranking by trend looks.
    trend_days: Option<Int<1, 365>>,
});

query_options!(paged WorkshopUserItemsOptions {
    /// The player whose list to return. Default: this player.
    steam_id: Option<Id>,
    /// Default: `'published'`.
    #[js(default = WorkshopUserList::Published)]
    list: WorkshopUserList,
    /// Default: `'newest'`.
    #[js(default = WorkshopUserListSort::Newest)]
    sort: WorkshopUserListSort,
});

#[derive(ToJs)]
pub struct WorkshopPage {
    /// The items on this page, up to 50.
    items: Vec<WorkshopItem>,
    /// How many items match, over all pages.
    total: u32,
    /// Pass this as `cursor` to get the next page, which may turn out to be empty. It is `null` at the end.
    next_cursor: Option<String>,
    /// True if Steam answered from its cache, as `maxAgeSeconds` allows it to.
    cached: bool,
}

impl WorkshopPage {
    fn numbered(
        Found {
            items,
            returned,
            total,
            cached,
            ..
        }: Found,
        page: u32,
    ) -> Self {
        let has_more = returned > 0 && page.saturating_mul(kNumUGCResultsPerPage) < total;
        Self {
            items,
            total,
            next_cursor: has_more.then(|| format!("{PAGE_MARK}{}", page + 1)),
            cached,
        }
    }

    /// Valve does not say how the last page is marked, so every likely mark counts.
    fn after(
        Found {
            items,
            returned,
            total,
            next_cursor,
            cached,
        }: Found,
        cursor: &str,
    ) -> Self {
        let is_last = returned == 0 || cursor == FIRST_CURSOR && returned >= total;
        let next_cursor = Some(next_cursor)
            .filter(|next| !is_last && !["", FIRST_CURSOR, cursor].contains(&next.as_str()));
        Self {
            items,
            total,
            next_cursor,
            cached,
        }
    }
}

impl WorkshopDateRange {
    fn start(&self) -> u32 {
        self.from.map_or(0, |time| time.0 as u32)
    }

    fn end(&self) -> u32 {
        self.to.map_or(u32::MAX, |time| time.0 as u32)
    }
}

impl WorkshopSearchOptions {
    fn cursor(&self) -> Cursor {
        self.cursor
            .clone()
            .unwrap_or_else(|| Text::from_steam(FIRST_CURSOR.into()))
    }

    fn query<'a>(&self, steam: &'a Steam) -> Result<Query<'a>> {
        if self.r#type == WorkshopContentType::All {
            return Err(Error::invalid(
                "options.type can be 'all' only for a user's lists.",
            ));
        }
        let (api, (creator, consumer), kind) = (steam.ugc, self.apps(steam)?, self.r#type.into());
        let text = self
            .text
            .as_ref()
            .filter(|text| !text.0.as_str().is_empty());
        let ranking = self.ranking.unwrap_or(if text.is_some() {
            WorkshopRanking::Relevance
        } else {
            WorkshopRanking::Votes
        });
        let handle = match self.page_number() {
            Some(page) => {
                api.create_query_all_ugc_request_page(ranking.into(), kind, creator, consumer, page)
            }
            None => api.create_query_all_ugc_request_cursor(
                ranking.into(),
                kind,
                creator,
                consumer,
                self.cursor(),
            ),
        };
        let query = self.filter(
            steam,
            Query::new(steam, handle, "Is the Workshop enabled for the app?")?,
        )?;
        set(&text, "options.text", |text| {
            api.set_search_text(handle, text)
        })?;
        set(&self.match_any_tag, "options.matchAnyTag", |&any| {
            api.set_match_any_tag(handle, any)
        })?;
        set(&self.trend_days, "options.trendDays", |days| {
            api.set_ranked_by_trend_days(handle, days.0 as u32)
        })?;
        set(&self.created, "options.created", |it| {
            api.set_time_created_date_range(handle, it.start(), it.end())
        })?;
        set(&self.updated, "options.updated", |it| {
            api.set_time_updated_date_range(handle, it.start(), it.end())
        })?;
        set(&self.key_values, "options.keyValues", |pairs| {
            pairs
                .0
                .iter()
                .all(|(key, value)| api.add_required_key_value_tag(handle, key, value))
        })?;
        // SAFETY: the array and its tags outlive the call.
        let add_group =
            |tags: &SteamParamStringArray_t| unsafe { api.add_required_tag_group(handle, tags) };
        for group in self.tag_groups.iter().filter(|group| !group.is_empty()) {
            accepted(with_tag_array(group, add_group), "options.tagGroups")?;
        }
        Ok(query)
    }
}

/// The Steam Workshop, where players share items such as mods and maps. These methods find, install and
/// publish them.
#[manager("workshop")]
impl Search {
    /// Returns one page of the Workshop items that match. `iterateSearch` goes through all pages.
    ///
    /// @throws `Refused` if the Workshop is not enabled for the game, or Steam does not accept an option.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const { items } = await steam.workshop.search({ ranking: 'trend', requiredTags: ['Maps'] })
    /// items.forEach(show)
    /// ```
    pub async fn search(steam: &Steam, options: WorkshopSearchOptions) -> Result<WorkshopPage> {
        let found = options.query(steam)?.run(&options.include).await?;
        Ok(match options.page_number() {
            Some(page) => WorkshopPage::numbered(found, page),
            None => WorkshopPage::after(found, &options.cursor().as_str()),
        })
    }

    /// Returns how many Workshop items match, without fetching them.
    ///
    /// @throws `Refused` or `NoConnection` for the same reasons as `search`.
    pub async fn count(steam: &Steam, options: WorkshopSearchOptions) -> Result<u32> {
        let query = options.query(steam)?;
        accepted(
            steam.ugc.set_return_total_only(query.handle, true),
            "a query for the total",
        )?;
        Ok(query.run(&WorkshopInclude::default()).await?.total)
    }

    /// Returns one page of a player's list of Workshop items. By default, that is what this player has
    /// published.
    ///
    /// @throws `Refused` if the list is private, as another player's votes and subscriptions are.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_user_items(
        steam: &Steam,
        options: WorkshopUserItemsOptions,
    ) -> Result<WorkshopPage> {
        if options.cursor.is_some() && options.page_number().is_none() {
            return Err(Error::invalid(
                "options.cursor must be the nextCursor of a page of getUserItems.",
            ));
        }
        if options.steam_id.is_none() && steam.role == Role::Server {
            return Err(Error::invalid(
                "options.steamId must be given on a game server.",
            ));
        }
        // An account id is the low half of a Steam id.
        let account = options
            .steam_id
            .map_or_else(|| steam.user.get_steam_id(), |id| id.0) as u32;
        let (page, (creator, consumer)) =
            (options.page_number().unwrap_or(1), options.apps(steam)?);
        let (list, kind, sort) = (
            options.list.into(),
            options.r#type.into(),
            options.sort.into(),
        );
        let handle = steam
            .ugc
            .create_query_user_ugc_request(account, list, kind, sort, creator, consumer, page);
        let query = Query::new(
            steam,
            handle,
            "Another player's votes and subscriptions are private.",
        )?;
        Ok(WorkshopPage::numbered(
            options.filter(steam, query)?.run(&options.include).await?,
            page,
        ))
    }

    /// Returns any number of Workshop items, in the order of the given ids. Items that are deleted or hidden
    /// are left out.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_items(
        steam: &Steam,
        item_ids: Vec<Id>,
        options: WorkshopDetailsOptions,
    ) -> Result<Vec<WorkshopItem>> {
        let (ids, mut found) = (distinct(&item_ids), HashMap::new());
        for chunk in ids.chunks(MAX_IDS) {
            let query = Query::of_ids(steam, &mut chunk.to_vec())?
                .in_language(&options.language, options.max_age_seconds)?;
            found.extend(
                query
                    .run(&options.include)
                    .await?
                    .items
                    .into_iter()
                    .map(|item| (item.item_id.0, item)),
            );
        }
        Ok(ids.iter().filter_map(|id| found.remove(id)).collect())
    }

    /// Returns one Workshop item with its whole description, or `null` if it is deleted or hidden.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_item(
        steam: &Steam,
        item_id: Id,
        mut options: WorkshopDetailsOptions,
    ) -> Result<Option<WorkshopItem>> {
        options.include.long_description.get_or_insert(true);
        Ok(Self::get_items(steam, vec![item_id], options).await?.pop())
    }
}
