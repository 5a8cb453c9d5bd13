//! A query handle, which is released however its call ends.

use super::{
    Language, accepted,
    item::{Row, WorkshopInclude, WorkshopItem},
    set,
};
use crate::runtime::*;
use steam_abi::*;

pub const MAX_IDS: usize = 1000;

pub struct Query<'a> {
    steam: &'a Steam,
    pub handle: UGCQueryHandle_t,
}

pub struct Found {
    pub items: Vec<WorkshopItem>,
    /// With the items that could not be read.
    pub returned: u32,
    pub total: u32,
    pub next_cursor: String,
    pub cached: bool,
}

impl Drop for Query<'_> {
    fn drop(&mut self) {
        self.steam.ugc.release_query_ugc_request(self.handle);
    }
}

impl<'a> Query<'a> {
    /// `hint` is for a query that Steam would not make.
    pub fn new(steam: &'a Steam, handle: UGCQueryHandle_t, hint: &str) -> Result<Self> {
        if handle == k_UGCQueryHandleInvalid {
            return Err(Error::refused("Steam refused the query.").hint(hint));
        }
        Ok(Self { steam, handle })
    }

    pub fn of_ids(steam: &'a Steam, ids: &mut [u64]) -> Result<Self> {
        Self::new(
            steam,
            steam.ugc.create_query_ugc_details_request(ids),
            "Are these the ids of Workshop items?",
        )
    }

    pub fn in_language(
        self,
        language: &Option<Language>,
        max_age_seconds: Option<u32>,
    ) -> Result<Self> {
        let (api, query) = (self.steam.ugc, self.handle);
        set(language, "options.language", |language| {
            api.set_language(query, language)
        })?;
        set(&max_age_seconds, "options.maxAgeSeconds", |&seconds| {
            api.set_allow_cached_response(query, seconds)
        })?;
        Ok(self)
    }

    pub async fn run(self, include: &WorkshopInclude) -> Result<Found> {
        let (api, query) = (self.steam.ugc, self.handle);
        let is_accepted = (include.long_description != Some(true)
            || api.set_return_long_description(query, true))
            && (!include.metadata || api.set_return_metadata(query, true))
            && (!include.key_values || api.set_return_key_value_tags(query, true))
            && (!include.children || api.set_return_children(query, true))
            && (!include.previews || api.set_return_additional_previews(query, true))
            && include
                .playtime_days
                .is_none_or(|days| api.set_return_playtime_stats(query, days.0 as u32));
        accepted(is_accepted, "options.include")?;
        let answer = self
            .steam
            .call(|| api.send_query_ugc_request(query))
            .await?;
        check(answer.m_eResult, "the Workshop was not searched")?;
        let returned = answer.m_unNumResultsReturned.min(MAX_IDS as u32);
        let items = (0..returned).filter_map(|index| {
            Row {
                api: *api,
                query,
                index,
            }
            .read(include)
            .transpose()
        });
        Ok(Found {
            items: items.collect::<Result<_>>()?,
            returned,
            total: answer.m_unTotalMatchingResults,
            next_cursor: text_in(&answer.m_rgchNextCursor),
            cached: answer.m_bCachedData != 0,
        })
    }
}
