//! Players' stats and achievements. Steam may unload them at any time, so each call fetches them anew.

use crate::{
    managers::shared::{Stat, player},
    runtime::*,
};
use std::collections::HashMap;
use steam_abi::{EResult, interfaces::GameServerStats};

type Name = Text<1, 127>;

const WHO_MAY_WRITE: &str = "A server may change it only if Steamworks says that game servers set it, \
    and lists this server's address among the official ones.";

#[derive(FromJs)]
pub struct RateSample {
    /// How much was done, such as the metres travelled.
    count: f64,
    /// How long that took, in the unit of the stat's window.
    duration: f64,
}

#[derive(FromJs, Default)]
pub struct PlayerStatChanges {
    /// New values of stats.
    set: Option<Record<Name, f64>>,
    /// Amounts to add to stats.
    add: Option<Record<Name, f64>>,
    /// New samples for stats that are average rates.
    average_rates: Option<Record<Name, RateSample>>,
    /// Achievements to unlock.
    unlock: Option<Vec<Name>>,
    /// Achievements to lock again.
    clear: Option<Vec<Name>>,
}

#[derive(Default)]
struct Queues(HashMap<u64, Queue>);

/// One player's stats in Steam's memory. No other call touches them meanwhile.
struct Fetched {
    api: GameServerStats,
    user: u64,
    _turn: Turn,
}

/// What an achievement or a stat is, or is to become.
#[derive(Clone, Copy)]
enum Entry {
    Stat(Stat),
    Achievement(bool),
}

impl Fetched {
    /// Fetches the stats, and does `work` on them.
    async fn then<T>(
        steam: &Steam,
        steam_id: Id,
        work: impl Fn(&Self) -> Result<T>,
    ) -> Result<(Self, T)> {
        let (api, user) = (*steam.game_server_stats, player(steam_id)?);
        let queue = {
            let mut queues = steam.state::<Queues>();
            queues.0.retain(|_, queue| !queue.is_unused());
            queues.0.entry(user).or_default().clone()
        };
        let fetched = Self {
            api,
            user,
            _turn: queue.turn().await,
        };
        fetched.request(steam).await?;
        let outcome = match work(&fetched) {
            // Steam unloads the stats of a player who leaves, which may have happened while they were on their way.
            Err(error) if error.code == "NotFound" => {
                fetched.request(steam).await?;
                work(&fetched)
            }
            outcome => outcome,
        };
        Ok((fetched, outcome?))
    }

    async fn request(&self, steam: &Steam) -> Result<()> {
        match steam
            .call(|| self.api.request_user_stats(self.user))
            .await?
            .m_eResult
        {
            // The player has no stats yet, and this may be the call that gives them their first.
            EResult::Fail => Ok(()),
            result => check(result, "the player's stats were not fetched"),
        }
    }

    fn unknown(&self, kind: &str, name: &Name) -> Error {
        Error::not_found(format!(
            "Steam has no {kind} {name} for {}. Check its API name in Steamworks, that the change there is \
             published, and that the player owns the game.",
            self.user
        ))
    }

    fn stat(&self, name: &Name) -> Result<Stat> {
        let stat = Stat::read_with(
            |value| self.api.get_user_stat_int32(self.user, name, value),
            |value| self.api.get_user_stat_float(self.user, name, value),
        );
        stat.ok_or_else(|| self.unknown("stat", name))
    }

    fn is_unlocked(&self, name: &Name) -> Result<bool> {
        let mut is_unlocked = false;
        if !self
            .api
            .get_user_achievement(self.user, name, &mut is_unlocked)
        {
            return Err(self.unknown("achievement", name));
        }
        Ok(is_unlocked)
    }

    fn write(&self, name: &Name, entry: Entry) -> bool {
        let Self { api, user, .. } = *self;
        match entry {
            Entry::Stat(Stat::Integer(value)) => api.set_user_stat_int32(user, name, value),
            Entry::Stat(Stat::Float(value)) => api.set_user_stat_float(user, name, value),
            Entry::Achievement(true) => api.set_user_achievement(user, name),
            Entry::Achievement(false) => api.clear_user_achievement(user, name),
        }
    }

