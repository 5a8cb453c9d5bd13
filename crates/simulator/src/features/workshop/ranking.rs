//! Which items a query finds, and in what order. Valve's formulas are not public; these keep their sense.

use super::{
    items::{self, DOWN, FAVORITE, Item, SUBSCRIBED, UP, Viewer, localized, marked},
    queries::{Query, Scope},
};
use crate::prelude::*;
use std::collections::HashSet;

#[derive(Default)]
pub struct Figures {
    pub up: u32,
    pub down: u32,
    recent_up: u32,
    pub subscriptions: u64,
    pub favorites: u64,
    pub ever_subscribed: u64,
    pub ever_favorited: u64,
    pub seconds: u64,
    pub sessions: u64,
    pub recent_seconds: u64,
    pub recent_sessions: u64,
}

impl Figures {
    /// "Recent" is within `days`.
    pub fn of(client: &Client, item: u64, days: u32) -> Result<Self> {
        let since = client.now() - i64::from(days) * 86_400;
        let mut figures = Self::default();
        let sql = "SELECT kind, sum(is_set), count(*), sum(is_set AND at >= ?) FROM workshop_marks WHERE item = ? GROUP BY kind";
        for (kind, now, ever, recent) in client
            .world
            .rows::<(String, u32, u64, u32)>(sql, (since, item))?
        {
            match kind.as_str() {
                UP => (figures.up, figures.recent_up) = (now, recent),
                DOWN => figures.down = now,
                SUBSCRIBED => (figures.subscriptions, figures.ever_subscribed) = (now.into(), ever),
                FAVORITE => (figures.favorites, figures.ever_favorited) = (now.into(), ever),
                _ => {}
            }
        }
        let sql = "SELECT coalesce(sum(seconds), 0), count(*) FROM workshop_sessions WHERE item = ? AND ended_at >= ?";
        (figures.seconds, figures.sessions) = client.world.row(sql, (item, 0))?.unwrap_or_default();
        (figures.recent_seconds, figures.recent_sessions) =
            client.world.row(sql, (item, since))?.unwrap_or_default();
        Ok(figures)
    }

    /// The share of votes that are up, drawn towards a half while they are few.
    pub fn score(&self) -> f64 {
        f64::from(self.up + 1) / f64::from(self.up + self.down + 2)
    }
}

fn is_of_type(item: &Item, wanted: EUGCMatchingUGCType) -> bool {
    use {EUGCMatchingUGCType as Wanted, EWorkshopFileType as Type};
    let kinds: &[Type] = match wanted {
        Wanted::All => return true,
        Wanted::Items => &[Type::Community, Type::Microtransaction],
        Wanted::Items_Mtx => &[Type::Microtransaction],
        Wanted::Items_ReadyToUse => &[Type::Community],
        Wanted::Collections => &[Type::Collection],
        Wanted::Artwork => &[Type::Art],
        Wanted::Videos => &[Type::Video],
        Wanted::Screenshots => &[Type::Screenshot],
        Wanted::AllGuides => &[Type::WebGuide, Type::IntegratedGuide],
        Wanted::WebGuides => &[Type::WebGuide],
        Wanted::IntegratedGuides => &[Type::IntegratedGuide],
        Wanted::UsableInGame => &[Type::Community, Type::IntegratedGuide],
        Wanted::ControllerBindings => &[Type::ControllerBinding],
        Wanted::GameManagedItems => &[Type::GameManagedItem],
        _ => &[],
    };
    kinds.contains(&Type(item.kind))
}

impl Query {
    /// `None` unless the item has every word. One in the title counts double.
    fn relevance(&self, item: &Item) -> Option<u32> {
        let has = |texts: &std::collections::BTreeMap<_, String>, word| {
            texts.values().any(|it| it.to_lowercase().contains(word))
        };
        let weigh = |word| {
            Some(2 * u32::from(has(&item.titles, word)) + u32::from(has(&item.descriptions, word)))
        };
        self.text
            .split_whitespace()
            .map(|word| weigh(word).filter(|&weight| weight > 0))
            .sum()
    }

