//! Downloadable content.

use super::MAX_COUNT;
use crate::runtime::*;
use std::time::{Duration, Instant};
use steam_abi::*;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// A DLC (downloadable content): an add-on to the game, with an app id of its own.
#[derive(ToJs)]
pub struct Dlc {
    app_id: u32,
    name: String,
    /// True if the DLC is on the Steam store.
    available: bool,
    owned: bool,
    /// True if the player owns the DLC and has it installed.
    installed: bool,
}

#[derive(ToJs, Clone, Copy, PartialEq)]
pub struct DlcProgress {
    /// How many bytes have been downloaded.
    bytes: u64,
    /// The size of the download. It is 0 until Steam knows it.
    total_bytes: u64,
}

#[derive(ToJs)]
pub struct DlcInstallation {
    app_id: u32,
}

fn describe(steam: &Steam, index: i32) -> Option<Dlc> {
    let (mut app_id, mut available, mut name) = (0, false, [0; 512]);
    steam
        .apps
        .b_get_dlc_data_by_index(index, &mut app_id, &mut available, &mut name)
        .then(|| Dlc {
            app_id,
            name: text_in(&name),
            available,
            owned: steam.apps.b_is_subscribed_app(app_id),
            installed: steam.apps.b_is_dlc_installed(app_id),
        })
}

/// Steam says nothing of a download that never starts or that the player removes, so this looks for itself.
async fn follow_download(
    steam: &Steam,
    app_id: u32,
    progress: Progress<DlcProgress>,
) -> Result<()> {
    let (mut reported, mut last_seen) = (None, Instant::now());
    while !steam.apps.b_is_dlc_installed(app_id) {
        if let Some(current) = Addons::get_dlc_progress(steam, app_id) {
            last_seen = Instant::now();
            if reported.replace(current) != Some(current) {
                progress.report(current);
            }
        } else if last_seen.elapsed() > PATIENCE {
            let cause = "It may be paused in Steam's downloads, or not be a DLC of this game.";
            return Err(Error::like(
                EResult::Timeout,
                format!("Steam is not downloading app {app_id}. {cause}"),
            ));
        }
        steam.sleep(PROGRESS_INTERVAL).await;
    }
    Ok(())
}

#[manager("apps")]
impl Addons {
    /// Returns the game's DLC (downloadable content), whether or not the player owns it.
    pub fn list_dlc(steam: &Steam) -> Vec<Dlc> {
        (0..steam.apps.get_dlc_count().min(MAX_COUNT))
            .filter_map(|index| describe(steam, index))
            .collect()
    }

    /// Returns true if the player owns a DLC and has it installed. Check this before you load the DLC's
    /// content.
    ///
    /// @example
    /// ```js
    /// if (steam.apps.isDlcInstalled(dlcAppId)) mount(dlcAppId)
    /// steam.apps.on('dlcInstalled', ({ appId }) => mount(appId))
    /// ```
    pub fn is_dlc_installed(steam: &Steam, app_id: u32) -> bool {
        steam.apps.b_is_dlc_installed(app_id)
    }

    /// Downloads a DLC that the player owns, and resolves once it is installed. Aborting does not stop the download.
    ///
    /// @throws `AccessDenied` if the player does not own the DLC.
    /// @throws `Timeout` if Steam is not downloading it, as when the download is paused.
    /// @throws `NoConnection` if Steam is offline.
    #[no_timeout]
    pub async fn install_dlc(
        steam: &Steam,
        app_id: u32,
        progress: Progress<DlcProgress>,
    ) -> Result<()> {
        if steam.apps.b_is_dlc_installed(app_id) {
            return Ok(());
        }
        if !steam.apps.b_is_subscribed_app(app_id) {
            let message =
                format!("the player does not own app {app_id}. Offer it with overlay.openStore.");
            return Err(Error::like(EResult::AccessDenied, message));
        }
        if !steam.user.b_logged_on() {
            return Err(Error::unexplained(steam, "the DLC was not installed"));
        }
        // The callback can be left over from an earlier install, which has been removed since.
        let apps = steam.apps;
        let mut installed = steam
            .watch(move |_: &DlcInstalled_t| apps.b_is_dlc_installed(app_id).then_some(Ok(())));
        steam.apps.install_dlc(app_id);
        Steam::race(installed.next(), follow_download(steam, app_id, progress)).await
    }

    /// Returns the progress of a DLC's download, whoever started it, or `null` if it is not downloading.
    pub fn get_dlc_progress(steam: &Steam, app_id: u32) -> Option<DlcProgress> {
        let (mut bytes, mut total_bytes) = (0, 0);
        let is_downloading =
            steam
                .apps
                .get_dlc_download_progress(app_id, &mut bytes, &mut total_bytes);
        is_downloading.then_some(DlcProgress { bytes, total_bytes })
    }

    /// Asks Steam to remove a DLC's files. Steam does not say when it has.
    pub fn uninstall_dlc(steam: &Steam, app_id: u32) {
        steam.apps.uninstall_dlc(app_id);
    }

    /// Tells Steam which DLC is being played, so that Steam counts its playtime. `null` means the base game.
    ///
    /// @throws `Refused` if the DLC is not this game's, or the player does not own it.
    pub fn set_active_dlc(steam: &Steam, app_id: Option<u32>) -> Result<()> {
        let refused =
            || Error::refused("Steam did not accept the DLC. It must be this game's, and owned.");
        steam
            .apps
            .set_dlc_context(app_id.unwrap_or(0))
            .then_some(())
            .ok_or_else(refused)
    }

    /// Emitted when a DLC has been installed, such as after a purchase.
    #[event]
    fn dlc_installed(_: &Steam, dlc: &DlcInstalled_t) -> Option<DlcInstallation> {
        Some(DlcInstallation {
            app_id: dlc.m_nAppID,
        })
    }
}
