//! Glyphs are files, as Steam's are, in the world's folder.

use super::{glyph_art::Button, origins::name_of};
use crate::{features::utils::world_folder, prelude::*};
use std::{fs, io};

fn save(client: &Client, name: &str, contents: &[u8]) -> Result<Option<String>> {
    let world = world_folder(client)?;
    let folder = world.join("glyphs");
    let (path, draft) = (
        folder.join(name),
        folder.join(format!("{}.tmp", std::process::id())),
    );
    if !path.exists() {
        // By renaming, since another process may be reading it.
        fs::create_dir_all(folder)?;
        fs::write(&draft, contents)?;
        fs::rename(draft, &path)?;
    }
    // Steam's paths have been seen to hold backslashes on macOS.
    Ok(Some(
        world
            .join(format!(r"glyphs\{name}"))
            .to_string_lossy()
            .into_owned(),
    ))
}

impl Input {
    pub fn get_glyph_png_for_action_origin(
        client: &mut Client,
        origin: EInputActionOrigin,
        size: ESteamInputGlyphSize,
        flags: u32,
    ) -> Result<Option<String>> {
        let Some((name, &side)) = name_of(origin).zip([32, 128, 256].get(size.0 as usize)) else {
            return Ok(None);
        };
        save(
            client,
            &format!("{name}-{flags:02x}-{side}.png"),
            &Button::new(name, flags)
                .to_png(side)
                .map_err(io::Error::other)?,
        )
    }

    pub fn get_glyph_svg_for_action_origin(
        client: &mut Client,
        origin: EInputActionOrigin,
        flags: u32,
    ) -> Result<Option<String>> {
        let Some(name) = name_of(origin) else {
            return Ok(None);
        };
        let svg = Button::new(name, flags).to_svg(name);
        save(client, &format!("{name}-{flags:02x}.svg"), svg.as_bytes())
    }
}
