//! DLC. One that the player owns is installed, unless it is optional. A download takes a few frames.

use crate::prelude::*;

const FRAMES_TO_DOWNLOAD: u64 = 4;

/// A DLC of the simulated game.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedDlc")]
pub struct Dlc {
    app_id: u32,
    name: String,
    /// The size of the DLC's download. Default: 1 MiB.
    #[serde(default = "one_mebibyte")]
    bytes: u64,
    /// True if the DLC is not on the store.
    #[serde(default)]
    hidden: bool,
    /// True if owning the DLC does not install it, so the game has to.
    #[serde(default)]
    optional: bool,
    /// `None` until something has installed or removed it.
    #[serde(skip)]
    is_on_disk: Option<bool>,
    #[serde(skip)]
    downloaded: Option<u64>,
    #[serde(skip)]
    is_paused: bool,
}

fn one_mebibyte() -> u64 {
    1 << 20
}

pub fn dlc_ids(client: &Client) -> impl Iterator<Item = u32> {
    client.features.apps.dlc.iter().map(|dlc| dlc.app_id)
}

fn find(client: &mut Client, app: u32) -> Option<&mut Dlc> {
    client
        .features
        .apps
        .dlc
        .iter_mut()
        .find(|dlc| dlc.app_id == app)
}

fn declared(client: &mut Client, app: u32) -> Result<&mut Dlc> {
    find(client, app)
        .ok_or_else(|| Error::not_found(format!("app {app} is not among options.app.dlc.")))
}

/// The player buys a DLC of `app.dlc`. Steam downloads it, unless it is optional.
#[control(App, local)]
fn buy_dlc(client: &mut Client, app_id: u32) -> Result<()> {
    let dlc = declared(client, app_id)?;
    (dlc.is_on_disk, dlc.downloaded) = (Some(false), (!dlc.optional).then_some(0));
    client.world.run(
        "REPLACE INTO licenses VALUES (?, ?, 1)",
        (client.user, app_id),
    )?;
    client.post(LicensesUpdated_t::default());
    Ok(())
}

/// Holds a DLC's download at a number of bytes, even if it has not begun yet. `null` lets the download finish.
#[control(App, local)]
fn set_dlc_download(
    client: &mut Client,
    app_id: u32,
    #[nullable] bytes_downloaded: Option<u64>,
) -> Result<()> {
    let dlc = declared(client, app_id)?;
    dlc.is_paused = bytes_downloaded.is_some();
    if let Some(bytes) = bytes_downloaded {
        (dlc.is_on_disk, dlc.downloaded) = (Some(false), Some(bytes.min(dlc.bytes)));
    }
    Ok(())
}

pub fn download(client: &mut Client) -> Result<()> {
    let mut finished = Vec::new();
    for dlc in client
        .features
        .apps
        .dlc
        .iter_mut()
        .filter(|dlc| client.online && !dlc.is_paused)
    {
        let Some(bytes) = dlc.downloaded else {
            continue;
        };
        dlc.downloaded = Some(bytes.saturating_add(dlc.bytes.div_ceil(FRAMES_TO_DOWNLOAD)))
            .filter(|&bytes| bytes < dlc.bytes);
        if dlc.downloaded.is_none() {
            dlc.is_on_disk = Some(true);
            finished.push(dlc.app_id);
        }
    }
    finished
        .into_iter()
        .for_each(|app| client.post(DlcInstalled_t { m_nAppID: app }));
    Ok(())
}

impl Apps {
    pub fn get_dlc_count(client: &mut Client) -> Result<i32> {
        Ok(client.features.apps.dlc.len() as i32)
    }

    pub fn b_get_dlc_data_by_index(
        client: &mut Client,
        index: i32,
        app: &mut u32,
        available: &mut bool,
        name: &mut [u8],
    ) -> Result<bool> {
        let Some(dlc) = client.features.apps.dlc.get(index as usize) else {
            return Ok(false);
        };
        (*app, *available) = (dlc.app_id, !dlc.hidden);
        fill_text(name, &dlc.name);
        Ok(true)
    }

    pub fn b_is_dlc_installed(client: &mut Client, app: u32) -> Result<bool> {
        Ok(
            find(client, app).is_some_and(|dlc| dlc.is_on_disk.unwrap_or(!dlc.optional))
                && Self::b_is_subscribed_app(client, app)?,
        )
    }

    pub fn install_dlc(client: &mut Client, app: u32) -> Result<()> {
        if Self::b_is_subscribed_app(client, app)? && !Self::b_is_dlc_installed(client, app)? {
            find(client, app).map(|dlc| dlc.downloaded.get_or_insert(0));
        }
        Ok(())
    }

    pub fn uninstall_dlc(client: &mut Client, app: u32) -> Result<()> {
        if let Some(dlc) = find(client, app) {
            (dlc.is_on_disk, dlc.downloaded) = (Some(false), None);
        }
        Ok(())
    }

    pub fn get_dlc_download_progress(
        client: &mut Client,
        app: u32,
        downloaded: &mut u64,
        total: &mut u64,
    ) -> Result<bool> {
        let progress = find(client, app).and_then(|dlc| Some((dlc.downloaded?, dlc.bytes)));
        Ok(progress
            .map(|progress| (*downloaded, *total) = progress)
            .is_some())
    }

    pub fn set_dlc_context(client: &mut Client, app: u32) -> Result<bool> {
        let is_allowed =
            app == 0 || (find(client, app).is_some() && Self::b_is_subscribed_app(client, app)?);
        Ok(is_allowed
            .then(|| client.features.apps.active_dlc = (app != 0).then_some(app))
            .is_some())
    }
}