    fn matches(&self, item: &Item) -> bool {
        let has_any = |tags: &Vec<String>| tags.iter().any(|tag| item.has_tag(tag));
        let has_required = match self.match_any_tag && !self.required_tags.is_empty() {
            true => has_any(&self.required_tags),
            false => self.required_tags.iter().all(|tag| item.has_tag(tag)),
        };
        let is_within = |range: Option<(u32, u32)>, time| {
            range.is_none_or(|(from, to)| (i64::from(from)..=to.into()).contains(&time))
        };
        [0, item.creator_app].contains(&self.creator_app)
            && [0, item.app].contains(&self.consumer_app)
            && is_of_type(item, self.kind)
            && has_required
            && self.tag_groups.iter().all(has_any)
            && !has_any(&self.excluded_tags)
            && self
                .key_values
                .iter()
                .all(|pair| item.key_values.contains(pair))
            && is_within(self.created, item.created_at)
            && is_within(self.updated, item.updated_at)
            && self.relevance(item).is_some()
    }

    /// All that match, in order, each with the time at which it was put on the list.
    pub fn find(&self, client: &Client) -> Result<Vec<(Item, i64)>> {
        self.find_as(client, &Viewer::new(client)?)
    }

    pub fn find_as(&self, client: &Client, viewer: &Viewer) -> Result<Vec<(Item, i64)>> {
        let mut items = items::all(client)?;
        items.retain(|item| self.matches(item));
        let mut ranked = match self.scope {
            Scope::All(ranking) => self.rank(client, viewer, items, ranking)?,
            Scope::User(user, list, sort) => {
                self.list(client, viewer, items, (user, list, sort))?
            }
            Scope::Ids(_) => Vec::new(),
        };
        // The sort is stable, so ties stay newest first.
        ranked.sort_by(|(first, ..), (second, ..)| second.total_cmp(first));
        Ok(ranked
            .into_iter()
            .map(|(_, item, added)| (item, added))
            .collect())
    }

    fn rank(
        &self,
        client: &Client,
        viewer: &Viewer,
        items: Vec<Item>,
        ranking: EUGCQuery,
    ) -> Result<Vec<(f64, Item, i64)>> {
        let mut friends_favorites = HashSet::new();
        for &friend in viewer
            .friends
            .iter()
            .filter(|_| ranking == EUGCQuery::FavoritedByFriendsRankedByPublicationDate)
        {
            friends_favorites.extend(
                marked(client, friend, FAVORITE)?
                    .into_iter()
                    .map(|(item, _)| item),
            );
        }
        let followed: Vec<(u64,)> = client
            .world
            .rows("SELECT other FROM follows WHERE user = ?", [client.user])?;
        let mut ranked = Vec::new();
        for item in items
            .into_iter()
            .filter(|item| viewer.can_find(item, false))
        {
            let it = Figures::of(client, item.id, self.trend_days.unwrap_or(1))?;
            let created = item.created_at as f64;
            let is_rated = || {
                [UP, DOWN].iter().try_fold(false, |is, kind| {
                    items::has_mark(client, client.user, item.id, kind).map(|has| is || has)
                })
            };
            let rank = match ranking {
                EUGCQuery::RankedByVote => Some(it.score()),
                // Nobody in the simulator reports an item.
                EUGCQuery::RankedByPublicationDate | EUGCQuery::RankedByNumTimesReported => {
                    Some(created)
                }
                EUGCQuery::AcceptedForGameRankedByAcceptanceDate => {
                    item.accepted_at.map(|time| time as f64)
                }
                EUGCQuery::RankedByTrend => Some(it.recent_up.into()),
                EUGCQuery::FavoritedByFriendsRankedByPublicationDate => {
                    friends_favorites.contains(&item.id).then_some(created)
                }
                EUGCQuery::CreatedByFriendsRankedByPublicationDate => {
                    viewer.friends.contains(&item.owner).then_some(created)
                }
                EUGCQuery::CreatedByFollowedUsersRankedByPublicationDate => {
                    followed.contains(&(item.owner,)).then_some(created)
                }
                EUGCQuery::NotYetRated => (!is_rated()?).then_some(created),
                EUGCQuery::RankedByTotalVotesAsc => Some(-f64::from(it.up + it.down)),
                EUGCQuery::RankedByVotesUp => Some(it.up.into()),
                EUGCQuery::RankedByTextSearch => self.relevance(&item).map(Into::into),
                EUGCQuery::RankedByTotalUniqueSubscriptions => Some(it.ever_subscribed as f64),
                EUGCQuery::RankedByPlaytimeTrend => Some(it.recent_seconds as f64),
                EUGCQuery::RankedByTotalPlaytime => Some(it.seconds as f64),
                EUGCQuery::RankedByAveragePlaytimeTrend => {
                    Some(it.recent_seconds as f64 / it.recent_sessions.max(1) as f64)
                }
                EUGCQuery::RankedByLifetimeAveragePlaytime => {
                    Some(it.seconds as f64 / it.sessions.max(1) as f64)
                }
                EUGCQuery::RankedByPlaytimeSessionsTrend => Some(it.recent_sessions as f64),
                EUGCQuery::RankedByLifetimePlaytimeSessions => Some(it.sessions as f64),
                EUGCQuery::RankedByLastUpdatedDate => Some(item.updated_at as f64),
                _ => None,
            };
            ranked.extend(rank.map(|rank| (rank, item, 0)));
        }
        Ok(ranked)
    }

