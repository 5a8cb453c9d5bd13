//! Subscriptions, and what the client says of the items on this computer.

use super::{
    installs,
    items::{self, DISABLED, Item, SUBSCRIBED, has_mark, marked, set_mark},
    rows::fill_list,
};
use crate::prelude::*;

/// This app's, in their load order.
pub fn subscriptions(client: &Client, with_disabled: bool) -> Result<Vec<Item>> {
    let mut found = Vec::new();
    for (id, _) in marked(client, client.user, SUBSCRIBED)? {
        if with_disabled || !has_mark(client, client.user, id, DISABLED)? {
            found.extend(items::load(client, id)?.filter(|item| item.app == client.app_id));
        }
    }
    let sql = "SELECT item FROM workshop_load_order WHERE app = ? AND user = ? ORDER BY position";
    let order: Vec<(u64,)> = client.world.rows(sql, (client.app_id, client.user))?;
    found.sort_by_cached_key(|item| {
        order
            .iter()
            .position(|(id,)| *id == item.id)
            .unwrap_or(usize::MAX)
    });
    Ok(found)
}

/// The player's client hears of it whichever app the item is for.
pub fn set_subscribed(
    client: &mut Client,
    user: u64,
    item: &Item,
    is_subscribed: bool,
) -> Result<()> {
    if !set_mark(client, user, item.id, SUBSCRIBED, is_subscribed)? || user != client.user {
        return Ok(());
    }
    client.world.run(
        "UPDATE workshop_installs SET is_cached = 0 WHERE user = ? AND item = ?",
        (user, item.id),
    )?;
    if is_subscribed {
        client.post(RemoteStoragePublishedFileSubscribed_t {
            m_nPublishedFileId: item.id,
            m_nAppID: item.app,
        });
        if installs::is_outdated(client, item)? {
            installs::queue(client, item.id, false, false);
        }
    } else {
        set_mark(client, user, item.id, DISABLED, false)?;
        client
            .features
            .workshop
            .session
            .downloads
            .retain(|it| it.item != item.id || it.is_requested);
        client.post(RemoteStoragePublishedFileUnsubscribed_t {
            m_nPublishedFileId: item.id,
            m_nAppID: item.app,
        });
    }
    client.post(UserSubscribedItemsListChanged_t { m_nAppID: item.app });
    Ok(())
}

fn subscribe(client: &mut Client, id: u64, is_subscribed: bool) -> Result<EResult> {
    let item = match (
        items::Viewer::new(client)?.look_up(client, id)?,
        items::load(client, id)?,
    ) {
        // One can always leave an item that has since been hidden.
        (Err(EResult::AccessDenied), Some(item)) if !is_subscribed => item,
        (Err(result), _) => return Ok(result),
        (Ok(item), _) => item,
    };
    set_subscribed(client, client.user, &item, is_subscribed).map(|()| EResult::OK)
}

fn downloaded(client: &Client) -> Result<Vec<(u64,)>> {
    client.world.rows(
        "SELECT item FROM workshop_installs WHERE user = ? AND app = ? ORDER BY item",
        (client.user, client.app_id),
    )
}

fn download_of(client: &Client, item: u64) -> Option<&installs::Download> {
    client
        .features
        .workshop
        .session
        .downloads
        .iter()
        .find(|download| download.item == item)
}

impl Ugc {
    pub fn subscribe_item(
        client: &mut Client,
        id: u64,
    ) -> Result<ApiCall<RemoteStorageSubscribePublishedFileResult_t>> {
        let result = subscribe(client, id, true)?;
        Ok(client.answer(RemoteStorageSubscribePublishedFileResult_t {
            m_eResult: result,
            m_nPublishedFileId: id,
        }))
    }

    pub fn unsubscribe_item(
        client: &mut Client,
        id: u64,
    ) -> Result<ApiCall<RemoteStorageUnsubscribePublishedFileResult_t>> {
        let result = subscribe(client, id, false)?;
        Ok(
            client.answer(RemoteStorageUnsubscribePublishedFileResult_t {
                m_eResult: result,
                m_nPublishedFileId: id,
            }),
        )
    }

    pub fn get_num_subscribed_items(client: &mut Client, with_disabled: bool) -> Result<u32> {
        Ok(subscriptions(client, with_disabled)?.len() as u32)
    }

    pub fn get_subscribed_items(
        client: &mut Client,
        out: &mut [u64],
        with_disabled: bool,
    ) -> Result<u32> {
        Ok(fill_list(
            out,
            subscriptions(client, with_disabled)?
                .iter()
                .map(|item| item.id),
        ))
    }

