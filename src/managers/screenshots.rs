//! The player's screenshot library.

use crate::runtime::*;
use steam_abi::*;

pub const PARTS: &[Part] = &[Screenshots::PART];

type Side = Int<1, 32_768>;

/// What a screenshot shows.
#[derive(FromJs)]
pub struct ScreenshotTags {
    /// The place in the game, such as the name of the map.
    location: Option<Prose<0, 254>>,
    /// The Steam ids of up to 32 players in the screenshot.
    #[js(default)]
    steam_ids: Vec<Id>,
    /// The ids of up to 32 Workshop items in the screenshot.
    #[js(default)]
    workshop_item_ids: Vec<Id>,
}

#[derive(FromJs)]
pub struct ScreenshotPixels {
    width: Side,
    height: Side,
    /// The pixels as RGB or RGBA, row by row from the top. The length decides which, and alpha is dropped.
    data: Bytes,
}

/// How a VR image is laid out.
#[derive(Choice, Clone, Copy)]
#[js(steam = EVRScreenshotType)]
pub enum VrScreenshotType {
    Mono,
    Stereo,
    MonoCubemap,
    MonoPanorama,
    StereoPanorama,
}

#[derive(FromJs)]
pub struct ScreenshotFile {
    /// The path of a JPEG, PNG or TGA file.
    path: Text<1>,
    /// The path of an image that is 200 pixels wide and has the same proportions. Default: Steam makes one.
    thumbnail_path: Option<Text<1>>,
}

#[derive(FromJs)]
pub struct VrScreenshotFiles {
    /// The path of the flat image that the library shows.
    path: Text<1>,
    /// The path of the VR image, which is laid out as `type` says.
    vr_path: Text<1>,
    r#type: VrScreenshotType,
}

#[derive(ToJs)]
pub struct SavedScreenshot {
    /// The id to pass to `tag`. It is valid until the game quits.
    screenshot_id: u32,
}

impl ScreenshotTags {
    fn check(&self) -> Result<()> {
        let fits = self.steam_ids.len() <= k_nScreenshotMaxTaggedUsers as usize
            && self.workshop_item_ids.len() <= k_nScreenshotMaxTaggedPublishedFiles as usize;
        fits.then_some(()).ok_or_else(|| {
            Error::invalid("a screenshot can be tagged with 32 players and 32 Workshop items.")
        })
    }
}

impl ScreenshotPixels {
    fn into_rgb(self) -> Result<Vec<u8>> {
        let (pixels, length) = (
            self.width.0 as u64 * self.height.0 as u64,
            self.data.0.len() as u64,
        );
        if length == pixels * 3 {
            Ok(self.data.0)
        } else if length == pixels * 4 {
            Ok(self
                .data
                .0
                .as_chunks()
                .0
                .iter()
                .flat_map(|&[red, green, blue, _]| [red, green, blue])
                .collect())
        } else {
            let (rgb, rgba) = (pixels * 3, pixels * 4);
            Err(Error::invalid(format!(
                "image.data must be {rgb} bytes for RGB or {rgba} for RGBA, but is {length}."
            )))
        }
    }
}

/// Gives an image file's width and height.
fn measure(name: &str, path: &mut Text<1>) -> Result<(i32, i32)> {
    local_path::resolve_file(name, path)?;
    let size = imagesize::size(&*path.as_str()).ok();
    size.and_then(|size| Some((size.width.try_into().ok()?, size.height.try_into().ok()?)))
        .ok_or_else(|| {
            Error::invalid(format!(
                "{name} must be a JPEG, PNG or TGA image, but {path} is none."
            ))
        })
}

/// Hands a screenshot to Steam, and tags it once it is in the library. `start` may block.
async fn save(
    steam: &Steam,
    tags: ScreenshotTags,
    start: impl FnOnce(&Steam) -> Result<ScreenshotHandle> + Send + 'static,
) -> Result<u32> {
    tags.check()?;
    let mut saved = steam.watch(|ready: &ScreenshotReady_t| Some(*ready));
    let handle = steam.blocking(Lane::Screenshots, start).await?;
    if handle == 0 {
        return Err(Error::refused(
            "Steam did not take the screenshot. Is there room on the disk?",
        ));
    }
    loop {
        let ready = saved.next().await;
        if ready.m_hLocal == handle {
            check(ready.m_eResult, "the screenshot was not saved")?;
            let tagged = Screenshots::tag(steam, handle, tags);
            return tagged.map(|()| handle).map_err(|error| {
                error.with_details(SavedScreenshot {
                    screenshot_id: handle,
                })
            });
        }
    }
}

