//! The players of this process, and how a call finds the one that it is for.
//!
//! Each player's [`Client`] has a *seat*, and so has a game server's. Its number is also the client's pipe, and the address of each of its
//! interfaces, so most of Valve's functions name their seat themselves. The rest, such as `SteamAPI_InitFlat`
//! and `SteamAPI_IsSteamRunning`, take no such argument. They go to the seat that the calling thread named last:
//!
//! - `lib/runtime/seat.ts` names the seat before the addon starts or ends a session.
//! - A thread that has named none is the clock of the session that is starting. The addon starts one session at a
//!   time, and waits for its clock's first call.

use super::Client;
use parking_lot::Mutex;
use std::{cell::Cell, collections::BTreeMap};

/// Never 0, which is neither a pipe nor an interface.
pub type Seat = u32;

pub struct Seats {
    /// A seat is empty until `simulate()`, and after `close()`.
    clients: BTreeMap<Seat, Client>,
    last_made: Seat,
    last_started: Seat,
}

/// The one lock of the simulator.
pub static SEATS: Mutex<Seats> = Mutex::new(Seats {
    clients: BTreeMap::new(),
    last_made: 0,
    last_started: 1,
});

/// An object of which a seat can have many has its number above this many bits of its address.
const SEAT_BITS: u32 = 20;

thread_local!(static ADDRESSED: Cell<Option<Seat>> = const { Cell::new(None) });
thread_local!(static OBJECT: Cell<usize> = const { Cell::new(0) });

/// Sends this thread's calls to a seat, given as its number, its pipe or one of its interfaces.
pub fn direct_to(seat: usize) {
    ADDRESSED.set(Some(seat as Seat % (1 << SEAT_BITS)));
    OBJECT.set(seat >> SEAT_BITS);
}

/// For a model: the address of one of its seat's objects, such as a fake UDP port.
pub fn object_pointer<T>(number: usize) -> *mut T {
    std::ptr::without_provenance_mut(number << SEAT_BITS | current() as usize)
}

/// For a model of such an object's method: the object's number.
pub fn addressed_object() -> usize {
    OBJECT.get()
}

/// For a model: the seat of its client.
pub fn current() -> Seat {
    ADDRESSED.get().unwrap_or_default()
}

impl Seats {
    pub fn add(&mut self) -> Seat {
        self.last_made += 1;
        self.last_made
    }

    pub fn get(&mut self, seat: Seat) -> Option<&mut Client> {
        self.clients.get_mut(&seat)
    }

    /// The client that this thread's call is for.
    pub fn addressed(&mut self) -> Option<&mut Client> {
        let seat = ADDRESSED.get().unwrap_or(self.last_started);
        ADDRESSED.set(Some(seat));
        self.get(seat)
    }

    /// The client that this thread addresses has started a session.
    pub fn note_start(&mut self) {
        self.last_started = current();
    }

    /// Returns the client that was there. Closing its world takes time, so drop it after the lock.
    pub fn replace(&mut self, seat: Seat, client: Option<Client>) -> Option<Client> {
        match client {
            Some(client) => self.clients.insert(seat, client),
            None => self.clients.remove(&seat),
        }
    }
}
