use super::{Name, answers, fetch_player, store, unknown};
use crate::{managers::shared::Stat, runtime::*};

pub fn read(steam: &Steam, name: &Name) -> Option<Stat> {
    let api = steam.user_stats;
    Stat::read_with(
        |value| api.get_stat_int32(name, value),
        |value| api.get_stat_float(name, value),
    )
}

fn find(steam: &Steam, name: &Name) -> Result<Stat> {
    read(steam, name).ok_or_else(|| unknown(steam, "stat", name))
}

fn write(steam: &Steam, name: &Name, current: Stat, value: f64, argument: &str) -> Result<()> {
    let accepted = match current.changed_to(value, name, argument)? {
        Stat::Integer(value) => steam.user_stats.set_stat_int32(name, value),
        Stat::Float(value) => steam.user_stats.set_stat_float(name, value),
    };
    if !accepted {
        return Err(Error::refused(format!(
            "Steam did not set {name} to {value}. Only a server may set it, or the value breaks one of its rules, \
             or it is an average rate, which takes updateAverageRate."
        )));
    }
    if read(steam, name) != Some(current) {
        store::mark_stat_changed(steam);
    }
    Ok(())
}

/// The kind of number that a stat holds. An average rate is a `'float'`.
#[derive(Choice, Clone, Copy)]
pub enum StatValueType {
    Integer,
    Float,
}

#[derive(FromJs)]
pub struct ResetOptions {
    /// Also locks every achievement. Default: false.
    #[js(default)]
    achievements: bool,
}

fn check_reset(is_reset: bool) -> Result<()> {
    if is_reset {
        return Ok(());
    }
    Err(Error::refused(
        "Steam reset nothing. Does the app have published stats? On the simulator, give app.schema.",
    ))
}

/// Stats: numbers that Steam keeps for each player, such as games won. They can be read as soon as `init`
/// returns.
#[manager("stats")]
impl Stats {
    /// Returns the value of one of the player's stats, whether it is an integer, a float or an average rate.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @example
    /// ```js
    /// const wins = steam.stats.get('NumWins')
    /// ```
    pub fn get(steam: &Steam, name: Name) -> Result<f64> {
        Ok(find(steam, &name)?.value())
    }

    /// Returns whether a stat holds an integer or a float.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    pub fn get_type(steam: &Steam, name: Name) -> Result<StatValueType> {
        Ok(match find(steam, &name)? {
            Stat::Integer(_) => StatValueType::Integer,
            Stat::Float(_) => StatValueType::Float,
        })
    }

    /// Changes a stat in memory. `store` or `shutdown` sends it to Steam's servers. A float stat keeps 32
    /// bits.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @throws `Refused` if only a server may set it, the value breaks one of its rules, or it is an average
    /// rate.
    /// @example
    /// ```js
    /// steam.stats.set('FeetTraveled', feet)
    /// await steam.stats.store()
    /// ```
    pub fn set(steam: &Steam, name: Name, value: f64) -> Result<()> {
        write(steam, &name, find(steam, &name)?, value, "value")
    }

    /// Adds `amount` to a stat in memory, and returns the new value. The default amount is 1. `store` or
    /// `shutdown` sends it to Steam's servers.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @throws `Refused` for the same reasons as `set`.
    /// @example
    /// ```js
    /// const wins = steam.stats.increment('NumWins')
    /// if (wins >= 100) await steam.achievements.unlock('ACH_WIN_100_GAMES')
    /// ```
    pub fn increment(steam: &Steam, name: Name, amount: Option<f64>) -> Result<f64> {
        let current = find(steam, &name)?;
        write(
            steam,
            &name,
            current,
            current.value() + amount.unwrap_or(1.0),
            "amount",
        )?;
        Self::get(steam, name)
    }

    /// Adds a period of play to a stat that is an average rate, such as points per hour, and returns the new
    /// rate. `count` is how much happened in `duration`, which is in the unit of the stat's window in
    /// Steamworks.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @throws `Refused` if it is not an average rate, or only a server may set it.
    pub fn update_average_rate(
        steam: &Steam,
        name: Name,
        count: f32,
        duration: f64,
    ) -> Result<f64> {
        find(steam, &name)?;
        if duration <= 0.0 {
            return Err(Error::invalid(format!(
                "duration must be above 0, but is {duration}."
            )));
        }
        if !steam
            .user_stats
            .update_avg_rate_stat(&name, count, duration)
        {
            return Err(Error::refused(format!(
                "Steam did not update {name}. It must be an AVGRATE stat that the game may set. \
                 On the simulator, give it type: 'averageRate' in app.stats."
            )));
        }
        store::mark_stat_changed(steam);
        Self::get(steam, name)
    }

    /// Resets all of the player's stats to their defaults, also on Steam's servers. Use it for testing.
    ///
    /// @throws `Refused` if the game has no published stats.
    pub async fn reset(steam: &Steam, options: ResetOptions) -> Result<()> {
        let reset = store::in_turn(steam, store::Kind::Store, move |steam| {
            steam.user_stats.reset_all_stats(options.achievements)
        });
        check_reset(reset.await?)
    }

    /// Resets the stats like `reset`, but blocks until those in memory are reset, and does not wait for
    /// Steam's servers. If the servers refuse, `storeFailed` is emitted.
    ///
    /// @throws `Refused` if the game has no published stats.
    pub fn reset_sync(steam: &Steam, options: ResetOptions) -> Result<()> {
        // Nobody waits for the answer, but it must not be taken for a store's.
        drop(answers::expect(steam, true));
        let is_reset = steam.user_stats.reset_all_stats(options.achievements);
        if !is_reset {
            answers::expect_none(steam);
        }
        check_reset(is_reset)
    }

    /// Fetches some of another player's stats from Steam's servers, by their names.
    ///
    /// @throws `NotFound` if the game has no stat with that API name.
    /// @throws `Fail` if they have never played the game, or their profile is private.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_for_user(
        steam: &Steam,
        steam_id: Id,
        names: Vec<Name>,
    ) -> Result<Record<String, f64>> {
        fetch_player(steam, steam_id).await?;
        let (api, player) = (steam.user_stats, steam_id.0);
        let read = |name: &Name| {
            let stat = Stat::read_with(
                |it| api.get_user_stat_int32(player, name, it),
                |it| api.get_user_stat_float(player, name, it),
            );
            match stat {
                Some(stat) => Ok((name.as_str().into_owned(), stat.value())),
                None => Err(find(steam, name)
                    .err()
                    .unwrap_or_else(|| Error::io("Steam dropped the player's stats. Try again."))),
            }
        };
        names.iter().map(read).collect::<Result<_>>().map(Record)
    }
}
