use crate::prelude::*;
use std::collections::BTreeMap;

const MAX_BOARDS: u32 = 10_000;

#[derive(Clone)]
pub struct Board {
    pub id: i64,
    pub name: String,
    pub sort: ELeaderboardSortMethod,
    pub display: ELeaderboardDisplayType,
    pub is_trusted: bool,
    /// As of the last lookup, upload or download.
    pub entry_count: i32,
}

impl Board {
    /// Multiplied by this, a better score is a smaller one.
    pub fn direction(&self) -> i64 {
        if self.sort == ELeaderboardSortMethod::Ascending {
            1
        } else {
            -1
        }
    }
}

#[derive(Deserialize, Default, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Sort {
    Ascending = 1,
    #[default]
    Descending = 2,
}

#[derive(Deserialize, Default, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Display {
    #[default]
    Numeric = 1,
    Seconds = 2,
    Milliseconds = 3,
}

/// A leaderboard, as it is set up in Steamworks.
#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(title = "SimulatedLeaderboard")]
struct BoardOptions {
    /// The order of the scores. Default: `'descending'`.
    sort: Sort,
    /// How Steam shows a score. Default: `'numeric'`.
    display: Display,
    /// True if the game cannot upload scores to the leaderboard.
    trusted: bool,
}

#[app_options(Leaderboard)]
struct Options {
    /// The leaderboards that exist from the start, by name.
    leaderboards: BTreeMap<String, BoardOptions>,
}

const ADD: &str =
    "INSERT OR IGNORE INTO boards (app, name, sort, display, trusted) VALUES (?, ?, ?, ?, ?)";

pub fn configure(client: &mut Client, options: &mut AppOptions) -> Result<()> {
    let (world, app) = (&client.world, client.app_id);
    if app == Client::SPACEWAR {
        world.run(
            ADD,
            (
                app,
                "Feet Traveled",
                Sort::Descending as i32,
                Display::Numeric as i32,
                false,
            ),
        )?;
        world.run(
            ADD,
            (
                app,
                "Quickest Win",
                Sort::Ascending as i32,
                Display::Seconds as i32,
                false,
            ),
        )?;
    }
    for (name, board) in options.read::<Options>()?.leaderboards {
        let row = (
            app,
            &name,
            board.sort as i32,
            board.display as i32,
            board.trusted,
        );
        world.run(ADD, row)?;
        world.run(
            "UPDATE boards SET sort = ?3, display = ?4, trusted = ?5 WHERE app = ?1 AND name = ?2",
            row,
        )?;
    }
    Ok(())
}

pub fn load(client: &Client, name: &str) -> Result<Option<Board>> {
    let sql = "SELECT id, sort, display, trusted, (SELECT count(*) FROM scores WHERE board = boards.id) FROM boards WHERE app = ? AND name = ?";
    Ok(client.world.row(sql, (client.app_id, name))?.map(
        |(id, sort, display, is_trusted, entry_count)| Board {
            id,
            name: name.to_owned(),
            sort: ELeaderboardSortMethod(sort),
            display: ELeaderboardDisplayType(display),
            is_trusted,
            entry_count,
        },
    ))
}

/// Brings what the client knows of a board up to date, if it is online.
pub fn refresh(client: &mut Client, handle: u64) -> Result<Option<Board>> {
    let Some(known) = client
        .features
        .leaderboards
        .boards
        .get(&handle)
        .filter(|_| client.online)
    else {
        return Ok(None);
    };
    let board = load(client, &known.name)?;
    client
        .features
        .leaderboards
        .boards
        .extend(board.clone().map(|board| (handle, board)));
    Ok(board)
}

fn known<T: Default>(client: &Client, handle: u64, field: impl FnOnce(&Board) -> T) -> Result<T> {
    Ok(client
        .features
        .leaderboards
        .boards
        .get(&handle)
        .map(field)
        .unwrap_or_default())
}

impl UserStats {
    pub fn find_leaderboard(
        client: &mut Client,
        name: &str,
    ) -> Result<ApiCall<LeaderboardFindResult_t>> {
        let Some(board) = load(client, name)?.filter(|_| client.online) else {
            return Ok(client.answer(Default::default()));
        };
        let handle = (1 << 59) + board.id as u64;
        client.features.leaderboards.boards.insert(handle, board);
        Ok(client.answer(LeaderboardFindResult_t {
            m_hSteamLeaderboard: handle,
            m_bLeaderboardFound: 1,
        }))
    }

    pub fn find_or_create_leaderboard(
        client: &mut Client,
        name: &str,
        sort: ELeaderboardSortMethod,
        display: ELeaderboardDisplayType,
    ) -> Result<ApiCall<LeaderboardFindResult_t>> {
        let has_room = client
            .world
            .value("SELECT count(*) FROM boards WHERE app = ?", [client.app_id])?
            < Some(MAX_BOARDS);
        if client.online
            && has_room
            && (1..128).contains(&name.len())
            && sort.0 != 0
            && display.0 != 0
        {
            client
                .world
                .run(ADD, (client.app_id, name, sort.0, display.0, false))?;
        }
        Self::find_leaderboard(client, name)
    }

    pub fn get_leaderboard_name(client: &mut Client, handle: u64) -> Result<Option<String>> {
        known(client, handle, |board| board.name.clone()).map(Some)
    }

    pub fn get_leaderboard_entry_count(client: &mut Client, handle: u64) -> Result<i32> {
        known(client, handle, |board| board.entry_count)
    }

    pub fn get_leaderboard_sort_method(
        client: &mut Client,
        handle: u64,
    ) -> Result<ELeaderboardSortMethod> {
        known(client, handle, |board| board.sort)
    }

    pub fn get_leaderboard_display_type(
        client: &mut Client,
        handle: u64,
    ) -> Result<ELeaderboardDisplayType> {
        known(client, handle, |board| board.display)
    }
}
