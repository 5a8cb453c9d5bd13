//! Glyphs are files, as Steam's are, in the world's folder. They are plain discs, not Valve's art.

use super::origins::name_of;
use crate::{features::utils::world_folder, prelude::*};
use std::{fs, io};

/// Red, green, blue and alpha for the disc, and for what is behind it.
fn colors(flags: u32) -> ([u8; 4], [u8; 4]) {
    match ESteamInputGlyphStyle(flags as i32 & 0xF) {
        ESteamInputGlyphStyle::Light => ([0, 0, 0, 255], [255; 4]),
        ESteamInputGlyphStyle::Dark => ([255; 4], [0, 0, 0, 255]),
        _ => ([255; 4], [0; 4]),
    }
}

fn draw_png(side: u32, flags: u32) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let ((disc, ground), radius) = (colors(flags), side / 2);
    let is_inside = |index: u32| {
        (index % side).abs_diff(radius).pow(2) + (index / side).abs_diff(radius).pow(2)
            < radius.pow(2)
    };
    let pixels: Vec<_> = (0..side * side)
        .flat_map(|index| if is_inside(index) { disc } else { ground })
        .collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, side, side);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(file)
}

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
            &draw_png(side, flags).map_err(io::Error::other)?,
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
        let (disc, ground) = colors(flags);
        let [disc, ground] = [disc, ground].map(u32::from_be_bytes);
        let shapes = format!(
            r##"<path d="M0 0h2v2H0z" fill="#{ground:08x}"/><circle cx="1" cy="1" r="1" fill="#{disc:08x}"/>"##
        );
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><title>{name}</title>{shapes}</svg>"#
        );
        save(client, &format!("{name}-{flags:02x}.svg"), svg.as_bytes())
    }
}
