//! Looks at lobbies from outside.

use super::{Key, MAX_VALUE_BYTES, accepted, data, find_joined, is_same_lobby};
use crate::runtime::*;
use steam_abi::*;

const MAX_RESULTS: i32 = 50;

/// How the lobby's value must compare with the filter's.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELobbyComparison)]
pub enum LobbyComparison {
    Equal,
    NotEqual,
    #[js(steam = LessThan)]
    Less,
    #[js(steam = EqualToOrLessThan)]
    LessOrEqual,
    #[js(steam = GreaterThan)]
    Greater,
    #[js(steam = EqualToOrGreaterThan)]
    GreaterOrEqual,
}

/// How far away a lobby may be. `'close'` is the same region, `'nearby'` adds the regions near it, `'far'` is
/// half the globe, and `'worldwide'` has no limit.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELobbyDistanceFilter)]
pub enum LobbyDistance {
    Close,
    #[js(steam = Default)]
    Nearby,
    Far,
    Worldwide,
}

#[derive(FromJs)]
pub struct LobbyFilter {
    /// A key of the lobby's data.
    key: Key,
    /// The value to compare with. A string is compared as text, and an integer as a number.
    value: Either<Text<0, MAX_VALUE_BYTES>, i32>,
    /// Default: `'equal'`.
    #[js(default = LobbyComparison::Equal)]
    comparison: LobbyComparison,
}

#[derive(FromJs)]
pub struct LobbyNearFilter {
    /// A key of the lobby's data.
    key: Key,
    /// The number that the lobby's value should be near to.
    value: i32,
}

#[derive(FromJs)]
pub struct LobbySearchOptions {
    /// Conditions on the lobby's data, which must all hold.
    #[js(default)]
    filters: Vec<LobbyFilter>,
    /// Sorts the lobbies by how near their values are to these. The first has the most weight. It leaves no
    /// lobby out.
    #[js(default)]
    near: Vec<LobbyNearFilter>,
    /// How many places must be free. Default: 1.
    slots_available: Option<Int<0>>,
    /// How far away the lobbies may be. Default: `'nearby'`.
    distance: Option<LobbyDistance>,
    /// The most lobbies to return. Default: 50, which is also Steam's limit.
    max_results: Option<Int<1>>,
}

/// A lobby as it was when Steam answered.
#[derive(ToJs)]
pub struct Lobby {
    lobby_id: Id,
    member_count: i32,
    /// The most members that the lobby can have, or `null` if Steam does not say.
    max_members: Option<i32>,
    /// The keys and values that the owner has set with `setData`.
    data: Record<String, String>,
}

pub fn describe(steam: &Steam, lobby_id: Id) -> Lobby {
    Lobby {
        lobby_id,
        member_count: steam.matchmaking.get_num_lobby_members(lobby_id.0).max(0),
        max_members: Some(steam.matchmaking.get_lobby_member_limit(lobby_id.0))
            .filter(|&limit| limit > 0),
        data: data::read_all(steam, lobby_id),
    }
}

/// A new search would cancel the one under way, and the filters are shared.
#[derive(Default)]
struct Searches(Queue);

fn add_filters(steam: &Steam, options: &LobbySearchOptions) {
    let api = steam.matchmaking;
    for LobbyFilter {
        key,
        value,
        comparison,
    } in &options.filters
    {
        match value {
            Either::A(text) => {
                api.add_request_lobby_list_string_filter(key, text, (*comparison).into())
            }
            Either::B(number) => {
                api.add_request_lobby_list_numerical_filter(key, *number, (*comparison).into())
            }
        }
    }
    options
        .near
        .iter()
        .for_each(|near| api.add_request_lobby_list_near_value_filter(&near.key, near.value));
    options
        .slots_available
        .inspect(|slots| api.add_request_lobby_list_filter_slots_available(slots.0));
    options
        .distance
        .inspect(|&distance| api.add_request_lobby_list_distance_filter(distance.into()));
    options
        .max_results
        .inspect(|count| api.add_request_lobby_list_result_count_filter(count.0));
}

#[manager("lobbies")]
impl Search {
    /// Returns up to 50 public or invisible lobbies that can be joined and are not full. Searches run one
    /// after another.
    ///
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const [found] = await steam.lobbies.search({ filters: [{ key: 'map', value: 'ring' }] })
    /// if (found) await steam.lobbies.join(found.lobbyId)
    /// ```
    pub async fn search(steam: &Steam, options: LobbySearchOptions) -> Result<Vec<Lobby>> {
        let queue = steam.state::<Searches>().0.clone();
        let _turn = queue.turn().await;
        add_filters(steam, &options);
        let found = steam
            .call(|| steam.matchmaking.request_lobby_list())
            .await?
            .m_nLobbiesMatching;
        // Offline, an empty list says nothing about the lobbies.
        accepted(
            steam,
            found > 0 || steam.user.b_logged_on(),
            "the search was not made",
        )?;
        let ids = (0..found.min(MAX_RESULTS as u32))
            .map(|index| steam.matchmaking.get_lobby_by_index(index as i32));
        Ok(ids
            .filter(|&id| id != 0)
            .map(|id| describe(steam, Id(id)))
            .collect())
    }

    /// Returns a lobby as Steam has it in memory, or `null` if Steam has nothing. For a lobby that the player
    /// is in, that is its current state. For any other, it is what the last `search` or `getInfo` found.
    pub fn find_last_known(steam: &Steam, lobby_id: Id) -> Option<Lobby> {
        let lobby = describe(steam, find_joined(steam, lobby_id).unwrap_or(lobby_id));
        (lobby.member_count > 0 || !lobby.data.0.is_empty()).then_some(lobby)
    }

    /// Fetches the current state of a lobby, such as a friend's, without joining it.
    ///
    /// @throws `NotFound` if the lobby does not exist, or everyone has left.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_info(steam: &Steam, lobby_id: Id) -> Result<Lobby> {
        if let Some(joined) = find_joined(steam, lobby_id) {
            return Ok(describe(steam, joined));
        }
        let mut updates = steam.watch(move |update: &LobbyDataUpdate_t| {
            is_same_lobby(Id(update.m_ulSteamIDLobby), lobby_id).then_some(update.m_bSuccess != 0)
        });
        accepted(
            steam,
            steam.matchmaking.request_lobby_data(lobby_id.0),
            "the lobby was not looked up",
        )?;
        if !updates.next().await {
            return Err(Error::not_found(format!(
                "lobby {} does not exist, or everyone has left.",
                lobby_id.0
            )));
        }
        Ok(describe(steam, lobby_id))
    }
}
