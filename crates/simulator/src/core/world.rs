//! All that lasts: one SQLite database, shared by every process that opens the same folder.

use super::{Error, Result};
use crate::features::{ADDED_IN_FORMAT_2, ADDED_IN_FORMAT_3, FEATURES};
use parking_lot::Mutex;
use rusqlite::{Connection, ErrorCode, OptionalExtension, Params, Row, config::DbConfig};
use std::{
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

/// `PRAGMA user_version`. A change to a released table needs the next number, and a migration in `prepare`.
const FORMAT: u32 = 3;
/// `PRAGMA application_id`: "SWNS".
const APPLICATION_ID: u32 = 0x5357_4e53;
const FIRST_STEAM_ID: u64 = 76_561_197_960_287_931;
const BUSY_TIMEOUT: Duration = Duration::from_secs(30);

pub const TABLES: &str = "
    CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, level INTEGER NOT NULL DEFAULT 1);
";

pub struct World {
    db: Connection,
    dir: PathBuf,
    _use: Use,
}

/// The folder of each world that is open in this process, once for each of its players.
static IN_USE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// An entry of [`IN_USE`].
struct Use(PathBuf);

impl Use {
    /// Only the first use reads the header. On Unix, closing a file drops all of the process's locks on it,
    /// and with them those that SQLite holds for the other players.
    fn begin(dir: &Path, file: &Path) -> Result<Self> {
        let dir = fs::canonicalize(dir).unwrap_or_else(|_| dir.to_owned());
        let mut in_use = IN_USE.lock();
        if !in_use.contains(&dir) {
            check_header(file)?;
        }
        in_use.push(dir.clone());
        Ok(Self(dir))
    }
}

impl Drop for Use {
    fn drop(&mut self) {
        let mut in_use = IN_USE.lock();
        if let Some(index) = in_use.iter().position(|dir| *dir == self.0) {
            in_use.swap_remove(index);
        }
    }
}

fn check_format(file: &Path, application: u32, format: u32) -> Result<()> {
    let file = file.display();
    if (application, format) != (0, 0) && application != APPLICATION_ID {
        Err(Error::invalid(format!(
            "{file} is not a simulator world, and was left untouched. Choose another dir."
        )))
    } else if format > FORMAT {
        let problem = format!(
            "{file} is a world of format {format}, and this version reads up to format {FORMAT}"
        );
        Err(Error::new(
            "VersionMismatch",
            format!(
                "{problem}. It was left untouched. Update steamworks-napi, or choose another dir."
            ),
        ))
    } else {
        Ok(())
    }
}

/// Even opening a database can write beside it, so a foreign one is first told by its header.
fn check_header(file: &Path) -> Result<()> {
    // From SQLite's file format.
    const USER_VERSION_AT: usize = 60;
    const APPLICATION_ID_AT: usize = 68;

    let mut header = [0; 100];
    let read = File::open(file).and_then(|mut file| file.read_exact(&mut header));
    if read.is_err() {
        // It is missing or has no header yet, so SQLite decides.
        return Ok(());
    }
    let number = |at: usize| {
        u32::from_be_bytes([header[at], header[at + 1], header[at + 2], header[at + 3]])
    };
    check_format(file, number(APPLICATION_ID_AT), number(USER_VERSION_AT))
}

impl World {
    pub fn open(dir: &Path) -> Result<Self> {
        let file = dir.join("world.sqlite");
        let open = || -> Result<Self> {
            fs::create_dir_all(dir)?;
            let world = Self {
                _use: Use::begin(dir, &file)?,
                db: Connection::open(&file)?,
                dir: dir.to_owned(),
            };
            world.prepare(&file)?;
            Ok(world)
        };
        open().map_err(|error| match error.code {
            "IoFailure" => Error::new(error.code, format!("{}: {}", file.display(), error.message)),
            _ => error,
        })
    }

    pub fn dir(&self) -> &Path {
        &self.dir
    }

    fn prepare(&self, file: &Path) -> Result<()> {
        let pragma = |name| {
            self.db
                .pragma_query_value(None, name, |row| row.get::<_, u32>(0))
        };
        self.db.busy_timeout(BUSY_TIMEOUT)?;
        self.db.set_prepared_statement_cache_capacity(256);
        // The format may stand only in the log so far, which a refusal must not fold into the file.
        self.db
            .set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
        check_format(file, pragma("application_id")?, pragma("user_version")?)?;
        self.db
            .set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        self.use_write_ahead_log()?;
        self.transaction(|| {
            let format = pragma("user_version")?;
            if format == 0 {
                for feature in FEATURES {
                    self.db.execute_batch(feature.tables)?;
                }
                self.db
                    .pragma_update(None, "application_id", APPLICATION_ID)?;
            }
            for (next, additions) in [(2, ADDED_IN_FORMAT_2), (3, ADDED_IN_FORMAT_3)] {
                if format < next {
                    self.db.execute_batch(&additions.concat())?;
                    self.db.pragma_update(None, "user_version", next)?;
                }
            }
            Ok(())
        })
    }

