//! The C++ objects through which Steam answers the browser's queries. Those answers are no ordinary callbacks.
//!
//! An object's first word points to a table of functions that take the object first. Valve's four classes have no
//! destructor and no overload, so every 64-bit compiler lays the table out in the order of the header.
//!
//! Valve does not say which thread calls them. So each only copies its arguments into a channel.

use super::item::ListedServer;
use std::{
    ffi::{CStr, c_char},
    ptr::NonNull,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
};
use steam_abi::*;
use tokio::sync::mpsc::{self, UnboundedReceiver, UnboundedSender};

#[repr(C)]
pub struct Object<R: Response> {
    table: &'static R::Table,
    sender: UnboundedSender<R>,
    /// Steam has ended a query to one server by itself.
    has_ended: AtomicBool,
}

/// What one of Valve's classes is told.
pub trait Response: Sized + Send + 'static {
    type Table: Sync + 'static;
    /// Valve's name for the class.
    type Class;
    const TABLE: &'static Self::Table;
}

impl<R: Response> Object<R> {
    /// It is in an `Arc` because Steam reads it through a pointer of its own, which a `Box` would forbid.
    pub fn new() -> (Arc<Self>, UnboundedReceiver<R>) {
        let (sender, receiver) = mpsc::unbounded_channel();
        let object = Self {
            table: R::TABLE,
            sender,
            has_ended: AtomicBool::new(false),
        };
        (Arc::new(object), receiver)
    }

    pub fn for_steam(self: &Arc<Self>) -> *mut R::Class {
        Arc::as_ptr(self).cast_mut().cast()
    }

    fn send(&self, response: R) {
        // It fails only if the call has been given up, and its query is about to be released.
        drop(self.sender.send(response));
    }

    /// The object may be freed as soon as it is marked, so the response goes by a sender of its own.
    fn send_last(&self, response: R) {
        let sender = self.sender.clone();
        self.has_ended.store(true, SeqCst);
        drop(sender.send(response));
    }
}

/// An object of any of the classes.
pub trait AnyObject: Send + Sync {
    fn has_ended(&self) -> bool;
}

impl<R: Response> AnyObject for Object<R> {
    fn has_ended(&self) -> bool {
        self.has_ended.load(SeqCst)
    }
}

/// # Safety
/// `text` is null or ends in a NUL.
unsafe fn copy_bytes(text: *const c_char) -> Vec<u8> {
    if text.is_null() {
        return Vec::new();
    }
    // SAFETY: not null, so the caller's promise holds.
    unsafe { CStr::from_ptr(text) }.to_bytes().to_vec()
}

/// A number is a server's index in the list.
pub enum ListResponse {
    Answered(i32),
    Silent(i32),
    Complete,
}

#[repr(C)]
pub struct ListTable {
    responded: extern "C" fn(&Object<ListResponse>, HServerListRequest, i32),
    failed: extern "C" fn(&Object<ListResponse>, HServerListRequest, i32),
    complete: extern "C" fn(&Object<ListResponse>, HServerListRequest, EMatchMakingServerResponse),
}

impl Response for ListResponse {
    type Table = ListTable;
    type Class = ISteamMatchmakingServerListResponse;
    const TABLE: &ListTable = &ListTable {
        responded: Self::responded,
        failed: Self::failed,
        complete: Self::complete,
    };
}

impl ListResponse {
    extern "C" fn responded(this: &Object<Self>, _: HServerListRequest, index: i32) {
        this.send(Self::Answered(index));
    }

    extern "C" fn failed(this: &Object<Self>, _: HServerListRequest, index: i32) {
        this.send(Self::Silent(index));
    }

    /// The last argument tells an empty list from one whose servers are all silent. Both give no servers.
    extern "C" fn complete(
        this: &Object<Self>,
        _: HServerListRequest,
        _: EMatchMakingServerResponse,
    ) {
        this.send(Self::Complete);
    }
}

/// `None` if the server did not answer.
pub struct PingResponse(pub Option<ListedServer>);

#[repr(C)]
pub struct PingTable {
    responded: unsafe extern "C" fn(&Object<PingResponse>, NonNull<gameserveritem_t>),
    failed: extern "C" fn(&Object<PingResponse>),
}

impl Response for PingResponse {
    type Table = PingTable;
    type Class = ISteamMatchmakingPingResponse;
    const TABLE: &PingTable = &PingTable {
        responded: Self::responded,
        failed: Self::failed,
    };
}

impl PingResponse {
    unsafe extern "C" fn responded(this: &Object<Self>, item: NonNull<gameserveritem_t>) {
        // SAFETY: it is a C++ reference, which is valid during this call.
        let item = unsafe { item.read_unaligned() };
        this.send_last(Self(Some(ListedServer::new(&item))));
    }

    extern "C" fn failed(this: &Object<Self>) {
        this.send_last(Self(None));
    }
}

/// A server's players and its rules both come one at a time.
pub enum Entry<T> {
    Next(T),
    Failed,
    Complete,
}

#[repr(C)]
pub struct EntryTable<T, Next>
where
    Entry<T>: Response,
{
    next: Next,
    failed: extern "C" fn(&Object<Entry<T>>),
    complete: extern "C" fn(&Object<Entry<T>>),
}

impl<T> Entry<T>
where
    Self: Response,
{
    extern "C" fn failed(this: &Object<Self>) {
        this.send_last(Self::Failed);
    }

    extern "C" fn complete(this: &Object<Self>) {
        this.send_last(Self::Complete);
    }
}

pub struct Player {
    pub name: Vec<u8>,
    pub score: i32,
    pub seconds: f32,
}

impl Response for Entry<Player> {
    type Table = EntryTable<Player, unsafe extern "C" fn(&Object<Self>, *const c_char, i32, f32)>;
    type Class = ISteamMatchmakingPlayersResponse;
    const TABLE: &Self::Table = &EntryTable {
        next: add_player,
        failed: Self::failed,
        complete: Self::complete,
    };
}

unsafe extern "C" fn add_player(
    this: &Object<Entry<Player>>,
    name: *const c_char,
    score: i32,
    seconds: f32,
) {
    // SAFETY: Steam passes a C string.
    let name = unsafe { copy_bytes(name) };
    this.send(Entry::Next(Player {
        name,
        score,
        seconds,
    }));
}

pub struct Rule {
    pub key: Vec<u8>,
    pub value: Vec<u8>,
}

impl Response for Entry<Rule> {
    type Table =
        EntryTable<Rule, unsafe extern "C" fn(&Object<Self>, *const c_char, *const c_char)>;
    type Class = ISteamMatchmakingRulesResponse;
    const TABLE: &Self::Table = &EntryTable {
        next: add_rule,
        failed: Self::failed,
        complete: Self::complete,
    };
}

unsafe extern "C" fn add_rule(
    this: &Object<Entry<Rule>>,
    key: *const c_char,
    value: *const c_char,
) {
    // SAFETY: Steam passes two C strings.
    let (key, value) = unsafe { (copy_bytes(key), copy_bytes(value)) };
    this.send(Entry::Next(Rule { key, value }));
}