    pub fn get_num_downloaded_items(client: &mut Client) -> Result<u32> {
        Ok(downloaded(client)?.len() as u32)
    }

    pub fn get_downloaded_items(client: &mut Client, out: &mut [u64]) -> Result<u32> {
        Ok(fill_list(
            out,
            downloaded(client)?.into_iter().map(|(item,)| item),
        ))
    }

    pub fn get_item_state(client: &mut Client, id: u64) -> Result<u32> {
        let (is_subscribed, download) = (
            has_mark(client, client.user, id, SUBSCRIBED)?,
            download_of(client, id),
        );
        let is_installed = installs::find(client, id)?.is_some();
        let tracked = items::load(client, id)?
            .filter(|_| is_subscribed || is_installed || download.is_some());
        let flags = [
            (EItemState::Subscribed, is_subscribed),
            (EItemState::Installed, is_installed),
            (
                EItemState::NeedsUpdate,
                tracked.map_or(Ok(false), |item| installs::is_outdated(client, &item))?,
            ),
            (
                EItemState::Downloading,
                download.is_some_and(|it| it.last_step.is_some()),
            ),
            (EItemState::DownloadPending, download.is_some()),
            (
                EItemState::DisabledLocally,
                has_mark(client, client.user, id, DISABLED)?,
            ),
        ];
        Ok(flags
            .iter()
            .filter(|(_, is_set)| *is_set)
            .map(|(flag, _)| flag.0 as u32)
            .sum())
    }

    pub fn get_item_install_info(
        client: &mut Client,
        id: u64,
        size: &mut u64,
        folder: &mut [u8],
        time: &mut u32,
    ) -> Result<bool> {
        let Some(install) = installs::find(client, id)? else {
            return Ok(false);
        };
        (*size, *time) = (install.size, install.updated_at);
        fill_text(
            folder,
            &installs::folder(client, install.app, id).to_string_lossy(),
        );
        Ok(true)
    }

    /// The total is 0 until the download has begun.
    pub fn get_item_download_info(
        client: &mut Client,
        id: u64,
        bytes: &mut u64,
        total: &mut u64,
    ) -> Result<bool> {
        let Some(download) = download_of(client, id) else {
            return Ok(false);
        };
        *total = items::load(client, id)?
            .filter(|_| !download.spent.is_zero())
            .map_or(0, |item| item.size);
        *bytes = (*total as f64
            * download
                .spent
                .div_duration_f64(client.features.workshop.transfer_time)
                .min(1.0)) as u64;
        Ok(true)
    }

    pub fn download_item(client: &mut Client, id: u64, is_urgent: bool) -> Result<bool> {
        let is_started = client.online && id != 0;
        if is_started {
            installs::queue(client, id, true, is_urgent);
        }
        Ok(is_started)
    }

    pub fn suspend_downloads(client: &mut Client, are_suspended: bool) -> Result<()> {
        client.features.workshop.session.are_downloads_suspended = are_suspended;
        Ok(())
    }

    pub fn mark_downloaded_item_as_unused(client: &mut Client, id: u64) -> Result<bool> {
        let sql = "UPDATE workshop_installs SET is_cached = 0 WHERE user = ? AND item = ?";
        Ok(client.world.run(sql, (client.user, id as i64))? > 0)
    }

    pub fn set_items_disabled_locally(
        client: &mut Client,
        ids: &mut [u64],
        are_disabled: bool,
    ) -> Result<bool> {
        let subscribed = subscriptions(client, true)?;
        for item in subscribed.iter().filter(|item| ids.contains(&item.id)) {
            set_mark(client, client.user, item.id, DISABLED, are_disabled)?;
        }
        Ok(ids
            .iter()
            .all(|id| subscribed.iter().any(|item| item.id == *id)))
    }

    pub fn set_subscriptions_load_order(client: &mut Client, ids: &mut [u64]) -> Result<bool> {
        let Client {
            world,
            app_id,
            user,
            ..
        } = &*client;
        world.transaction(|| {
            world.run(
                "DELETE FROM workshop_load_order WHERE app = ? AND user = ?",
                (app_id, user),
            )?;
            for (position, id) in ids
                .iter()
                .enumerate()
                .filter(|(_, id)| i64::try_from(**id).is_ok())
            {
                world.run(
                    "INSERT OR IGNORE INTO workshop_load_order VALUES (?, ?, ?, ?)",
                    (app_id, user, id, position),
                )?;
            }
            Ok(true)
        })
    }
}
