//! Lists of servers. A list has its addresses at once, and the rest of each item when that server has answered.

use super::{
    address_of, ask, describe,
    filters::{self, Filter},
    objects::{Method, Object, poison},
    saved,
};
use crate::{
    core::entry::die,
    features::{
        server_list::{self, Server},
        users::{self, profiles},
    },
    prelude::*,
};
use std::{
    collections::{HashMap, VecDeque},
    ptr,
    time::Instant,
};

type Pairs = *mut *mut MatchMakingKeyValuePair_t;
type Response = *mut ISteamMatchmakingServerListResponse;

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Internet,
    Lan,
    Friends,
    /// The favorites or the history, by their flag.
    Saved(u32),
    Spectator,
}

enum Step {
    /// The server at an index answers, or fails to.
    Outcome(usize, Option<Box<Server>>),
    Complete,
}

pub struct List {
    source: Source,
    object: Option<Object>,
    /// Never resized, since the game gets pointers into it.
    items: Vec<gameserveritem_t>,
    /// What is still to come, soonest first.
    steps: VecDeque<(Instant, Step)>,
}

impl List {
    pub fn next_due(&self) -> Option<Instant> {
        self.steps.front().map(|(due, _)| *due)
    }

    fn schedule(&mut self, due: Instant, step: Step) {
        let place = self.steps.partition_point(|(other, _)| *other <= due);
        self.steps.insert(place, (due, step));
    }

    /// Carries out a step, and returns how the game hears of it.
    fn take(&mut self, list: usize, step: Step) -> Method {
        match step {
            Step::Outcome(index, Some(mut server)) => {
                if self.source == Source::Spectator {
                    server.game_port = server.spectator_port;
                    if !server.spectator_name.is_empty() {
                        server.name = server.spectator_name.clone();
                    }
                }
                self.items[index] = gameserveritem_t {
                    m_ulTimeLastPlayed: self.items[index].m_ulTimeLastPlayed,
                    ..describe(&server)
                };
                let index = index as i32;
                Method::ListResponded { list, index }
            }
            Step::Outcome(index, None) => {
                let index = index as i32;
                Method::ListFailed { list, index }
            }
            Step::Complete => {
                let has_answered = |item: &gameserveritem_t| item.m_bHadSuccessfulResponse != 0;
                let response = if self.items.iter().any(has_answered) {
                    EMatchMakingServerResponse::eServerResponded
                } else if self.items.is_empty() && self.source == Source::Internet {
                    EMatchMakingServerResponse::eNoServersListedOnMasterServer
                } else {
                    EMatchMakingServerResponse::eServerFailedToRespond
                };
                Method::ListComplete { list, response }
            }
        }
    }
}

/// Carries out what is due, up to the next call of one of the game's objects.
pub fn next_call(client: &mut Client) -> Option<GameCall> {
    let now = client.instant();
    for (&handle, list) in &mut client.features.server_browser.lists {
        while list.next_due().is_some_and(|due| due <= now) {
            let (_, step) = list.steps.pop_front()?;
            let method = list.take(handle, step);
            if let Some(object) = list.object {
                return Some(object.prepare(method));
            }
        }
    }
    None
}

/// By IP address and query port.
fn all_servers(client: &Client) -> Result<HashMap<(u32, u16), Server>> {
    let servers = server_list::list(client)?.into_iter();
    Ok(servers.map(|it| ((it.ip, it.query_port), it)).collect())
}

fn query_address(item: &gameserveritem_t) -> (u32, u16) {
    (item.m_NetAdr.m_unIP, item.m_NetAdr.m_usQueryPort)
}

fn unanswered(address: servernetadr_t, last_played: u32) -> gameserveritem_t {
    gameserveritem_t {
        m_NetAdr: address,
        m_ulTimeLastPlayed: last_played,
        ..Default::default()
    }
}

/// Where the player's friends are playing, by IP address and game port.
fn servers_of_friends(client: &Client) -> Result<Vec<(u32, u16)>> {
    let mut servers = Vec::new();
    for friend in users::friends(client)? {
        let profile = profiles::load(client, friend)?;
        servers.extend(profile.app.and(profile.server));
    }
    Ok(servers)
}

fn find_items(
    client: &Client,
    source: Source,
    app: u32,
    filters: &[Filter],
) -> Result<Vec<gameserveritem_t>> {
    let mut items = Vec::new();
    if let Source::Saved(flag) = source {
        let servers = all_servers(client)?;
        for (address, last_played) in saved::with_flag(client, app, flag)? {
            let item = unanswered(address, last_played);
            // A server that is gone stays in the list, and does not answer.
            let server = servers.get(&query_address(&item));
            if server.map_or(Ok(true), |server| filters::passes(server, filters))? {
                items.push(item);
            }
        }
        return Ok(items);
    }

    let of_friends = match source {
        Source::Friends => servers_of_friends(client)?,
        _ => Vec::new(),
    };
    for server in server_list::list(client)? {
        let is_listed = match source {
            Source::Lan => server.is_on_lan,
            _ if !client.online => false,
            Source::Friends => of_friends.contains(&(server.ip, server.game_port)),
            Source::Spectator => server.is_on_internet && server.spectator_port != 0,
            _ => server.is_on_internet,
        };
        if is_listed && server.app_id == app && filters::passes(&server, filters)? {
            items.push(unanswered(address_of(&server), 0));
        }
    }
    Ok(items)
}

