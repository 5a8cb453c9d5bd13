use crate::{
    managers::shared::files::{FileName, check_size, order, write, write_now},
    runtime::*,
};

/// The player's files for this app. Steam keeps them on disk, and syncs them before and after the game runs.
/// Names ignore case, may hold `/`, and must be legal on Windows.
#[manager("cloud")]
impl Writes {
    /// Writes a whole file of up to 200 MiB. If that fails, the earlier version stays whole.
    /// Writes to one file land in the order that they were made, even if the game quits without awaiting them.
    #[no_timeout]
    pub async fn write(steam: &Steam, name: FileName, data: Bytes) -> Result<()> {
        write(steam, name, data.0).await
    }

    /// Like `write`, but blocks. For a quit handler, where nothing can be awaited.
    pub fn write_sync(steam: &Steam, name: FileName, data: Bytes) -> Result<()> {
        name.check_portable()?;
        check_size(&name, data.0.len())?;
        order::catch_up(steam, Some(&name));
        write_now(steam, &name, &data.0)
    }

    #[on]
    fn flush(steam: &Steam, _: &Stopping) {
        order::catch_up(steam, None);
    }

    #[on]
    fn flush_before_cancelling(steam: &Steam, _: &Leaving) {
        order::catch_up(steam, None);
    }
}
