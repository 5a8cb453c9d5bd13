//! The player's subscriptions, and the items on this computer.

use super::{MAX_COUNT, accepted, distinct, follow};
use crate::runtime::*;
use steam_abi::*;

/// Room for a path of Windows' longest kind.
const MAX_PATH_BYTES: usize = 1 << 15;

/// An item as this computer has it.
#[derive(ToJs)]
pub struct WorkshopItemState {
    item_id: Id,
    subscribed: bool,
    /// Its files are there, though they may be out of date.
    installed: bool,
    /// Also true before the first install.
    needs_update: bool,
    downloading: bool,
    download_pending: bool,
    /// Switched off on this computer.
    disabled: bool,
    /// Made with Steam's older API: `folder` is then the path of its one file.
    legacy: bool,
    /// `null` until it is installed, as are `size` and `updatedAt`.
    folder: Option<String>,
    size: Option<u64>,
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
    /// 0 until Steam knows it.
    total_bytes: u64,
    /// From 0 to 1, and never NaN.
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

fn ours(steam: &Steam, app: AppId_t, item: u64) -> Option<WorkshopItemEvent> {
    (app == steam.app_id).then_some(WorkshopItemEvent { item_id: Id(item) })
}

#[manager("workshop")]
impl Library {
    /// Subscribes the player. Steam then installs the item by itself; `download` waits for that.
    pub async fn subscribe(steam: &Steam, item_id: Id) -> Result<()> {
        check(
            steam
                .call(|| steam.ugc.subscribe_item(item_id.0))
                .await?
                .m_eResult,
            "the player was not subscribed",
        )
    }

    /// Unsubscribes the player. Steam removes the files once the game has ended.
    pub async fn unsubscribe(steam: &Steam, item_id: Id) -> Result<()> {
        check(
            steam
                .call(|| steam.ugc.unsubscribe_item(item_id.0))
                .await?
                .m_eResult,
            "the player was not unsubscribed",
        )
    }

    /// The items that the player subscribes to, in their load order.
    pub fn get_subscribed_items(
        steam: &Steam,
        options: SubscribedItemsOptions,
    ) -> Vec<WorkshopItemState> {
        let all = options.include_disabled;
        states(steam, steam.ugc.get_num_subscribed_items(all), |ids| {
            steam.ugc.get_subscribed_items(ids, all)
        })
    }

    /// Sets the order of `getSubscribedItems`. Items that are left out follow, by when they were subscribed to.
    pub fn set_load_order(steam: &Steam, item_ids: Vec<Id>) -> Result<()> {
        accepted(
            steam
                .ugc
                .set_subscriptions_load_order(&mut distinct(&item_ids)),
            "the load order",
        )
    }

    /// Switches subscribed items off on this computer, or on again.
    pub fn set_disabled(steam: &Steam, item_ids: Vec<Id>, disabled: bool) -> Result<()> {
        accepted(
            item_ids.is_empty()
                || steam
                    .ugc
                    .set_items_disabled_locally(&mut distinct(&item_ids), disabled),
            "the items",
        )
    }

    /// The player has subscribed to one of this app's items, in the game or outside it.
    #[event]
    fn subscribed(
        steam: &Steam,
        it: &RemoteStoragePublishedFileSubscribed_t,
    ) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_nAppID, it.m_nPublishedFileId)
    }

    /// The player has unsubscribed from one of this app's items.
    #[event]
    fn unsubscribed(
        steam: &Steam,
        it: &RemoteStoragePublishedFileUnsubscribed_t,
    ) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_nAppID, it.m_nPublishedFileId)
    }

    /// `getSubscribedItems` has a new answer.
    #[event]
    fn subscriptions_changed(steam: &Steam, it: &UserSubscribedItemsListChanged_t) -> Option<()> {
        (it.m_nAppID == steam.app_id).then_some(())
    }
}

#[manager("workshop")]
impl Downloads {
    /// The items whose files are on this computer, subscribed to or not.
    pub fn get_downloaded_items(steam: &Steam) -> Vec<WorkshopItemState> {
        states(steam, steam.ugc.get_num_downloaded_items(), |ids| {
            steam.ugc.get_downloaded_items(ids)
        })
    }

    /// An item's state on this computer. All is false for one that Steam does not track.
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

    /// Installs or updates an item, subscribed to or not, and gives its folder. Leave the files alone meanwhile.
    #[no_timeout]
    pub async fn download(
        steam: &Steam,
        item_id: Id,
        options: WorkshopDownloadOptions,
        progress: Progress<WorkshopDownloadProgress>,
    ) -> Result<String> {
        let failed = format!("item {} was not downloaded", item_id.0);
        // Not matched by app: item ids are unique across Steam, and an editor downloads its game's items.
        let mut results = steam.watch(move |it: &DownloadItemResult_t| {
            (it.m_nPublishedFileId == item_id.0).then_some(it.m_eResult)
        });
        if !steam.ugc.download_item(item_id.0, options.high_priority) {
            return Err(Error::unexplained(steam, &failed));
        }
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

    /// How far an item's download has got, whoever began it. `null` if there is none.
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

    /// Holds all Workshop downloads, as during a match, until it is undone or the game ends.
    pub fn set_downloads_suspended(steam: &Steam, suspended: bool) {
        steam.ugc.suspend_downloads(suspended);
    }

    /// Lets Steam remove the files of an item that was downloaded without a subscription.
    pub fn mark_unused(steam: &Steam, item_id: Id) -> Result<()> {
        accepted(
            steam.ugc.mark_downloaded_item_as_unused(item_id.0),
            "the item",
        )
        .map_err(|it| it.hint("Is it downloaded?"))
    }

    /// An item of this app has been installed or updated.
    #[event]
    fn installed(steam: &Steam, it: &ItemInstalled_t) -> Option<WorkshopItemEvent> {
        ours(steam, it.m_unAppID, it.m_nPublishedFileId)
    }

    /// A download of one of this app's items has ended, well or badly.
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
