//! Steam's lists of servers. Steam first gets the addresses, and then asks each server about itself.

use super::{
    filters::{ServerListOptions, ServerListSource},
    item::ListedServer,
    query::List,
    responses::ListResponse,
};
use crate::runtime::*;
use std::{
    collections::{BTreeSet, HashMap},
    ptr,
    time::Duration,
};
use steam_abi::*;

/// A report crosses to JavaScript in one piece, so it must be small.
const SERVERS_PER_REPORT: usize = 32;
/// Valve promises no end to asking one server again, so this ends it after a silence.
const RETRY_PATIENCE: Duration = Duration::from_secs(5);

/// News of a list of servers that is being made.
#[derive(ToJs)]
pub struct ServerListProgress {
    /// The servers that have answered since the last report. Each is reported once.
    servers: Vec<ListedServer>,
    /// How many servers have answered so far.
    answered_count: usize,
    /// How many servers Steam has found so far. Some may never answer.
    total_count: i32,
    /// True in the last report of a list that has succeeded. That report has no servers.
    is_complete: bool,
}

/// Steam's filters, in the form that suits both readings of Valve's `MatchMakingKeyValuePair_t **`: an array of
/// pointers, which point into one array of pairs.
fn with_pointers<T>(
    pairs: &mut [MatchMakingKeyValuePair_t],
    call: impl FnOnce(*mut *mut MatchMakingKeyValuePair_t, u32) -> T,
) -> T {
    let first = pairs.as_mut_ptr();
    let mut pointers: Vec<_> = (0..pairs.len()).map(|at| first.wrapping_add(at)).collect();
    // With no filters, there is still a first pointer to read.
    pointers.push(ptr::null_mut());
    call(pointers.as_mut_ptr(), pairs.len() as u32)
}

async fn request(steam: &Steam, options: &ServerListOptions) -> Result<List> {
    use ServerListSource::*;
    let mut pairs = options.filters()?.to_steam();
    let app = options.app_id.unwrap_or(steam.app_id);
    List::request(steam, |api, object| {
        // SAFETY: there are `count` pairs, each with its NULs, and the object outlives the request.
        with_pointers(&mut pairs, |filters, count| unsafe {
            match options.source {
                Internet => api.request_internet_server_list(app, filters, count, object),
                Lan => api.request_lan_server_list(app, object),
                Friends => api.request_friends_server_list(app, filters, count, object),
                Favorites => api.request_favorites_server_list(app, filters, count, object),
                History => api.request_history_server_list(app, filters, count, object),
                Spectator => api.request_spectator_server_list(app, filters, count, object),
            }
        })
    })
    .await
}

/// Gathers the answers to one list.
struct Collector {
    list: List,
    progress: Progress<ServerListProgress>,
    max_results: usize,
    /// In the order of their first answers.
    servers: Vec<ListedServer>,
    /// From Steam's index to the place in `servers`.
    places: HashMap<i32, usize>,
    /// The servers that failed to answer, and have never answered.
    silent: BTreeSet<i32>,
    reported_count: usize,
}

impl Collector {
    fn is_full(&self) -> bool {
        self.servers.len() >= self.max_results
    }

    fn note_answer(&mut self, index: i32) {
        let Some(item) = self.list.item(index) else {
            return;
        };
        let mut server = ListedServer::new(&item);
        self.silent.remove(&index);
        if let Some(&place) = self.places.get(&index) {
            server.ping_ms = server.ping_ms.min(self.servers[place].ping_ms);
            self.servers[place] = server;
        } else if !self.is_full() {
            self.places.insert(index, self.servers.len());
            self.servers.push(server);
        }
    }

    fn report(&mut self) {
        for servers in self.servers[self.reported_count..].chunks(SERVERS_PER_REPORT) {
            self.reported_count += servers.len();
            self.progress.report(self.progress_with(servers));
        }
    }

    fn progress_with(&self, servers: &[ListedServer]) -> ServerListProgress {
        ServerListProgress {
            servers: servers.to_vec(),
            answered_count: self.reported_count,
            total_count: self.list.count(),
            is_complete: false,
        }
    }

    /// Takes in Steam's next response. Before it waits for one, it reports what has come.
    async fn take_next(&mut self) -> ListResponse {
        let response = match self.list.query.next_if_here() {
            Some(response) => response,
            None => {
                self.report();
                self.list.query.next().await
            }
        };
        match response {
            ListResponse::Answered(index) => self.note_answer(index),
            ListResponse::Silent(index) if !self.places.contains_key(&index) => {
                self.silent.insert(index);
            }
            ListResponse::Silent(_) | ListResponse::Complete => {}
        }
        response
    }

    async fn finish_round(&mut self) {
        while !self.is_full() {
            if let ListResponse::Complete = self.take_next().await {
                return;
            }
        }
    }

    async fn retry_silent(&mut self, steam: &Steam) {
        let mut asked = self.silent.clone();
        asked.retain(|&index| self.list.ask_again(index));
        while !asked.is_empty() && !self.is_full() {
            let next = async { Ok(self.take_next().await) };
            match steam.within(RETRY_PATIENCE, next).await {
                Ok(ListResponse::Answered(index) | ListResponse::Silent(index)) => {
                    asked.remove(&index);
                }
                Ok(ListResponse::Complete) => {}
                Err(_) => return,
            }
        }
    }
}

/// The server browser: finds the game's dedicated servers, and asks them about themselves.
#[manager("servers")]
impl Lists {
    /// Lists the game servers that match some conditions, in the order that they answer. Servers that do not
    /// answer are left out. A long list takes many seconds, so show it as it grows, with `iterate` or
    /// `onProgress`.
    ///
    /// @throws `NoConnection` if the list needs Steam's servers and Steam is offline.
    /// @example
    /// ```js
    /// const servers = await steam.servers.list({ source: 'internet', map: 'ring', hasRoom: true })
    /// servers.sort((a, b) => a.pingMs - b.pingMs)
    /// ```
    pub async fn list(
        steam: &Steam,
        options: ServerListOptions,
        progress: Progress<ServerListProgress>,
    ) -> Result<Vec<ListedServer>> {
        use ServerListSource::*;
        let mut found = Collector {
            list: request(steam, &options).await?,
            progress,
            max_results: options.max_results.map_or(usize::MAX, |max| max.0 as usize),
            servers: Vec::new(),
            places: HashMap::new(),
            silent: BTreeSet::new(),
            reported_count: 0,
        };
        found.finish_round().await;
        for _ in 1..options.ping_rounds.0 {
            if found.is_full() || found.list.count() == 0 {
                break;
            }
            found.list.ask_all_again();
            found.finish_round().await;
        }
        if options.retry && !found.is_full() {
            found.retry_silent(steam).await;
        }
        found.report();

        // Offline, an empty list says nothing about the servers.
        let needs_steam = matches!(options.source, Internet | Friends | Spectator);
        if needs_steam && found.servers.is_empty() && !steam.user.b_logged_on() {
            return Err(Error::unexplained(steam, "the servers were not listed"));
        }
        found.progress.report(ServerListProgress {
            is_complete: true,
            ..found.progress_with(&[])
        });
        Ok(found.servers)
    }
}
