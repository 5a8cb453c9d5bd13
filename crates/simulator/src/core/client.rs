//! One player's Steam client, and the contract of the features that make it up.

use super::{
    AppOptions, Error, Result, World,
    activity::Activity,
    dispatch::Dispatch,
    entry::{NextGameCall, Wait},
    faults::Faults,
    quirks::Quirks,
};
use crate::features::{self, FEATURES};
use std::{
    collections::BTreeMap,
    num::NonZeroU32,
    time::{Duration, SystemTime},
};
use steam_macros::app_options;

type Hook = fn(&mut Client) -> Result<()>;

/// A part of Steam: its tables, and the hooks through which it hears what happens.
pub struct Feature {
    /// SQL that creates its tables in a new world.
    pub tables: &'static str,
    /// Whether `start`, `stop`, `frame` and `connection_changed` also run for a game server.
    pub runs_on_server: bool,
    /// Takes its options out of `simulate({ app })`.
    pub configure: fn(&mut Client, &mut AppOptions) -> Result<()>,
    /// The game has called `init`.
    pub start: Hook,
    /// The game has shut down.
    pub stop: Hook,
    /// Runs on every turn of the pump, so it must be cheap when there is nothing to do.
    pub frame: Hook,
    /// The client has gone offline or come back.
    pub connection_changed: Hook,
    /// A game server can reach Steam again, or no longer can.
    pub reachability_changed: Hook,
    /// The client is about to lose its session with Steam's servers. The world still has the
    /// player in everything that they had joined.
    pub going_offline: Hook,
    /// Steam's servers have lost a player's game, which may be another process's or a scripted
    /// one. Runs inside a transaction.
    pub player_disconnected: fn(&Client, user: u64, app: u32) -> Result<()>,
    /// The player is now in the same place as another, such as a lobby.
    pub player_met: fn(&mut Client, user: u64) -> Result<()>,
    /// A notice has reached this game, as JSON. Every feature gets it, and acts on its own kinds.
    pub notice_received: fn(&mut Client, body: &str) -> Result<()>,
    /// The handles that the game holds and must free, by kind.
    pub open_handles: fn(&Client) -> Vec<(&'static str, usize)>,
    /// Whether something other than a callback is on its way, and due within this time.
    pub has_traffic: fn(&Client, Duration) -> bool,
    /// The world is about to be emptied. Removes the files that its rows stand for, and no others:
    /// the folder may be the user's own.
    pub erase_files: Hook,
}

impl Feature {
    pub const NONE: Self = Self {
        tables: "",
        runs_on_server: false,
        configure: |_, _| Ok(()),
        start: |_| Ok(()),
        stop: |_| Ok(()),
        frame: |_| Ok(()),
        connection_changed: |_| Ok(()),
        reachability_changed: |_| Ok(()),
        going_offline: |_| Ok(()),
        player_disconnected: |_, _, _| Ok(()),
        player_met: |_, _| Ok(()),
        notice_received: |_, _| Ok(()),
        open_handles: |_| Vec::new(),
        has_traffic: |_, _| false,
        erase_files: |_| Ok(()),
    };

    /// Calls a hook of every feature, and stops at the first error. This is how a lower feature
    /// reaches the higher ones.
    pub fn for_each(call_hook: impl FnMut(&Feature) -> Result<()>) -> Result<()> {
        FEATURES.iter().try_for_each(call_hook)
    }
}

#[app_options(Client)]
struct Options {
    /// The game's app id. Default: 480, which comes with Spacewar's stats, achievements and leaderboards.
    app_id: Option<NonZeroU32>,
}

/// One player's Steam client, or the part of Steam that runs inside a game server. Every model and every control gets it.
pub struct Client {
    pub world: World,
    pub app_id: u32,
    /// False if the app is Spacewar only by default.
    pub is_app_chosen: bool,
    /// The player's Steam id, or that with which a game server has logged on.
    pub user: u64,
    pub is_server: bool,
    /// A game server is online only while it is logged on.
    pub online: bool,
    /// For a game server: whether it could log on.
    pub can_reach_steam: bool,
    /// Seeded by `options.seed`. Nothing else that a test can see may be left to chance.
    pub random: fastrand::Rng,
    pub dispatch: Dispatch,
    pub features: features::State,
    /// What was odd in the game's files. `simulate()` emits these.
    pub warnings: Vec<String>,
    pub quirks: Quirks,
    pub activity: Activity,
    pub(super) is_running: bool,
    /// The game is between `init` and `shutdown`.
    pub(super) has_session: bool,
    pub(super) clock_offset: Duration,
    pub(super) faults: Faults,
    pub(super) blocking: super::blocking::Blocking,
    pub(super) call_counts: BTreeMap<&'static str, u64>,
    /// Set by the model that has just run. See [`Client::block_until`].
    pub(super) wait: Option<Wait>,
    /// Set by the model that has just run. See [`Client::call_game`].
    pub(super) next_game_call: Option<NextGameCall>,
    last_handle: u64,
}

impl Client {
    pub const SPACEWAR: u32 = 480;
    /// The name of a client that only watches the world. No player can have it, for its NUL.
    const WATCHER: &str = "\0watcher";
    /// The name of a client that is for a game server.
    const SERVER: &str = "\0server";
    /// The `user` of a watcher, and of a game server that has not logged on.
    pub const NOBODY: u64 = 0;