fn open_list(client: &mut Client, handle: HServerListRequest) -> &mut List {
    let lists = &mut client.features.server_browser.lists;
    lists.get_mut(&handle.addr()).unwrap_or_else(|| {
        die("a server list was used after its release, which would crash on real Steam")
    })
}

fn ask_all(client: &mut Client, handle: HServerListRequest) -> Result<()> {
    let mut servers = all_servers(client)?;
    let list = open_list(client, handle);
    list.steps.clear();
    let addresses: Vec<_> = list.items.iter().map(query_address).collect();
    let mut end = client.instant() + client.dispatch.latency;
    for (index, address) in addresses.iter().enumerate() {
        let (due, server) = ask(client, servers.remove(address));
        open_list(client, handle).schedule(due, Step::Outcome(index, server.map(Box::new)));
        end = end.max(due);
    }
    open_list(client, handle).schedule(end, Step::Complete);
    Ok(())
}

/// # Safety
/// As for [`filters::read`].
unsafe fn request(
    client: &mut Client,
    source: Source,
    app: u32,
    (filters, count): (Pairs, u32),
    response: Response,
) -> Result<HServerListRequest> {
    // SAFETY: the caller's promise.
    let filters = unsafe { filters::read(filters, count) };
    let list = List {
        source,
        object: Object::new(response),
        items: find_items(client, source, app, &filters)?,
        steps: VecDeque::new(),
    };
    let handle: HServerListRequest = ptr::without_provenance_mut(client.new_handle() as usize);
    let lists = &mut client.features.server_browser.lists;
    lists.insert(handle.addr(), list);
    ask_all(client, handle)?;
    Ok(handle)
}

macro_rules! filtered_requests {
    ($($name:ident: $source:expr,)*) => {$(
        pub unsafe fn $name(
            client: &mut Client,
            app: u32,
            filters: Pairs,
            count: u32,
            response: Response,
        ) -> Result<HServerListRequest> {
            // SAFETY: the game passes `count` filters, as Valve's header asks.
            unsafe { request(client, $source, app, (filters, count), response) }
        }
    )*};
}

impl MatchmakingServers {
    filtered_requests! {
        request_internet_server_list: Source::Internet,
        request_friends_server_list: Source::Friends,
        request_favorites_server_list: Source::Saved(k_unFavoriteFlagFavorite),
        request_history_server_list: Source::Saved(k_unFavoriteFlagHistory),
        request_spectator_server_list: Source::Spectator,
    }

    pub fn request_lan_server_list(
        client: &mut Client,
        app: u32,
        response: Response,
    ) -> Result<HServerListRequest> {
        // SAFETY: there are no filters to read.
        unsafe { request(client, Source::Lan, app, (ptr::null_mut(), 0), response) }
    }

    pub fn release_request(client: &mut Client, handle: HServerListRequest) -> Result<()> {
        poison(&mut open_list(client, handle).items);
        let state = &mut client.features.server_browser;
        state.released = state.lists.remove(&handle.addr());
        Ok(())
    }

    pub fn cancel_query(client: &mut Client, handle: HServerListRequest) -> Result<()> {
        open_list(client, handle).steps.clear();
        Ok(())
    }

    pub fn is_refreshing(client: &mut Client, handle: HServerListRequest) -> Result<bool> {
        Ok(!open_list(client, handle).steps.is_empty())
    }

    pub fn get_server_count(client: &mut Client, handle: HServerListRequest) -> Result<i32> {
        Ok(open_list(client, handle).items.len() as i32)
    }

    pub fn get_server_details(
        client: &mut Client,
        handle: HServerListRequest,
        index: i32,
    ) -> Result<*mut gameserveritem_t> {
        let item = users::at(&mut open_list(client, handle).items, index);
        Ok(item.map_or(ptr::null_mut(), ptr::from_mut))
    }

    pub fn refresh_query(client: &mut Client, handle: HServerListRequest) -> Result<()> {
        ask_all(client, handle)
    }

    /// Valve does not say that a completion follows, so none does.
    pub fn refresh_server(
        client: &mut Client,
        handle: HServerListRequest,
        index: i32,
    ) -> Result<()> {
        let item = users::at(&open_list(client, handle).items, index);
        let Some((ip, port)) = item.map(query_address) else {
            return Ok(());
        };
        let server = server_list::find(client, ip, port)?;
        let (due, server) = ask(client, server);
        let outcome = Step::Outcome(index as usize, server.map(Box::new));
        open_list(client, handle).schedule(due, outcome);
        Ok(())
    }
}
