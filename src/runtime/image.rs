//! Steam's images, which icons and avatars share.

use super::{Bytes, Error, Lane, Result, Steam, ToJs};

/// A picture, both as pixels and as a file.
#[derive(ToJs)]
pub struct Image {
    width: u32,
    height: u32,
    /// Four bytes a pixel, row by row from the top.
    rgba: Bytes,
    png: Bytes,
}

/// Steam's images are at most a few hundred pixels wide. A larger size is a corrupt answer.
const MAX_SIDE: u32 = 4096;

impl Image {
    pub async fn load(steam: &Steam, handle: i32) -> Result<Self> {
        steam
            .blocking(Lane::Images, move |steam| Self::read(steam, handle))
            .await
    }

    /// Blocks while Steam copies the pixels.
    pub fn read(steam: &Steam, handle: i32) -> Result<Self> {
        let unreadable = || Error::io("Steam named an image, but did not hand it over. Try again.");
        let (mut width, mut height) = (0, 0);
        let has_size = steam.utils.get_image_size(handle, &mut width, &mut height);
        if !has_size
            || ![width, height]
                .iter()
                .all(|side| (1..=MAX_SIDE).contains(side))
        {
            return Err(unreadable());
        }
        let mut rgba = vec![0; (width * height * 4) as usize];
        if !steam.utils.get_image_rgba(handle, &mut rgba) {
            return Err(unreadable());
        }
        let png = encode_png(width, height, &rgba)
            .map_err(|error| Error::io(format!("no PNG could be made: {error}.")))?;
        Ok(Self {
            width,
            height,
            rgba: Bytes(rgba),
            png: Bytes(png),
        })
    }
}

fn encode_png(
    width: u32,
    height: u32,
    rgba: &[u8],
) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgba)?;
    writer.finish()?;
    Ok(file)
}
