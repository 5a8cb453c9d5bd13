use super::{
    data::{Snapshot, value_in},
    rooms,
};
use crate::{features::users::at, prelude::*};
use std::cmp::Ordering;

const MAX_RESULTS: usize = 50;

enum Operand {
    Text(String),
    Number(i32),
}

#[derive(Default)]
pub struct Filters {
    conditions: Vec<(String, ELobbyComparison, Operand)>,
    near: Vec<(String, i32)>,
    slots: i32,
    distance: Option<ELobbyDistanceFilter>,
    count: Option<usize>,
}

fn holds(comparison: ELobbyComparison, order: Ordering) -> bool {
    match comparison {
        ELobbyComparison::EqualToOrLessThan => order.is_le(),
        ELobbyComparison::LessThan => order.is_lt(),
        ELobbyComparison::Equal => order.is_eq(),
        ELobbyComparison::GreaterThan => order.is_gt(),
        ELobbyComparison::EqualToOrGreaterThan => order.is_ge(),
        ELobbyComparison::NotEqual => order.is_ne(),
        _ => false,
    }
}

fn number(lobby: &Snapshot, key: &str) -> Option<i32> {
    value_in(&lobby.data, key).parse().ok()
}

impl Filters {
    fn accept(&self, lobby: &Snapshot) -> bool {
        let is_met = |(key, comparison, operand): &(String, _, _)| {
            let order = match operand {
                Operand::Text(text) => Some(value_in(&lobby.data, key).cmp(text)),
                Operand::Number(wanted) => number(lobby, key).map(|own| own.cmp(wanted)),
            };
            order.is_some_and(|order| holds(*comparison, order))
        };
        lobby.limit - lobby.member_count >= self.slots.max(1) && self.conditions.iter().all(is_met)
    }

    fn gaps(&self, lobby: &Snapshot) -> Vec<u32> {
        self.near
            .iter()
            .map(|(key, wanted)| number(lobby, key).map_or(u32::MAX, |own| own.abs_diff(*wanted)))
            .collect()
    }
}

fn find(client: &Client, filters: &Filters) -> Result<Vec<(u64, Snapshot)>> {
    let sql = "SELECT id FROM lobbies WHERE app = ? AND type IN (?, ?) AND is_joinable AND distance <= ? ORDER BY distance, id";
    let distance = filters.distance.unwrap_or(ELobbyDistanceFilter::Default);
    let mut found = Vec::new();
    for (id,) in client.world.rows(
        sql,
        (
            client.app_id,
            ELobbyType::Public.0,
            ELobbyType::Invisible.0,
            distance.0,
        ),
    )? {
        let snapshot = rooms::load(client, id)?
            .map(|lobby| Snapshot::of(client, &lobby))
            .transpose()?;
        found.extend(
            snapshot
                .filter(|lobby| filters.accept(lobby))
                .map(|lobby| (id, lobby)),
        );
    }
    found.sort_by_cached_key(|(_, lobby)| filters.gaps(lobby));
    found.truncate(filters.count.unwrap_or(MAX_RESULTS).min(MAX_RESULTS));
    Ok(found)
}

fn filter(client: &mut Client, add: impl FnOnce(&mut Filters)) -> Result<()> {
    add(&mut client.features.lobbies.filters);
    Ok(())
}

impl Matchmaking {
    pub fn add_request_lobby_list_string_filter(
        client: &mut Client,
        key: &str,
        value: &str,
        comparison: ELobbyComparison,
    ) -> Result<()> {
        filter(client, |filters| {
            filters
                .conditions
                .push((key.to_owned(), comparison, Operand::Text(value.to_owned())))
        })
    }

    pub fn add_request_lobby_list_numerical_filter(
        client: &mut Client,
        key: &str,
        value: i32,
        comparison: ELobbyComparison,
    ) -> Result<()> {
        filter(client, |filters| {
            filters
                .conditions
                .push((key.to_owned(), comparison, Operand::Number(value)))
        })
    }

    pub fn add_request_lobby_list_near_value_filter(
        client: &mut Client,
        key: &str,
        value: i32,
    ) -> Result<()> {
        filter(client, |filters| filters.near.push((key.to_owned(), value)))
    }

    pub fn add_request_lobby_list_filter_slots_available(
        client: &mut Client,
        slots: i32,
    ) -> Result<()> {
        filter(client, |filters| filters.slots = slots)
    }

    pub fn add_request_lobby_list_distance_filter(
        client: &mut Client,
        distance: ELobbyDistanceFilter,
    ) -> Result<()> {
        filter(client, |filters| filters.distance = Some(distance))
    }

    pub fn add_request_lobby_list_result_count_filter(
        client: &mut Client,
        count: i32,
    ) -> Result<()> {
        filter(client, |filters| {
            filters.count = usize::try_from(count).ok()
        })
    }

    /// A search that is still under way loses its lobbies to the new one.
    pub fn request_lobby_list(client: &mut Client) -> Result<ApiCall<LobbyMatchList_t>> {
        let filters = std::mem::take(&mut client.features.lobbies.filters);
        let found = if client.online {
            find(client, &filters)?
        } else {
            Vec::new()
        };
        let call = client.answer(LobbyMatchList_t {
            m_nLobbiesMatching: found.len() as u32,
        });
        let state = &mut client.features.lobbies;
        state.found = found.iter().map(|(id, _)| *id).collect();
        state.snapshots.extend(found);
        state.last_search = call.0;
        Ok(call)
    }

    pub fn get_lobby_by_index(client: &mut Client, index: i32) -> Result<u64> {
        let state = &client.features.lobbies;
        Ok(at(&state.found, index)
            .filter(|_| !client.dispatch.is_in_flight(state.last_search))
            .copied()
            .unwrap_or(0))
    }
}
