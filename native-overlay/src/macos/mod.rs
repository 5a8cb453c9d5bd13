//! AppKit with Metal. There is only the follower: a child window is reliable here, so a game keeps its own window.

mod renderer;
mod window;

use crate::{Error, Result, Settings, Sink, Surface, WindowOptions, driver::Driver};
use objc2::{MainThreadMarker, rc::Retained, runtime::AnyObject};
use objc2_app_kit::NSView;
use raw_window_handle::RawWindowHandle;
use renderer::Renderer;
use window::ChildWindow;

pub unsafe fn follow(target: RawWindowHandle, sink: Sink) -> Result<Surface> {
    let invalid = || Error::Invalid("the handle must be an NSView.".into());
    let RawWindowHandle::AppKit(handle) = target else {
        return Err(invalid());
    };
    let main = MainThreadMarker::new()
        .ok_or_else(|| Error::unavailable("AppKit needs the main thread"))?;
    // SAFETY: the caller vouches for a live object.
    let object = unsafe { Retained::retain(handle.ns_view.as_ptr().cast::<AnyObject>()) };
    let view = object
        .and_then(|object| object.downcast::<NSView>().ok())
        .ok_or_else(invalid)?;
    let renderer = Renderer::new()?;
    let child = ChildWindow::new(main, view, renderer.layer.clone());
    let driver = Driver::start(Settings::default(), sink, move |_| Ok(renderer))?;
    Ok(Surface {
        driver,
        anchor: Some(Box::new(child)),
    })
}

pub fn open(_: WindowOptions, _: Sink) -> Result<Surface> {
    Err(Error::unavailable(
        "a surface is no window of its own on macOS",
    ))
}