    fn list(
        &self,
        client: &Client,
        viewer: &Viewer,
        mut items: Vec<Item>,
        (user, list, sort): (u64, EUserUGCList, EUserUGCListSortOrder),
    ) -> Result<Vec<(f64, Item, i64)>> {
        use EUserUGCListSortOrder as Sort;
        let sessions =
            "SELECT item, max(ended_at) FROM workshop_sessions WHERE user = ? GROUP BY item";
        let members = match list {
            EUserUGCList::Published => {
                let is_listed = |item: &&Item| {
                    item.owner == user && (user == client.user || viewer.can_find(item, false))
                };
                items
                    .iter()
                    .filter(is_listed)
                    .map(|item| (item.id, 0))
                    .collect()
            }
            EUserUGCList::VotedOn => {
                [marked(client, user, UP)?, marked(client, user, DOWN)?].concat()
            }
            EUserUGCList::VotedUp => marked(client, user, UP)?,
            EUserUGCList::VotedDown => marked(client, user, DOWN)?,
            EUserUGCList::Favorited => marked(client, user, FAVORITE)?,
            EUserUGCList::Subscribed => marked(client, user, SUBSCRIBED)?,
            EUserUGCList::UsedOrPlayed => client.world.rows(sessions, [user])?,
            _ => Vec::new(),
        };
        match sort {
            Sort::CreationOrderAsc => items.reverse(),
            Sort::TitleAsc => items
                .sort_by_cached_key(|item| localized(&item.titles, &self.language).to_lowercase()),
            _ => {}
        }
        let mut ranked = Vec::new();
        for item in items.into_iter().filter(|item| viewer.can_see(item)) {
            let Some((place, &(_, added))) = members
                .iter()
                .enumerate()
                .find(|(_, (id, _))| *id == item.id)
            else {
                continue;
            };
            let rank = match sort {
                Sort::LastUpdatedDesc => item.updated_at as f64,
                Sort::SubscriptionDateDesc if list == EUserUGCList::Subscribed => place as f64,
                Sort::VoteScoreDesc => Figures::of(client, item.id, 0)?.score(),
                _ => 0.0,
            };
            ranked.push((rank, item, added));
        }
        Ok(ranked)
    }
}