    pub fn new(world: World, user: &str, seed: u64, mut app: AppOptions) -> Result<Self> {
        let options: Options = app.read()?;
        let mut client = Self {
            app_id: options.app_id.map_or(Self::SPACEWAR, NonZeroU32::get),
            is_app_chosen: options.app_id.is_some(),
            user: match user {
                Self::WATCHER | Self::SERVER => Self::NOBODY,
                _ => world.player(user)?,
            },
            world,
            is_server: user == Self::SERVER,
            online: user != Self::SERVER,
            can_reach_steam: true,
            random: fastrand::Rng::with_seed(seed),
            dispatch: Dispatch::default(),
            features: features::State::default(),
            warnings: Vec::new(),
            is_running: true,
            has_session: false,
            blocking: Default::default(),
            clock_offset: Duration::ZERO,
            faults: Faults::default(),
            call_counts: BTreeMap::new(),
            quirks: Quirks::default(),
            activity: Activity::default(),
            wait: None,
            next_game_call: None,
            last_handle: 0,
        };
        for feature in FEATURES {
            (feature.configure)(&mut client, &mut app)?;
        }
        app.check_all_read()?;
        Ok(client)
    }

    pub(super) fn run_hooks(&mut self, hook: fn(&Feature) -> Hook) -> Result<()> {
        for feature in FEATURES {
            if feature.runs_on_server || !self.is_server {
                hook(feature)(self)?;
            }
        }
        Ok(())
    }

    pub(super) fn check_idle(&self) -> Result<()> {
        if self.has_session {
            let cure = "the game is still running. Call steam.shutdown() first.";
            return Err(Error::new("InvalidState", cure));
        }
        Ok(())
    }

    /// False once the simulated Steam has been killed.
    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// Seconds since 1970 on the simulator's clock.
    pub fn now(&self) -> i64 {
        (SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default() + self.clock_offset).as_secs() as i64
    }

    /// For timeouts: never goes back, and follows `advanceTime`.
    pub fn instant(&self) -> std::time::Instant {
        std::time::Instant::now() + self.clock_offset
    }

    /// A number that no other handle has had. It is above 2^53, so that a trip through a double would spoil it.
    pub fn new_handle(&mut self) -> u64 {
        self.last_handle += 1;
        (1 << 60) + self.last_handle
    }
}

/// Fills a C buffer, cutting the text where it must, as Steam does: even inside a character.
pub fn fill_text<T: Copy + Default + Byte>(buffer: &mut [T], text: &str) {
    fill_bytes(buffer, text.as_bytes());
}

/// Like [`fill_text`], for text that need not be UTF-8.
pub fn fill_bytes<T: Copy + Default + Byte>(buffer: &mut [T], text: &[u8]) {
    buffer.fill(T::default());
    let room = buffer.len().saturating_sub(1);
    for (slot, &byte) in buffer.iter_mut().zip(text.iter().take(room)) {
        *slot = T::of(byte);
    }
}

/// C's `char`, which is signed on some systems and not on others.
pub trait Byte {
    fn of(byte: u8) -> Self;
}

impl Byte for u8 {
    fn of(byte: u8) -> Self {
        byte
    }
}

impl Byte for i8 {
    fn of(byte: u8) -> Self {
        byte as Self
    }
}
