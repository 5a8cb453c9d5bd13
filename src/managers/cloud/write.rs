use crate::{
    managers::shared::files::{
        FileName, check_size,
        order::{self, Access},
        write, write_now,
    },
    runtime::*,
};

/// The player's files for this app. Steam keeps them on disk, and syncs them before and after the game runs.
/// Names ignore case, may hold `/`, and must be legal on Windows.
#[manager("cloud")]
impl Writes {
    /// Writes a whole file of up to 200 MiB. If that fails, the earlier version stays whole.
    /// Calls on one file take effect in the order that they were made. A write lands even if the game quits
    /// without awaiting it.
    #[no_timeout]
    #[lands(handed_over)]
    pub async fn write(steam: &Steam, name: FileName, data: Bytes) -> Result<()> {
        write(steam, name, data.0).await
    }

    /// Like `write`, but blocks, and throws if it fails. A quit handler can use it to learn the outcome.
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