    /// Checks every change before any is made. Returns each name with what it is, and what it is to become.
    fn plan<'a>(&self, changes: &'a PlayerStatChanges) -> Result<Vec<(&'a Name, Entry, Entry)>> {
        let mut steps: Vec<(&Name, Entry, Entry)> = Vec::new();
        for (place, numbers, is_relative) in [
            ("changes.set", &changes.set, false),
            ("changes.add", &changes.add, true),
        ] {
            for (name, number) in numbers.iter().flat_map(|numbers| &numbers.0) {
                if steps.iter().any(|(earlier, ..)| *earlier == name) {
                    return Err(Error::invalid(format!(
                        "changes has {name} in both set and add."
                    )));
                }
                let before = self.stat(name)?;
                let value = if is_relative {
                    before.value() + number
                } else {
                    *number
                };
                steps.push((
                    name,
                    Entry::Stat(before),
                    Entry::Stat(before.changed_to(value, name, place)?),
                ));
            }
        }
        for (names, is_unlocked) in [(&changes.unlock, true), (&changes.clear, false)] {
            for name in names.iter().flatten() {
                steps.push((
                    name,
                    Entry::Achievement(self.is_unlocked(name)?),
                    Entry::Achievement(is_unlocked),
                ));
            }
        }
        for (name, sample) in changes.average_rates.iter().flat_map(|rates| &rates.0) {
            self.stat(name)?;
            if sample.duration <= 0.0 || !(sample.count as f32).is_finite() {
                return Err(Error::invalid(format!(
                    "changes.averageRates needs a duration above 0 and a count that fits 32 bits for {name}."
                )));
            }
        }
        Ok(steps)
    }

    fn apply(&self, changes: &PlayerStatChanges) -> Result<()> {
        let steps = self.plan(changes)?;
        // Steam may store what is in its memory when the player leaves, so half a change must not stay there.
        let refusal = |refused: &Name, done: usize| {
            for (name, before, _) in steps[..done].iter().rev() {
                self.write(name, *before);
            }
            Error::refused(format!("Steam did not change {refused}.")).hint(WHO_MAY_WRITE)
        };
        for (index, (name, _, after)) in steps.iter().enumerate() {
            if !self.write(name, *after) {
                return Err(refusal(name, index));
            }
        }
        // Last, since a sample cannot be taken back.
        for (name, sample) in changes.average_rates.iter().flat_map(|rates| &rates.0) {
            if !self.api.update_user_avg_rate_stat(
                self.user,
                name,
                sample.count as f32,
                sample.duration,
            ) {
                return Err(refusal(name, steps.len()).hint("Is it an average rate?"));
            }
        }
        Ok(())
    }

    async fn store(self, steam: &Steam) -> Result<()> {
        let result = steam
            .call(|| self.api.store_user_stats(self.user))
            .await?
            .m_eResult;
        check(result, "the player's stats were not all stored").map_err(|error| match result {
            EResult::InvalidParam => {
                error.hint("A stat broke one of its rules, and has its old value. Read them again.")
            }
            EResult::AccessDenied => error.hint(WHO_MAY_WRITE),
            _ => error,
        })
    }
}

/// Reads and writes the stats of any player, also those that only a server may set.
#[manager("stats")]
impl Stats {
    /// Fetches some of a player's stats.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @throws `NoConnection` while the server is not logged on.
    pub async fn get(steam: &Steam, steam_id: Id, names: Vec<Name>) -> Result<Record<String, f64>> {
        let read_all = |fetched: &Fetched| {
            let read = |name: &Name| Ok((name.as_str().into_owned(), fetched.stat(name)?.value()));
            names.iter().map(read).collect::<Result<_>>()
        };
        let (_, values) = Fetched::then(steam, steam_id, read_all).await?;
        Ok(Record(values))
    }

    /// Changes a player's stats and achievements, and stores them together. Calls for one player run in
    /// order.
    ///
    /// @throws `NotFound` for an unknown name. Nothing is stored then.
    /// @throws `Refused` for a name that this server may not set. Nothing is stored then.
    /// @throws `InvalidParam` if a stat broke one of its rules, such as its maximum.
    /// @example
    /// ```js
    /// await server.stats.update(steamId, { add: { NumWins: 1 }, unlock: ['ACH_WIN_ONE_GAME'] })
    /// ```
    #[lands]
    pub async fn update(
        steam: &Steam,
        steam_id: Id,
        changes: Exact<PlayerStatChanges>,
    ) -> Result<()> {
        let (fetched, ()) = Fetched::then(steam, steam_id, |it| it.apply(&changes.0)).await?;
        fetched.store(steam).await
    }
}

/// Reads and writes the achievements of any player, also those that only a server may set.
#[manager("achievements")]
impl Achievements {
    /// Returns true if a player has unlocked an achievement.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @throws `NoConnection` while the server is not logged on.
    pub async fn is_unlocked(steam: &Steam, steam_id: Id, name: Name) -> Result<bool> {
        let (_, is_unlocked) = Fetched::then(steam, steam_id, |it| it.is_unlocked(&name)).await?;
        Ok(is_unlocked)
    }

    /// Unlocks an achievement for a player, and stores it.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @throws `Refused` if this server may not set it.
    /// @throws `NoConnection` while the server is not logged on.
    #[lands]
    pub async fn unlock(steam: &Steam, steam_id: Id, name: Name) -> Result<()> {
        let changes = PlayerStatChanges {
            unlock: Some(vec![name]),
            ..Default::default()
        };
        Stats::update(steam, steam_id, Exact(changes)).await
    }

    /// Locks a player's achievement again, and stores that.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @throws `Refused` if this server may not set it.
    /// @throws `NoConnection` while the server is not logged on.
    #[lands]
    pub async fn clear(steam: &Steam, steam_id: Id, name: Name) -> Result<()> {
        let changes = PlayerStatChanges {
            clear: Some(vec![name]),
            ..Default::default()
        };
        Stats::update(steam, steam_id, Exact(changes)).await
    }
}
