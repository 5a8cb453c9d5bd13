use crate::{
    managers::shared::files::{
        FileName, check_size,
        order::{self, Access},
        write, write_now,
    },
    runtime::*,
};

/// Steam Cloud: the player's files for this game, such as saves. Steam keeps them on disk, and syncs them
/// before and after the game runs. Names ignore case, may contain `/`, and must be legal on Windows.
#[manager("cloud")]
impl Writes {
    /// Writes a whole cloud file of up to 200 MiB. If that fails, the earlier version is kept. Calls on one
    /// file take effect in the order that they were made. The write completes even if the game quits without
    /// awaiting it.
    ///
    /// @throws `LimitExceeded` if the file is too large, or the player's quota of bytes or files is used up.
    /// @throws `Refused` if Steam Cloud is not set up for the game in Steamworks, or the disk is full.
    /// @example
    /// ```js
    /// await steam.cloud.write('save.json', JSON.stringify({ level: 3 }))
    /// ```
    #[no_timeout]
    #[lands(handed_over)]
    pub async fn write(steam: &Steam, name: FileName, data: Bytes) -> Result<()> {
        write(steam, name, data.0).await
    }

    /// Writes a whole cloud file like `write`, but blocks until it is done. A quit handler can use it to
    /// learn the outcome.
    ///
    /// @throws `LimitExceeded` or `Refused` for the same reasons as `write`.
    pub fn write_sync(steam: &Steam, name: FileName, data: Bytes) -> Result<()> {
        name.check_if_new(steam)?;
        check_size(&name, data.0.len())?;
        order::catch_up(steam, Some(&name), Access::Change);
        write_now(steam, &name, &data.0)
    }

    #[on]
    fn write_what_waits(steam: &Steam, _: &Quitting) {
        order::catch_up(steam, None, Access::Look);
    }

    /// While the session was waiting for answers, a score's replay may have been written or deleted.
    #[on]
    fn write_the_rest(steam: &Steam, _: &Stopping) {
        order::catch_up(steam, None, Access::Look);
    }
}
