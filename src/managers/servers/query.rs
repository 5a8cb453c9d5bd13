//! The life of one query. Steam holds a pointer to our response object, so the query must end before the object does.
//!
//! Steam works on its queries inside the pump's frame, and Valve does not say that another thread may touch them
//! meanwhile. So only the pump starts, reads and releases one. A call that is aborted on the JavaScript thread
//! leaves its query to the pump's next turn, or to the end of the session.

use super::responses::{AnyObject, ListResponse, Object, Response};
use crate::runtime::*;
use std::{ptr::NonNull, sync::Arc};
use steam_abi::{interfaces::MatchmakingServers, *};
use tokio::sync::mpsc::UnboundedReceiver;

/// A list that Steam has not released.
#[derive(Clone, Copy)]
struct ListHandle(HServerListRequest);

// SAFETY: the pointer is only ever passed back to Steam, and by one thread at a time.
unsafe impl Send for ListHandle {}
// SAFETY: as above.
unsafe impl Sync for ListHandle {}

enum Handle {
    List(ListHandle),
    OneServer(HServerQuery),
}

/// Releases the query when it is dropped. Its fields, and so the object, go only after that.
struct Open {
    api: MatchmakingServers,
    handle: Handle,
    object: Arc<dyn AnyObject>,
}

impl Drop for Open {
    fn drop(&mut self) {
        match self.handle {
            // SAFETY: the handle is Steam's, and this is its one release.
            Handle::List(ListHandle(list)) => unsafe {
                if self.api.is_refreshing(list) {
                    self.api.cancel_query(list);
                }
                self.api.release_request(list);
            },
            // Its handle may be another query's by now.
            Handle::OneServer(_) if self.object.has_ended() => {}
            Handle::OneServer(query) => self.api.cancel_server_query(query),
        }
    }
}

/// The queries of calls that were given up. The session's state is dropped before Steam is shut down.
#[derive(Default)]
struct Abandoned(Vec<Open>);

#[manager("servers")]
impl Queries {
    #[on]
    fn release_abandoned(steam: &Steam, _: &Frame) {
        let abandoned = std::mem::take(&mut steam.state::<Abandoned>().0);
        drop(abandoned);
    }
}

pub struct Query<R> {
    steam: Steam,
    /// Taken only by `drop`.
    open: Option<Open>,
    responses: UnboundedReceiver<R>,
}

impl<R> Drop for Query<R> {
    fn drop(&mut self) {
        if !self.steam.is_on_pump() {
            self.steam.state::<Abandoned>().0.extend(self.open.take());
        }
    }
}

impl<R: Response> Query<R> {
    /// `ask` gets an object that outlives the query, and returns `None` if Steam refuses.
    async fn start(
        steam: &Steam,
        ask: impl FnOnce(MatchmakingServers, *mut R::Class) -> Option<Handle>,
    ) -> Result<Self> {
        let api = *steam.matchmaking_servers.require()?;
        steam.give_way().await;
        let (object, responses) = Object::<R>::new();
        let Some(handle) = ask(api, object.for_steam()) else {
            return Err(Error::unexplained(steam, "the query was not started"));
        };
        Ok(Self {
            steam: steam.clone(),
            open: Some(Open {
                api,
                handle,
                object,
            }),
            responses,
        })
    }

    /// Asks one server for its ping, its players or its rules.
    pub async fn of_one_server(
        steam: &Steam,
        ask: impl FnOnce(MatchmakingServers, *mut R::Class) -> HServerQuery,
    ) -> Result<Self> {
        Self::start(steam, |api, object| match ask(api, object) {
            HSERVERQUERY_INVALID => None,
            query => Some(Handle::OneServer(query)),
        })
        .await
    }

    /// Steam answers only inside a frame, so this keeps the frames coming while it waits.
    pub async fn next(&mut self) -> R {
        loop {
            if let Some(response) = self.next_if_here() {
                return response;
            }
            self.steam.next_frame().await;
        }
    }

    pub fn next_if_here(&mut self) -> Option<R> {
        self.responses.try_recv().ok()
    }
}

pub struct List {
    pub query: Query<ListResponse>,
    handle: ListHandle,
}

impl List {
    pub async fn request(
        steam: &Steam,
        ask: impl FnOnce(
            MatchmakingServers,
            *mut ISteamMatchmakingServerListResponse,
        ) -> HServerListRequest,
    ) -> Result<Self> {
        let mut handle = ListHandle(std::ptr::null_mut());
        let query = Query::start(steam, |api, object| {
            handle = ListHandle(ask(api, object));
            (!handle.0.is_null()).then_some(Handle::List(handle))
        })
        .await?;
        Ok(Self { query, handle })
    }

    fn api(&self) -> MatchmakingServers {
        *self.query.steam.matchmaking_servers
    }

    /// How many servers Steam has found so far, whether or not they have answered.
    pub fn count(&self) -> i32 {
        // SAFETY: the list is open for as long as `self.query`.
        unsafe { self.api().get_server_count(self.handle.0) }.max(0)
    }

    pub fn item(&self, index: i32) -> Option<gameserveritem_t> {
        if !(0..self.count()).contains(&index) {
            return None;
        }
        // SAFETY: the list is open, the index is in range, and the item is copied before Steam can change it.
        unsafe {
            let item = NonNull::new(self.api().get_server_details(self.handle.0, index))?;
            Some(item.read_unaligned())
        }
    }

    /// Has Steam ask every server again. It ends with another `Complete`.
    pub fn ask_all_again(&self) {
        // SAFETY: the list is open.
        unsafe { self.api().refresh_query(self.handle.0) };
    }

    /// Returns false if Steam will not ask that server again.
    pub fn ask_again(&self, index: i32) -> bool {
        let can_ask = self
            .item(index)
            .is_some_and(|item| item.m_bDoNotRefresh == 0);
        if can_ask {
            // SAFETY: the list is open, and has an item at this index.
            unsafe { self.api().refresh_server(self.handle.0, index) };
        }
        can_ask
    }
}
