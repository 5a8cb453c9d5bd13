//! The screenshot library. The simulator cannot see the game, so what the overlay takes has no file.

use crate::prelude::*;
use std::{fs, path::PathBuf};

pub const FEATURE: Feature = Feature {
    tables: "CREATE TABLE screenshots (id INTEGER PRIMARY KEY AUTOINCREMENT, app, user, details TEXT NOT NULL);",
    start: |client| {
        client.features.screenshots = State::default();
        Ok(())
    },
    erase_files,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    is_hooked: bool,
    /// Row ids. A handle is a place in this list, from 1.
    taken: Vec<i64>,
}

// Kept as JSON, so this is a part of the world's format. There, paths are relative to the world's folder.
/// A screenshot in the player's library.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
#[schemars(title = "SimulatedScreenshot")]
struct Screenshot {
    /// The image's file. It is `null` for one that Steam took, since the simulator cannot see the game.
    path: Option<PathBuf>,
    vr_path: Option<PathBuf>,
    location: Option<String>,
    /// The players who are tagged.
    steam_ids: Vec<String>,
    /// The Workshop items that are tagged.
    workshop_item_ids: Vec<String>,
}

fn erase_files(client: &mut Client) -> Result<()> {
    let folder = client.world.dir().join("screenshots");
    for (json,) in client
        .world
        .rows::<(String,)>("SELECT details FROM screenshots", [])?
    {
        let Screenshot { path, vr_path, .. } = serde_json::from_str(&json)?;
        for name in path.iter().chain(&vr_path).filter_map(|it| it.file_name()) {
            // It may have been removed by hand.
            fs::remove_file(folder.join(name)).ok();
        }
    }
    Ok(())
}

/// `files` are the image and perhaps its VR image, each with its extension.
fn add(client: &mut Client, files: &[(&str, Vec<u8>)]) -> Result<ScreenshotHandle> {
    let world = &client.world;
    let id = world.transaction(|| {
        let sql = "INSERT INTO screenshots VALUES (NULL, ?, ?, '{}') RETURNING id";
        let id: i64 = world
            .value(sql, (client.app_id, client.user))?
            .unwrap_or_default();
        let mut screenshot = Screenshot::default();
        fs::create_dir_all(world.dir().join("screenshots"))?;
        for ((extension, bytes), (slot, suffix)) in files
            .iter()
            .zip([(&mut screenshot.path, ""), (&mut screenshot.vr_path, "-vr")])
        {
            fs::write(
                world
                    .dir()
                    .join(slot.insert(format!("screenshots/{id}{suffix}.{extension}").into())),
                bytes,
            )?;
        }
        save(client, id, &screenshot).map(|()| id)
    })?;
    client.features.screenshots.taken.push(id);
    let handle = client.features.screenshots.taken.len() as ScreenshotHandle;
    client.post(ScreenshotReady_t {
        m_hLocal: handle,
        m_eResult: EResult::OK,
    });
    Ok(handle)
}

fn add_files(client: &mut Client, paths: &[&str]) -> Result<ScreenshotHandle> {
    let files = paths.iter().map(|path| {
        let path = std::path::Path::new(*path);
        Some((
            path.extension()
                .and_then(|it| it.to_str())
                .unwrap_or("image"),
            fs::read(path).ok().filter(|_| path.is_absolute())?,
        ))
    });
    files
        .collect::<Option<Vec<_>>>()
        .map_or(Ok(0), |files| add(client, &files))
}

fn save(client: &Client, id: i64, screenshot: &Screenshot) -> Result<()> {
    client
        .world
        .run(
            "UPDATE screenshots SET details = ? WHERE id = ?",
            (serde_json::to_string(screenshot)?, id),
        )
        .map(drop)
}