    /// With the log, a commit survives `kill -9` without waiting for the disk.
    fn use_write_ahead_log(&self) -> Result<()> {
        let started = Instant::now();
        loop {
            // SQLite does not wait for this lock itself, and processes that start together all want it.
            match self
                .db
                .execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")
            {
                Err(error)
                    if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy)
                        && started.elapsed() < BUSY_TIMEOUT =>
                {
                    std::thread::sleep(Duration::from_millis(5));
                }
                outcome => return Ok(outcome?),
            }
        }
    }

    /// Takes the write lock at once, so that no other process changes what `work` reads. It may nest.
    pub fn transaction<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if !self.db.is_autocommit() {
            return work();
        }
        let transaction = rusqlite::Transaction::new_unchecked(
            &self.db,
            rusqlite::TransactionBehavior::Immediate,
        )?;
        let outcome = work()?;
        transaction.commit()?;
        Ok(outcome)
    }

    /// Returns the number of rows changed.
    pub fn run(&self, sql: &str, values: impl Params) -> Result<usize> {
        Ok(self.db.prepare_cached(sql)?.execute(values)?)
    }

    /// The first row, as a tuple.
    pub fn row<T: for<'a> TryFrom<&'a Row<'a>, Error = rusqlite::Error>>(
        &self,
        sql: &str,
        values: impl Params,
    ) -> Result<Option<T>> {
        Ok(self
            .db
            .prepare_cached(sql)?
            .query_row(values, |row| row.try_into())
            .optional()?)
    }

    pub fn rows<T: for<'a> TryFrom<&'a Row<'a>, Error = rusqlite::Error>>(
        &self,
        sql: &str,
        values: impl Params,
    ) -> Result<Vec<T>> {
        Ok(self
            .db
            .prepare_cached(sql)?
            .query_map(values, |row| row.try_into())?
            .collect::<rusqlite::Result<_>>()?)
    }

    /// Differs once this process or another has written anything.
    pub fn version(&self) -> Result<(u64, i64)> {
        Ok((
            self.db.total_changes(),
            self.value("PRAGMA data_version", [])?.unwrap_or(0),
        ))
    }

    /// A part of a row's `data`, without loading the rest as `substr` would.
    pub fn read_part(
        &self,
        table: &str,
        row: i64,
        offset: usize,
        length: usize,
    ) -> Result<Vec<u8>> {
        let blob = self.db.blob_open("main", table, "data", row, true)?;
        let mut part = vec![0; length.min(blob.len().saturating_sub(offset))];
        blob.read_at(&mut part, offset)?;
        Ok(part)
    }

    /// Writes over a row's `data`, which has its length already. Unlike a bound value, this is not copied in memory.
    pub fn fill(&self, table: &str, row: i64, mut source: impl std::io::Read) -> Result<()> {
        let mut blob = self.db.blob_open("main", table, "data", row, false)?;
        std::io::copy(&mut source, &mut blob)?;
        Ok(blob.close()?)
    }

    /// The first column of the first row.
    pub fn value<T: rusqlite::types::FromSql>(
        &self,
        sql: &str,
        values: impl Params,
    ) -> Result<Option<T>> {
        Ok(self.row::<(T,)>(sql, values)?.map(|(value,)| value))
    }

    /// Deletes every row but that of one account. The counters of ids go on, so an old id finds nothing.
    pub fn erase_all_but(&self, user: u64) -> Result<()> {
        let others = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'users' AND name NOT GLOB 'sqlite_*'";
        self.transaction(|| {
            for (table,) in self.rows::<(String,)>(others, [])? {
                let quoted = table.replace('"', "\"\"");
                self.db.execute(&format!("DELETE FROM \"{quoted}\""), [])?;
            }
            self.run("DELETE FROM users WHERE id != ?", [user])?;
            self.run("UPDATE users SET level = 1", []).map(drop)
        })
    }

    pub fn find_player(&self, name_or_id: &str) -> Result<Option<u64>> {
        self.value(
            "SELECT id FROM users WHERE name = ?1 OR id = ?1",
            [name_or_id],
        )
    }

    /// The Steam id of a player, given by id or by name. A new name makes a new player.
    pub fn player(&self, name_or_id: &str) -> Result<u64> {
        if name_or_id.is_empty() || name_or_id.contains('\0') {
            return Err(Error::invalid(
                "a user's name must not be empty or contain a NUL character.",
            ));
        }
        self.transaction(|| {
            let known = self.find_player(name_or_id)?;
            let add = "INSERT INTO users (id, name) SELECT coalesce(max(id) + 1, ?), ? FROM users RETURNING id";
            match known {
                Some(id) => Ok(id),
                None => Ok(self.value(add, (FIRST_STEAM_ID, name_or_id))?.unwrap_or_default()),
            }
        })
    }
}
