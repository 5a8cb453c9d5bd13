//! The overlay's native surface, for `lib/electron/overlay/` alone. It is in no manager, so no page can reach it.

mod events;

use crate::runtime::{Error, Js};
use napi::{
    Env, Status,
    bindgen_prelude::{Buffer, Function},
    threadsafe_function::ThreadsafeFunctionCallMode,
};
use napi_derive::napi;
use native_overlay::{
    self as native, Cursor, Mode, Patch, Pixels, Rect, Settings, Sink, Size, WindowOptions,
    raw_window_handle::{AppKitWindowHandle, RawWindowHandle, XlibWindowHandle},
};
use std::{ptr::NonNull, sync::Arc};
use steam_abi::EResult;

#[napi(object, object_to_js = false)]
pub struct SurfaceSettings {
    pub mode: String,
    pub full_screen: bool,
    pub cursor: String,
    pub locks_pointer: bool,
    pub title: String,
}

impl From<SurfaceSettings> for Settings {
    fn from(
        SurfaceSettings {
            mode,
            full_screen,
            cursor,
            locks_pointer,
            title,
        }: SurfaceSettings,
    ) -> Self {
        let mode = match mode.as_str() {
            "drawing" => Mode::Drawing,
            "interactive" => Mode::Interactive,
            _ => Mode::Idle,
        };
        // In Electron's names, `pointer` is the arrow.
        let cursor = match cursor.as_str() {
            "hand" | "grab" | "grabbing" => Cursor::Hand,
            "text" => Cursor::Text,
            "crosshair" | "cell" => Cursor::Crosshair,
            "move" => Cursor::Move,
            "wait" | "progress" => Cursor::Wait,
            "none" => Cursor::Hidden,
            _ => Cursor::Arrow,
        };
        Self {
            mode,
            full_screen,
            cursor,
            locks_pointer,
            title,
        }
    }
}

/// The listener gets each event as JSON, and does not keep Node alive.
fn sink(listener: Function<String, ()>) -> napi::Result<Sink> {
    let listener = listener
        .build_threadsafe_function()
        .weak::<true>()
        .build()?;
    Ok(Arc::new(move |event| {
        listener.call(
            events::describe(event).to_string(),
            ThreadsafeFunctionCallMode::NonBlocking,
        );
    }))
}

fn throw(env: Env, error: native::Error) -> napi::Error {
    Js::of(env).settle(Err(match error {
        native::Error::Invalid(message) => Error::invalid(message),
        native::Error::NoCompositor => Error::like(EResult::Disabled, "no compositor runs"),
        native::Error::Unavailable(message) => Error::refused(message),
    }));
    napi::Error::from_status(Status::PendingException)
}

/// Reads what Electron's `getNativeWindowHandle` gives.
fn read_handle(bytes: &[u8]) -> Option<RawWindowHandle> {
    let wide = <[u8; 8]>::try_from(bytes).map(u64::from_ne_bytes).ok();
    if cfg!(target_os = "macos") {
        let view = NonNull::new(wide.filter(|address| address % 8 == 0)? as *mut _)?;
        return Some(AppKitWindowHandle::new(view).into());
    }
    let id = wide.map_or_else(
        || bytes.try_into().ok().map(u32::from_ne_bytes),
        |id| id.try_into().ok(),
    )?;
    (id != 0).then(|| XlibWindowHandle::new(id as _).into())
}

/// A band of pixels that the surface's thread may read for as long as this exists.
struct Band {
    pixels: Buffer,
    _loan: Arc<()>,
}

impl AsRef<[u8]> for Band {
    fn as_ref(&self) -> &[u8] {
        &self.pixels
    }
}

#[napi]
pub struct Surface {
    native: Option<native::Surface>,
    /// Each `Band` holds a clone.
    loans: Arc<()>,
}

impl From<native::Surface> for Surface {
    fn from(native: native::Surface) -> Self {
        Self {
            native: Some(native),
            loans: Arc::default(),
        }
    }
}

#[napi]
impl Surface {
    #[napi(factory, catch_unwind)]
    pub fn follow(env: Env, handle: Buffer, listener: Function<String, ()>) -> napi::Result<Self> {
        let invalid = || {
            native::Error::Invalid("the handle must be what getNativeWindowHandle gives.".into())
        };
        let target = read_handle(&handle).ok_or_else(|| throw(env, invalid()))?;
        // SAFETY: the only caller has just taken the handle from a window that is not destroyed.
        let surface = unsafe { native::Surface::follow(target, sink(listener)?) };
        Ok(surface.map_err(|error| throw(env, error))?.into())
    }

    #[napi(factory, catch_unwind)]
    pub fn open(
        env: Env,
        size: (u32, u32),
        resizable: bool,
        app_id: u32,
        app_name: String,
        settings: SurfaceSettings,
        listener: Function<String, ()>,
    ) -> napi::Result<Self> {
        // gamescope shows only a window that names its game.
        let properties = vec![(c"STEAM_GAME", app_id)];
        let size = Size {
            width: size.0,
            height: size.1,
        };
        let options = WindowOptions {
            size,
            resizable,
            class: app_name,
            properties,
            settings: settings.into(),
        };
        let surface = native::Surface::open(options, sink(listener)?);
        Ok(surface.map_err(|error| throw(env, error))?.into())
    }

    #[napi(catch_unwind)]
    pub fn configure(&self, settings: SurfaceSettings) {
        if let Some(surface) = &self.native {
            surface.configure(settings.into());
        }
    }

    /// Takes the rectangle's bands over, from the top down. False if a whole frame is needed instead.
    #[napi(catch_unwind)]
    pub fn draw(
        &self,
        env: Env,
        frame: (u32, u32),
        rect: (u32, u32, u32, u32),
        bands: Vec<Buffer>,
    ) -> napi::Result<bool> {
        let (x, y, width, height) = rect;
        let rect = Rect {
            x,
            y,
            size: Size { width, height },
        };
        let lend = |pixels| {
            Box::new(Band {
                pixels,
                _loan: self.loans.clone(),
            }) as Pixels
        };
        let patch = Patch {
            frame: Size {
                width: frame.0,
                height: frame.1,
            },
            rect,
            bands: bands.into_iter().map(lend).collect(),
        };
        self.native
            .as_ref()
            .map_or(Ok(true), |surface| surface.draw(patch))
            .map_err(|error| throw(env, error))
    }

    #[napi]
    pub fn is_reading_pixels(&mut self) -> bool {
        Arc::get_mut(&mut self.loans).is_none()
    }

    /// Frames presented, and bytes uploaded.
    #[napi]
    pub fn counts(&self) -> Vec<f64> {
        let counts = self
            .native
            .as_ref()
            .map(native::Surface::counts)
            .unwrap_or_default();
        vec![counts.presents as f64, counts.uploaded_bytes as f64]
    }

    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.native = None;
    }
}
