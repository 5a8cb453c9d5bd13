//! The player's subscriptions, and the items on this computer.

use super::{MAX_COUNT, accepted, distinct, follow};
use crate::runtime::*;
use steam_abi::*;

/// Room for a path of Windows' longest kind.
const MAX_PATH_BYTES: usize = 1 << 15;

/// The state of a Workshop item on this computer.
#[derive(ToJs)]
pub struct WorkshopItemState {
    item_id: Id,
    subscribed: bool,
    /// True if the item's files are on this computer. They may be out of date.
    installed: bool,
    /// True if Steam has a newer version, and also before the first install.
    needs_update: bool,
    downloading: bool,
    /// True if the download is queued, and has not started yet.
    download_pending: bool,
    /// True if the item is switched off on this computer.
    disabled: bool,
    /// True if the item was made with Steam's older API. `folder` is then the path of its one file.
    legacy: bool,
    /// The folder with the item's files, or `null` until it is installed.
    folder: Option<String>,
    /// The installed size in bytes, or `null` until the item is installed.
    size: Option<u64>,
    /// When the installed version was published, or `null` until the item is installed.
    updated_at: Option<Time>,
}

#[derive(Choice, Clone, Copy, PartialEq)]
pub enum WorkshopDownloadPhase {
    Pending,
    Downloading,
    Done,
}

#[derive(ToJs, Clone, PartialEq)]
pub struct WorkshopDownloadProgress {
    phase: WorkshopDownloadPhase,
    bytes: u64,
    /// The size of the download. It is 0 until Steam knows it.
    total_bytes: u64,
    /// How much is done, from 0 to 1. It is never NaN.
    fraction: f64,
}

#[derive(FromJs)]
pub struct WorkshopDownloadOptions {
    /// Pauses Steam's other downloads until this one is done. Default: false.
    #[js(default)]
    high_priority: bool,
}

#[derive(FromJs)]
pub struct SubscribedItemsOptions {
    /// Also returns the items that `setDisabled` has switched off. Default: false.
    #[js(default)]
    include_disabled: bool,
}

#[derive(ToJs)]
pub struct WorkshopItemEvent {
    item_id: Id,
}

#[derive(ToJs)]
pub struct WorkshopDownloadResult {
    item_id: Id,
    /// The name of Steam's result, such as `'DiskFull'`. `null` on success.
    error: Option<String>,
}

fn states(
    steam: &Steam,
    count: u32,
    fill: impl FnOnce(&mut [u64]) -> u32,
) -> Vec<WorkshopItemState> {
    let mut ids = vec![0; count.min(MAX_COUNT) as usize];
    let filled = if ids.is_empty() { 0 } else { fill(&mut ids) };
    ids.into_iter()
        .take(filled as usize)
        .map(|id| Downloads::get_state(steam, Id(id)))
        .collect()
}

/// Steam has been reported to leave out a download's callback. An item that stays current needs none.
async fn found_current(steam: &Steam, Id(item): Id) -> EResult {
    let busy =
        EItemState::NeedsUpdate.0 | EItemState::Downloading.0 | EItemState::DownloadPending.0;
    let mut current_for = 0;
    while current_for < 5 {
        steam.sleep(std::time::Duration::from_secs(1)).await;
        let is_current = steam.ugc.get_item_state(item) as i32 & (busy | EItemState::Installed.0)
            == EItemState::Installed.0;
        current_for = if is_current { current_for + 1 } else { 0 };
    }
    EResult::OK
}

fn not_downloaded(item_id: Id) -> String {
    format!("item {} was not downloaded", item_id.0)
}

fn ours(steam: &Steam, app: AppId_t, item: u64) -> Option<WorkshopItemEvent> {
    (app == steam.app_id).then_some(WorkshopItemEvent { item_id: Id(item) })
}

#[manager("workshop")]
impl Library {
    /// Subscribes the player to a Workshop item. Steam then installs it by itself, and `download` waits for
    /// that.
    ///
    /// @throws `FileNotFound` if there is no such item.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// await steam.workshop.subscribe(itemId)
    /// loadMod(await steam.workshop.download(itemId))
    /// ```
    pub async fn subscribe(steam: &Steam, item_id: Id) -> Result<()> {
        check(
            steam
                .call(|| steam.ugc.subscribe_item(item_id.0))
                .await?
                .m_eResult,
            "the player was not subscribed",
        )
    }