/// The player's screenshot library in Steam.
#[manager("screenshots")]
impl Screenshots {
    /// Acts as if the player had pressed the screenshot key. The overlay takes a screenshot, or after
    /// `setHooked(true)`, `requested` is emitted.
    pub fn trigger(steam: &Steam) {
        steam.screenshots.trigger_screenshot();
    }

    /// Sets whether the game takes screenshots itself. If so, Steam takes none, and emits `requested`. The
    /// game answers with `write` or `addFile`.
    pub fn set_hooked(steam: &Steam, hooked: bool) {
        steam.screenshots.hook_screenshots(hooked);
    }

    /// Returns true if the game takes screenshots itself, as set by `setHooked`.
    pub fn is_hooked(steam: &Steam) -> bool {
        steam.screenshots.is_screenshots_hooked()
    }

    /// Saves pixels as a screenshot in the player's library, and returns its id.
    ///
    /// @throws `Refused` if Steam does not save it, such as on a full disk. If only the tags fail,
    /// `error.details.screenshotId` has the id.
    #[lands]
    pub async fn write(
        steam: &Steam,
        image: ScreenshotPixels,
        options: ScreenshotTags,
    ) -> Result<u32> {
        save(steam, options, move |steam| {
            let (width, height, mut rgb) = (image.width.0, image.height.0, image.into_rgb()?);
            Ok(steam.screenshots.write_screenshot(&mut rgb, width, height))
        })
        .await
    }

    /// Copies an image file into the player's screenshot library, and returns its id.
    ///
    /// @throws `NotFound` if a file is missing.
    /// @throws `Refused` for the same reasons as `write`.
    #[guarded]
    #[lands]
    pub async fn add_file(
        steam: &Steam,
        mut file: ScreenshotFile,
        options: ScreenshotTags,
    ) -> Result<u32> {
        save(steam, options, move |steam| {
            let (width, height) = measure("file.path", &mut file.path)?;
            if let Some(path) = &mut file.thumbnail_path
                && measure("file.thumbnailPath", path)?.0 != 200
            {
                return Err(Error::invalid(
                    "file.thumbnailPath must be an image that is 200 pixels wide.",
                ));
            }
            Ok(steam.screenshots.add_screenshot_to_library(
                &file.path,
                file.thumbnail_path.as_ref(),
                width,
                height,
            ))
        })
        .await
    }

    /// Copies a VR screenshot into the player's library, and returns its id.
    ///
    /// @throws `NotFound` if a file is missing.
    /// @throws `Refused` for the same reasons as `write`.
    #[guarded]
    #[lands]
    pub async fn add_vr_file(
        steam: &Steam,
        mut files: VrScreenshotFiles,
        options: ScreenshotTags,
    ) -> Result<u32> {
        save(steam, options, move |steam| {
            measure("files.path", &mut files.path)?;
            measure("files.vrPath", &mut files.vr_path)?;
            let kind = files.r#type.into();
            Ok(steam
                .screenshots
                .add_vr_screenshot_to_library(kind, &files.path, &files.vr_path))
        })
        .await
    }

    /// Tags a screenshot with the place, players and Workshop items that it shows. Players and items are
    /// added to those that it has.
    ///
    /// @throws `Refused` if the id is not from this run of the game, or the screenshot would have over 32
    /// players or items.
    pub fn tag(steam: &Steam, screenshot_id: u32, tags: ScreenshotTags) -> Result<()> {
        tags.check()?;
        let api = steam.screenshots;
        let is_tagged = tags
            .location
            .is_none_or(|location| api.set_location(screenshot_id, location))
            && tags
                .steam_ids
                .iter()
                .all(|user| api.tag_user(screenshot_id, user.0))
            && tags
                .workshop_item_ids
                .iter()
                .all(|item| api.tag_published_file(screenshot_id, item.0));
        let cause = "Its id must be from this run, and it holds 32 players and 32 Workshop items.";
        is_tagged.then_some(()).ok_or_else(|| {
            Error::refused(format!(
                "screenshot {screenshot_id} was not tagged. {cause}"
            ))
        })
    }

    /// Emitted when the player wants a screenshot, after `setHooked(true)`.
    #[event]
    fn requested(_: &Steam, _: &ScreenshotRequested_t) -> Option<()> {
        Some(())
    }

    /// Emitted when a screenshot has been saved to the library and can be tagged, whether the overlay or the
    /// game took it.
    #[event]
    fn saved(_: &Steam, ready: &ScreenshotReady_t) -> Option<SavedScreenshot> {
        ({ ready.m_eResult } == EResult::OK).then_some(SavedScreenshot {
            screenshot_id: ready.m_hLocal,
        })
    }
}
