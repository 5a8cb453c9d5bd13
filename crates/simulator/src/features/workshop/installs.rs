//! Downloads, and the copies of items on the player's computer. Each player has a folder of their own.

use super::{
    items::{self, Item, SUBSCRIBED, Viewer},
    library,
};
use crate::prelude::*;
use std::{
    fs, io,
    path::PathBuf,
    time::{Duration, Instant},
};

pub struct Download {
    pub item: u64,
    /// By the game, rather than by Steam for a subscription.
    pub is_requested: bool,
    pub spent: Duration,
    /// While it is running.
    pub last_step: Option<Instant>,
}

pub struct Install {
    pub app: u32,
    pub version: u32,
    pub size: u64,
    pub updated_at: u32,
}

pub fn find(client: &Client, item: u64) -> Result<Option<Install>> {
    let sql =
        "SELECT app, version, size, updated_at FROM workshop_installs WHERE user = ? AND item = ?";
    let row: Option<(u32, u32, u64, u32)> = client.world.row(sql, (client.user, item as i64))?;
    // A game server may have had another folder when it last ran.
    let row = row.filter(|&(app, ..)| !client.is_server || folder(client, app, item).exists());
    Ok(row.map(|(app, version, size, updated_at)| Install {
        app,
        version,
        size,
        updated_at,
    }))
}

pub fn folder(client: &Client, app: u32, item: u64) -> PathBuf {
    match &client.features.workshop.session.server_folder {
        Some(root) => root.join(format!("content/{app}/{item}")),
        None => folder_of(client, client.user, app, item),
    }
}

impl Ugc {
    pub fn b_init_workshop_for_game_server(
        client: &mut Client,
        _: u32,
        folder: &str,
    ) -> Result<bool> {
        if !client.is_server || fs::create_dir_all(folder).is_err() {
            return Ok(false);
        }
        client.features.workshop.session.server_folder = Some(folder.into());
        Ok(true)
    }
}

fn folder_of(client: &Client, user: u64, app: u32, item: u64) -> PathBuf {
    let parts = [
        "workshop".to_owned(),
        user.to_string(),
        app.to_string(),
        item.to_string(),
    ];
    client.world.dir().join(PathBuf::from_iter(parts))
}

pub fn is_outdated(client: &Client, item: &Item) -> Result<bool> {
    Ok(find(client, item.id)?.map_or(0, |install| install.version) != item.version)
}

pub fn queue(client: &mut Client, item: u64, is_requested: bool, is_urgent: bool) {
    let downloads = &mut client.features.workshop.session.downloads;
    if downloads.iter().all(|download| download.item != item) {
        downloads.push(Download {
            item,
            is_requested,
            spent: Duration::ZERO,
            last_step: None,
        });
    }
    downloads
        .iter_mut()
        .filter(|it| it.item == item)
        .for_each(|it| it.is_requested |= is_requested);
    if is_urgent {
        downloads.sort_by_key(|download| download.item != item);
    }
}

/// Steam brings subscriptions up to date as the game starts. After that, it leaves updates until it is asked.
pub fn fetch_subscriptions(client: &mut Client) -> Result<()> {
    for item in library::subscriptions(client, true)? {
        if is_outdated(client, &item)? {
            queue(client, item.id, false, false);
        }
    }
    Ok(())
}

fn remove_folder(folder: PathBuf) -> io::Result<()> {
    fs::remove_dir_all(folder).or_else(|error| {
        if error.kind() == io::ErrorKind::NotFound {
            Ok(())
        } else {
            Err(error)
        }
    })
}

/// Removes every player's installed items, and every item's previews.
pub fn erase_files(client: &mut Client) -> Result<()> {
    let world = &client.world;
    for (user, app, item) in world.rows("SELECT user, app, item FROM workshop_installs", [])? {
        remove_folder(folder_of(client, user, app, item))?;
    }
    for (item,) in world.rows::<(u64,)>("SELECT id FROM workshop_items", [])? {
        remove_folder(world.dir().join(format!("workshop/previews/{item}")))?;
    }
    Ok(())
}