    /// Unsubscribes the player from a Workshop item. Steam removes its files after the game has quit.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn unsubscribe(steam: &Steam, item_id: Id) -> Result<()> {
        check(
            steam
                .call(|| steam.ugc.unsubscribe_item(item_id.0))
                .await?
                .m_eResult,
            "the player was not unsubscribed",
        )
    }

    /// Returns the Workshop items that the player subscribes to, in their load order.
    ///
    /// @example
    /// ```js
    /// for (const { folder } of steam.workshop.getSubscribedItems()) {
    ///   if (folder) loadMod(folder)
    /// }
    /// ```
    pub fn get_subscribed_items(
        steam: &Steam,
        options: SubscribedItemsOptions,
    ) -> Vec<WorkshopItemState> {
        let all = options.include_disabled;
        states(steam, steam.ugc.get_num_subscribed_items(all), |ids| {
            steam.ugc.get_subscribed_items(ids, all)
        })
    }

    /// Sets the order in which `getSubscribedItems` returns items. Items that are left out follow, by when
    /// they were subscribed to.
    ///
    /// @throws `Refused` if Steam does not accept the order.
    pub fn set_load_order(steam: &Steam, item_ids: Vec<Id>) -> Result<()> {
        accepted(
            steam
                .ugc
                .set_subscriptions_load_order(&mut distinct(&item_ids)),
            "the load order",
        )
    }

    /// Switches subscribed Workshop items off on this computer, or on again.
    ///
    /// @throws `Refused` if Steam does not accept the items.
    pub fn set_disabled(steam: &Steam, item_ids: Vec<Id>, disabled: bool) -> Result<()> {
        accepted(
            item_ids.is_empty()
                || steam
                    .ugc
                    .set_items_disabled_locally(&mut distinct(&item_ids), disabled),
            "the items",
        )
    }

    /// Emitted when the player subscribes to one of this game's Workshop items, in the game or outside it.
    #[event]
    fn subscribed(
        steam: &Steam,
        it: &RemoteStoragePublishedFileSubscribed_t,
    ) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_nAppID, it.m_nPublishedFileId)
    }

    /// Emitted when the player unsubscribes from one of this game's Workshop items.
    #[event]
    fn unsubscribed(
        steam: &Steam,
        it: &RemoteStoragePublishedFileUnsubscribed_t,
    ) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_nAppID, it.m_nPublishedFileId)
    }

    /// Emitted when the result of `getSubscribedItems` changes.
    #[event]
    fn subscriptions_changed(steam: &Steam, it: &UserSubscribedItemsListChanged_t) -> Option<()> {
        (it.m_nAppID == steam.app_id).then_some(())
    }
}

#[manager("workshop")]
impl Downloads {
    /// Returns the Workshop items whose files are on this computer, whether or not the player subscribes to
    /// them.
    pub fn get_downloaded_items(steam: &Steam) -> Vec<WorkshopItemState> {
        states(steam, steam.ugc.get_num_downloaded_items(), |ids| {
            steam.ugc.get_downloaded_items(ids)
        })
    }

    /// Returns a Workshop item's state on this computer. All flags are false for an item that Steam does not
    /// track.
    pub fn get_state(steam: &Steam, item_id: Id) -> WorkshopItemState {
        let state = steam.ugc.get_item_state(item_id.0);
        let has = |flag: EItemState| state & flag.0 as u32 != 0;
        let (mut size, mut folder, mut time) = (0, vec![0; MAX_PATH_BYTES], 0);
        let installed = has(EItemState::Installed)
            && steam
                .ugc
                .get_item_install_info(item_id.0, &mut size, &mut folder, &mut time);
        WorkshopItemState {
            item_id,
            subscribed: has(EItemState::Subscribed),
            installed,
            needs_update: has(EItemState::NeedsUpdate),
            downloading: has(EItemState::Downloading),
            download_pending: has(EItemState::DownloadPending),
            disabled: has(EItemState::DisabledLocally),
            legacy: has(EItemState::LegacyItem),
            folder: installed.then(|| text_in(&folder)),
            size: installed.then_some(size),
            updated_at: Time::known(time).filter(|_| installed),
        }
    }