fn edit(
    client: &Client,
    handle: ScreenshotHandle,
    change: impl FnOnce(&mut Screenshot) -> bool,
) -> Result<bool> {
    let Some(&id) = client
        .features
        .screenshots
        .taken
        .get((handle as usize).wrapping_sub(1))
    else {
        return Ok(false);
    };
    client.world.transaction(|| {
        let json: String = client
            .world
            .value("SELECT details FROM screenshots WHERE id = ?", [id])?
            .unwrap_or_default();
        let mut screenshot = serde_json::from_str(&json)?;
        let is_changed = change(&mut screenshot);
        save(client, id, &screenshot).map(|()| is_changed)
    })
}

fn add_tag(tags: &mut Vec<String>, id: u64, limit: u32) -> bool {
    let id = id.to_string();
    if !tags.contains(&id) && tags.len() < limit as usize {
        tags.push(id.clone());
    }
    tags.contains(&id)
}

fn encode_png(
    rgb: &[u8],
    width: u32,
    height: u32,
) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fastest);
    encoder.write_header()?.write_image_data(rgb)?;
    Ok(file)
}

/// The player presses Steam's screenshot key.
#[control(Workshop, local)]
fn press_screenshot_key(client: &mut Client) -> Result<()> {
    if client.features.screenshots.is_hooked {
        client.post(ScreenshotRequested_t::default());
        return Ok(());
    }
    add(client, &[]).map(drop)
}

/// Returns the player's screenshots of this game, oldest first.
#[control(Workshop)]
fn get_screenshots(client: &mut Client) -> Result<Vec<Screenshot>> {
    let sql = "SELECT details FROM screenshots WHERE app = ? AND user = ? ORDER BY id";
    let read = |(json,): (String,)| {
        let mut screenshot: Screenshot = serde_json::from_str(&json)?;
        screenshot
            .path
            .iter_mut()
            .chain(&mut screenshot.vr_path)
            .for_each(|path| *path = client.world.dir().join(&path));
        Ok(screenshot)
    };
    client
        .world
        .rows(sql, (client.app_id, client.user))?
        .into_iter()
        .map(read)
        .collect()
}

impl Screenshots {
    pub fn trigger_screenshot(client: &mut Client) -> Result<()> {
        press_screenshot_key(client)
    }

    pub fn hook_screenshots(client: &mut Client, is_hooked: bool) -> Result<()> {
        client.features.screenshots.is_hooked = is_hooked;
        Ok(())
    }

    pub fn is_screenshots_hooked(client: &mut Client) -> Result<bool> {
        Ok(client.features.screenshots.is_hooked)
    }

    pub fn write_screenshot(
        client: &mut Client,
        rgb: &mut [u8],
        width: i32,
        height: i32,
    ) -> Result<u32> {
        encode_png(rgb, width as u32, height as u32)
            .map_or(Ok(0), |png| add(client, &[("png", png)]))
    }

    pub fn add_screenshot_to_library(
        client: &mut Client,
        path: &str,
        _thumbnail: &str,
        width: i32,
        height: i32,
    ) -> Result<u32> {
        if width > 0 && height > 0 {
            add_files(client, &[path])
        } else {
            Ok(0)
        }
    }

    pub fn add_vr_screenshot_to_library(
        client: &mut Client,
        _: EVRScreenshotType,
        path: &str,
        vr_path: &str,
    ) -> Result<u32> {
        add_files(client, &[path, vr_path])
    }

    pub fn set_location(client: &mut Client, handle: u32, location: &str) -> Result<bool> {
        edit(client, handle, |it| {
            it.location = Some(location.to_owned());
            true
        })
    }

    pub fn tag_user(client: &mut Client, handle: u32, user: u64) -> Result<bool> {
        edit(client, handle, |it| {
            add_tag(&mut it.steam_ids, user, k_nScreenshotMaxTaggedUsers)
        })
    }

    pub fn tag_published_file(client: &mut Client, handle: u32, item: u64) -> Result<bool> {
        edit(client, handle, |it| {
            add_tag(
                &mut it.workshop_item_ids,
                item,
                k_nScreenshotMaxTaggedPublishedFiles,
            )
        })
    }
}