fn install(client: &Client, item: &Item) -> Result<()> {
    let root = folder(client, item.app, item.id);
    remove_folder(root.clone())?;
    fs::create_dir_all(&root)?;
    for (path,) in client
        .world
        .rows::<(String,)>("SELECT path FROM workshop_files WHERE item = ?", [item.id])?
    {
        let data = client.world.value(
            "SELECT data FROM workshop_files WHERE item = ? AND path = ?",
            (item.id, &path),
        )?;
        let file = root.join(path);
        file.parent().map(fs::create_dir_all).transpose()?;
        fs::write::<_, Vec<u8>>(file, data.unwrap_or_default())?;
    }
    let is_cached = !items::has_mark(client, client.user, item.id, SUBSCRIBED)?;
    let row = (
        client.user,
        item.id,
        item.app,
        item.version,
        item.size,
        item.updated_at,
        is_cached,
    );
    client
        .world
        .run(
            "REPLACE INTO workshop_installs VALUES (?, ?, ?, ?, ?, ?, ?)",
            row,
        )
        .map(drop)
}

fn finish(
    client: &mut Client,
    Download {
        item: id,
        is_requested,
        ..
    }: Download,
) -> Result<()> {
    let (mut app, mut manifest) = (client.app_id, None);
    let installed = client.world.transaction(|| {
        let item = match Viewer::new(client)?.look_up(client, id)? {
            Ok(item) => item,
            Err(result) => return Ok(result),
        };
        app = item.app;
        if is_outdated(client, &item)? {
            install(client, &item)?;
            manifest = Some(item.version.into());
        }
        Ok(if item.version == 0 {
            EResult::FileNotFound
        } else {
            EResult::OK
        })
    });
    if let Some(manifest) = manifest {
        let legacy = k_UGCHandleInvalid;
        client.post(ItemInstalled_t {
            m_unAppID: app,
            m_nPublishedFileId: id,
            m_hLegacyContent: legacy,
            m_unManifestID: manifest,
        });
    }
    if is_requested {
        let result = installed.unwrap_or(EResult::IOFailure);
        client.post(DownloadItemResult_t {
            m_unAppID: app,
            m_nPublishedFileId: id,
            m_eResult: result,
        });
    }
    Ok(())
}

/// Moves the first download on. Offline, a requested one fails and the others wait.
pub fn advance(client: &mut Client) -> Result<()> {
    let super::State {
        session,
        transfer_time,
        ..
    } = &mut client.features.workshop;
    let is_running = client.online && !session.are_downloads_suspended;
    for (index, download) in session.downloads.iter_mut().enumerate() {
        let step = std::mem::replace(
            &mut download.last_step,
            (is_running && index == 0).then(Instant::now),
        );
        download.spent += step.map_or(Duration::ZERO, |step| step.elapsed());
    }
    let is_over = |it: &Download| {
        it.last_step.is_some() && it.spent > *transfer_time || !client.online && it.is_requested
    };
    match session
        .downloads
        .iter()
        .position(is_over)
        .map(|index| session.downloads.remove(index))
    {
        Some(download) => finish(client, download),
        None => Ok(()),
    }
}

/// Once the game has ended, Steam removes what is neither subscribed to nor cached.
pub fn remove_unwanted(client: &mut Client) -> Result<()> {
    let sql = "
        DELETE FROM workshop_installs WHERE user = ?1 AND app = ?2 AND NOT is_cached
        AND item NOT IN (SELECT item FROM workshop_marks WHERE user = ?1 AND kind = ?3 AND is_set) RETURNING item";
    let removed = client
        .world
        .rows::<(u64,)>(sql, (client.user, client.app_id, SUBSCRIBED))?;
    Ok(removed
        .into_iter()
        .try_for_each(|(item,)| remove_folder(folder(client, client.app_id, item)))?)
}