    /// Installs or updates a Workshop item, and returns its folder. The player need not subscribe to it. Do
    /// not use its files until this resolves.
    ///
    /// @throws `NotFound` if the item has no files, like a collection.
    /// @throws `FileNotFound` or `DiskFull` or another of Steam's results if the download fails.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const folder = await steam.workshop.download(itemId, {
    ///   onProgress: ({ phase, fraction }) => draw(phase, fraction),
    /// })
    /// ```
    #[no_timeout]
    pub async fn download(
        steam: &Steam,
        item_id: Id,
        options: WorkshopDownloadOptions,
        progress: Progress<WorkshopDownloadProgress>,
    ) -> Result<String> {
        let failed = not_downloaded(item_id);
        // Not matched by app: item ids are unique across Steam, and an editor downloads its game's items.
        let mut results = steam.watch(move |it: &DownloadItemResult_t| {
            (it.m_nPublishedFileId == item_id.0).then_some(it.m_eResult)
        });
        Self::start_download(steam, item_id, options)?;
        let following = follow(steam, &progress, || {
            Self::get_download_progress(steam, item_id)
        });
        check(
            Steam::race(
                Steam::race(results.next(), following),
                found_current(steam, item_id),
            )
            .await,
            &failed,
        )?;
        let WorkshopItemState { folder, size, .. } = Self::get_state(steam, item_id);
        let folder = folder.ok_or_else(|| {
            Error::not_found(format!("{failed}: it has no files. Is it a collection?"))
        })?;
        let bytes = size.unwrap_or(0);
        progress.report(WorkshopDownloadProgress {
            phase: WorkshopDownloadPhase::Done,
            bytes,
            total_bytes: bytes,
            fraction: 1.0,
        });
        Ok(folder)
    }

    /// Asks Steam to install or update a Workshop item in the background, and returns at once.
    /// `downloadFinished` reports the outcome. To wait for the item's files, use `download`.
    ///
    /// @throws `Refused` if Steam does not accept the item's id.
    /// @throws `NoConnection` if Steam is offline.
    pub fn start_download(
        steam: &Steam,
        item_id: Id,
        options: WorkshopDownloadOptions,
    ) -> Result<()> {
        if steam.ugc.download_item(item_id.0, options.high_priority) {
            return Ok(());
        }
        Err(Error::unexplained(steam, &not_downloaded(item_id)))
    }

    /// Returns the progress of a Workshop item's download, whoever started it, or `null` if it is not
    /// downloading.
    pub fn get_download_progress(steam: &Steam, item_id: Id) -> Option<WorkshopDownloadProgress> {
        let state = steam.ugc.get_item_state(item_id.0) as i32;
        let phases = [
            (EItemState::Downloading, WorkshopDownloadPhase::Downloading),
            (EItemState::DownloadPending, WorkshopDownloadPhase::Pending),
        ];
        let (_, phase) = phases.into_iter().find(|(flag, _)| state & flag.0 != 0)?;
        let (mut bytes, mut total_bytes) = (0, 0);
        if !steam
            .ugc
            .get_item_download_info(item_id.0, &mut bytes, &mut total_bytes)
        {
            total_bytes = 0;
        }
        let bytes = bytes.min(total_bytes);
        Some(WorkshopDownloadProgress {
            phase,
            bytes,
            total_bytes,
            fraction: bytes as f64 / total_bytes.max(1) as f64,
        })
    }

    /// Pauses or resumes all Workshop downloads, such as during a match. The pause also ends when the game
    /// quits.
    pub fn set_downloads_suspended(steam: &Steam, suspended: bool) {
        steam.ugc.suspend_downloads(suspended);
    }

    /// Lets Steam remove the files of an item that was downloaded without a subscription.
    ///
    /// @throws `Refused` if Steam does not accept the item, such as one that is not downloaded.
    pub fn mark_unused(steam: &Steam, item_id: Id) -> Result<()> {
        accepted(
            steam.ugc.mark_downloaded_item_as_unused(item_id.0),
            "the item",
        )
        .map_err(|it| it.hint("Is it downloaded?"))
    }

    /// Emitted when one of this game's Workshop items has been installed or updated.
    #[event]
    fn installed(steam: &Steam, it: &ItemInstalled_t) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_unAppID, it.m_nPublishedFileId)
    }

    /// Emitted when a download of one of this game's Workshop items succeeds or fails.
    #[event]
    fn download_finished(
        steam: &Steam,
        it: &DownloadItemResult_t,
    ) -> Option<WorkshopDownloadResult> {
        let item_id = ours(steam, it.m_unAppID, it.m_nPublishedFileId)?.item_id;
        Some(WorkshopDownloadResult {
            item_id,
            error: check(it.m_eResult, "")
                .err()
                .map(|error| error.code.to_owned()),
        })
    }
}
