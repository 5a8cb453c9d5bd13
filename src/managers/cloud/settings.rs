//! The quota, the switches, and hints for syncing.

use super::files::Files;
use crate::managers::shared::files::{
    CloudQuota, FileName,
    order::{self, Access},
    quota,
};
use crate::runtime::*;
use steam_abi::ERemoteStoragePlatform;

#[derive(Choice, Clone, Copy)]
#[js(steam = ERemoteStoragePlatform)]
pub enum SyncPlatform {
    Windows,
    #[js(steam = OSX)]
    Macos,
    Linux,
    #[js(steam = PS3)]
    Ps3,
    Switch,
    Android,
    #[js(steam = IOS)]
    Ios,
}

const PLATFORMS: [SyncPlatform; 7] = {
    use SyncPlatform::*;
    [Windows, Macos, Linux, Ps3, Switch, Android, Ios]
};

fn bit(platform: SyncPlatform) -> i32 {
    ERemoteStoragePlatform::from(platform).0
}

/// Steam's batches do not nest, so only the outermost is passed on.
#[derive(Default)]
struct OpenBatches(u32);

#[manager("cloud")]
impl Settings {
    /// Returns how many bytes the player may store for this game, and how many are free. The number of files
    /// is limited too, but Steam does not report that limit.
    ///
    /// @throws `Refused` if Steam Cloud is not set up for the game in Steamworks.
    pub fn get_quota(steam: &Steam) -> Result<CloudQuota> {
        order::catch_up(steam, None, Access::Look);
        quota(steam)
    }

    /// Returns true if the player has Steam Cloud switched on for their account. If it is off, files are
    /// still kept on this computer.
    pub fn is_enabled_for_account(steam: &Steam) -> bool {
        steam.remote_storage.is_cloud_enabled_for_account()
    }

    /// Returns true if the player has Steam Cloud switched on for this game.
    pub fn is_enabled_for_app(steam: &Steam) -> bool {
        steam.remote_storage.is_cloud_enabled_for_app()
    }

    /// Switches Steam Cloud on or off for this game. Valve allows this only when the player asks for it.
    pub fn set_enabled_for_app(steam: &Steam, enabled: bool) {
        steam.remote_storage.set_cloud_enabled_for_app(enabled);
    }

    /// Returns the platforms that a cloud file is synced to. By default, that is all of them.
    ///
    /// @throws `NotFound` if there is no such file.
    pub fn get_sync_platforms(steam: &Steam, name: FileName) -> Result<Vec<SyncPlatform>> {
        Files::get_info(steam, name.clone())?;
        let bits = steam.remote_storage.get_sync_platforms(&name).0;
        Ok(PLATFORMS
            .into_iter()
            .filter(|&platform| bits & bit(platform) != 0)
            .collect())
    }

    /// Syncs a cloud file only to some platforms, which is useful for graphics settings.
    ///
    /// @throws `NotFound` if there is no such file.
    /// @throws `Refused` if Steam does not accept the change.
    pub fn set_sync_platforms(
        steam: &Steam,
        name: FileName,
        platforms: Vec<SyncPlatform>,
    ) -> Result<()> {
        Files::get_info(steam, name.clone())?;
        let bits = platforms
            .into_iter()
            .fold(0, |bits, platform| bits | bit(platform));
        // Naming them all also covers the systems that a later Steam adds.
        let is_all = PLATFORMS.iter().all(|&platform| bits & bit(platform) != 0);
        let bits = if is_all {
            ERemoteStoragePlatform::All
        } else {
            ERemoteStoragePlatform(bits)
        };
        let accepted = steam.remote_storage.set_sync_platforms(&name, bits);
        if accepted {
            Ok(())
        } else {
            Err(Error::refused(format!(
                "Steam did not change where {name} syncs to."
            )))
        }
    }

    /// Tells Steam that the writes until `endBatch` belong together, so that it does not sync half of them.
    /// It is a hint, not a transaction. Batches may nest. `batch` does both calls.
    pub fn begin_batch(steam: &Steam) {
        let mut open = steam.state::<OpenBatches>();
        if open.0 == 0 {
            // False means that a batch is open already, which serves as well.
            steam.remote_storage.begin_file_write_batch();
        }
        open.0 = open.0.saturating_add(1);
    }

    /// Ends the batch of writes that `beginBatch` began.
    ///
    /// @throws `InvalidState` if no batch is open.
    pub fn end_batch(steam: &Steam) -> Result<()> {
        order::catch_up(steam, None, Access::Look);
        let mut open = steam.state::<OpenBatches>();
        let unopened = || {
            Error::like(
                steam_abi::EResult::InvalidState,
                "no batch is open. Call beginBatch first.",
            )
        };
        open.0 = open.0.checked_sub(1).ok_or_else(unopened)?;
        if open.0 == 0 {
            steam.remote_storage.end_file_write_batch();
        }
        Ok(())
    }

    /// A game that quits inside a batch would leave Steam waiting for its end.
    #[on]
    fn end_open_batch(steam: &Steam, _: &Stopping) {
        if steam.state::<OpenBatches>().0 > 0 {
            order::catch_up(steam, None, Access::Look);
            steam.remote_storage.end_file_write_batch();
        }
    }
}
