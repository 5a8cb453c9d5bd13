//! Win32 with Direct3D 11. There is no follower: overlays draw only into a top-level window that has the focus.

mod input;
mod keys;
mod pointer_lock;
mod renderer;
mod window;

use crate::{
    Error, Result, Settings, Sink, Surface, WindowOptions,
    driver::{Backend, Driver, Waker},
    frames::Band,
};
use raw_window_handle::RawWindowHandle;
use renderer::Renderer;
use std::time::Duration;
use window::{IS_EXPOSED, Window};
use windows::Win32::{
    Foundation::{HWND, LPARAM, WPARAM},
    UI::WindowsAndMessaging::*,
};

/// An idle window presents only what changes, so a picture that Windows dropped is offered again this often.
const RETRY: Duration = Duration::from_millis(250);

pub unsafe fn follow(_: RawWindowHandle, _: Sink) -> Result<Surface> {
    Err(Error::unavailable("no surface follows a window on Windows"))
}

pub fn open(options: WindowOptions, sink: Sink) -> Result<Surface> {
    let driver = Driver::start(options.settings.clone(), sink, move |sink| {
        let window = Window::new(&options, sink).map_err(|cause| {
            Error::unavailable(format!("Windows made no window ({})", cause.code()))
        })?;
        let renderer = Renderer::new(window.handle, options.size).map_err(Error::unavailable)?;
        Ok(Win32 {
            renderer,
            window,
            was_dropped: false,
        })
    })?;
    Ok(Surface {
        driver,
        anchor: None,
    })
}

struct Win32 {
    renderer: Renderer,
    window: Window,
    was_dropped: bool,
}

impl Backend for Win32 {
    fn waker(&self) -> Waker {
        let window = self.window.handle.0 as usize;
        Box::new(move |is_closing| {
            // While the player drags the window, its thread is in a loop of the system's, which this ends.
            let message = if is_closing { WM_CANCELMODE } else { WM_NULL };
            // SAFETY: any thread may post, and a stale handle only fails.
            _ = unsafe { PostMessageW(Some(HWND(window as _)), message, WPARAM(0), LPARAM(0)) };
        })
    }

    fn apply(&mut self, old: &Settings, new: &Settings) {
        self.window.apply(old, new);
    }

    fn pump(&mut self) -> Result<bool> {
        let mut message = MSG::default();
        // SAFETY: the message is a local that the system fills.
        unsafe {
            while PeekMessageW(&mut message, None, 0, 0, PM_REMOVE).as_bool() {
                _ = TranslateMessage(&message);
                DispatchMessageW(&message);
            }
        }
        Ok(IS_EXPOSED.take() || self.was_dropped)
    }

    fn upload(&mut self, band: &Band) -> Result<()> {
        self.renderer.upload(band).map_err(Error::unavailable)
    }

    fn is_visible(&self) -> bool {
        // SAFETY: our window.
        !unsafe { IsIconic(self.window.handle) }.as_bool()
    }

    fn present(&mut self) -> Result<()> {
        self.was_dropped = !self
            .renderer
            .present(self.window.size())
            .map_err(Error::unavailable)?;
        Ok(())
    }

    fn wait(&mut self, limit: Option<Duration>) {
        let limit = limit.or((self.was_dropped && self.is_visible()).then_some(RETRY));
        let milliseconds = limit.map_or(u32::MAX, |limit| limit.as_micros().div_ceil(1000) as u32);
        // SAFETY: waits on no handle, only on this thread's queue.
        unsafe {
            MsgWaitForMultipleObjectsEx(None, milliseconds, QS_ALLINPUT, MWMO_INPUTAVAILABLE)
        };
    }
}
