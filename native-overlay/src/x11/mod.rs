//! Xlib with GLX. Not XCB, because overlays hook Xlib's event functions.
#![allow(non_upper_case_globals)]

mod connection;
mod follower;
mod input;
mod keys;
mod library;
mod pointer_lock;
mod renderer;
mod touch;
mod window;

use crate::{
    Error, Event, Mode, Result, Settings, Sink, Size, Surface, WindowOptions,
    driver::{Backend, Driver, Waker},
    frames::Band,
};
use connection::{Connection, x};
use follower::Follower;
use input::Input;
use raw_window_handle::RawWindowHandle;
use renderer::Renderer;
use std::{
    fs::File,
    io::{self, Read, Write},
    os::fd::{AsRawFd, FromRawFd},
    rc::Rc,
    sync::Arc,
    time::Duration,
};
use x11_dl::xlib::*;

pub unsafe fn follow(target: RawWindowHandle, sink: Sink) -> Result<Surface> {
    let target = match target {
        RawWindowHandle::Xlib(handle) => handle.window,
        RawWindowHandle::Xcb(handle) => handle.window.get().into(),
        _ => return Err(Error::Invalid("the handle must be an X11 window.".into())),
    };
    let driver = Driver::start(Settings::default(), sink, move |sink| {
        let connection = Connection::open()?;
        x!(
            connection,
            XSelectInput(target, StructureNotifyMask | FocusChangeMask)
        );
        let missing = || {
            Error::Invalid(format!(
                "the handle must be an X11 window, but none has the id {target:#x}."
            ))
        };
        let XWindowAttributes { width, height, .. } =
            connection.attributes(target).ok_or_else(missing)?;
        if !connection.has_compositor() {
            return Err(Error::NoCompositor);
        }
        let size = Size {
            width: width as u32,
            height: height as u32,
        };
        X11::new(
            connection,
            size,
            Some(Follower {
                target,
                mode: Mode::Idle,
            }),
            sink,
        )
    })?;
    Ok(Surface {
        driver,
        anchor: None,
    })
}

pub fn open(options: WindowOptions, sink: Sink) -> Result<Surface> {
    let driver = Driver::start(options.settings.clone(), sink, move |sink| {
        let mut backend = X11::new(Connection::open()?, options.size, None, sink)?;
        backend.input.apply(&options.settings, options.size);
        window::show(&backend.connection, backend.renderer.window, &options);
        Ok(backend)
    })?;
    Ok(Surface {
        driver,
        anchor: None,
    })
}

struct X11 {
    input: Input,
    renderer: Renderer,
    connection: Rc<Connection>,
    follower: Option<Follower>,
    sink: Sink,
    size: Size,
    is_mapped: bool,
    bell: Arc<File>,
}

/// Not a socket: writing to one tells the kernel to run the reader on the writer's core, in the caller's place.
fn create_bell() -> Result<File> {
    // SAFETY: takes numbers.
    match unsafe { libc::eventfd(0, libc::EFD_CLOEXEC | libc::EFD_NONBLOCK) } {
        -1 => Err(Error::unavailable(io::Error::last_os_error())),
        // SAFETY: a new descriptor, which nothing else owns.
        descriptor => Ok(unsafe { File::from_raw_fd(descriptor) }),
    }
}

/// When every core is busy, this thread then waits its turn instead of interrupting whoever handed it a frame.
fn yield_to_callers() {
    // SAFETY: 0 is this thread, and zeroes are the only parameters that the policy takes. A refusal changes nothing.
    unsafe { libc::sched_setscheduler(0, libc::SCHED_BATCH, &std::mem::zeroed()) };
}

impl X11 {
    fn new(
        connection: Connection,
        size: Size,
        follower: Option<Follower>,
        sink: Sink,
    ) -> Result<Self> {
        let bell = create_bell()?;
        let connection = Rc::new(connection);
        let renderer = Renderer::new(connection.clone(), size, follower.is_some())?;
        let input = Input::new(connection.clone(), renderer.window);
        yield_to_callers();
        Ok(Self {
            input,
            renderer,
            connection,
            follower,
            sink,
            size,
            is_mapped: false,
            bell: Arc::new(bell),
        })
    }

    fn handle_own(&mut self, event: &XEvent) {
        match event.get_type() {
            kind @ (MapNotify | UnmapNotify) => {
                self.is_mapped = kind == MapNotify;
                (self.sink)(Event::Visible(self.is_mapped));
            }
            ConfigureNotify => {
                let XConfigureEvent { width, height, .. } = event.into();
                let size = Size {
                    width: width as u32,
                    height: height as u32,
                };
                if size != self.size {
                    self.size = size;
                    (self.sink)(Event::Resize(size));
                }
            }
            kind @ (FocusIn | FocusOut) => {
                let XFocusChangeEvent { mode, detail, .. } = event.into();
                if mode != NotifyGrab && mode != NotifyUngrab && detail != NotifyPointer {
                    (self.sink)(Event::Focus(kind == FocusIn));
                }
            }
            ClientMessage => {
                let protocol = XClientMessageEvent::from(event).data.get_long(0) as Atom;
                if protocol == self.connection.atom(c"WM_DELETE_WINDOW") {
                    (self.sink)(Event::CloseRequested);
                }
            }
            _ => {}
        }
    }
}

impl Drop for X11 {
    /// Hands the focus back.
    fn drop(&mut self) {
        if let Some(follower) = self
            .follower
            .as_mut()
            .filter(|follower| follower.mode == Mode::Interactive)
        {
            follower.set_mode(&self.connection, self.renderer.window, Mode::Idle);
        }
    }
}

impl Backend for X11 {
    fn waker(&self) -> Waker {
        let bell = self.bell.clone();
        Box::new(move |_| drop((&*bell).write(&1u64.to_ne_bytes())))
    }

    fn apply(&mut self, old: &Settings, new: &Settings) {
        match &mut self.follower {
            Some(follower) => follower.set_mode(&self.connection, self.renderer.window, new.mode),
            None => {
                window::apply(&self.connection, self.renderer.window, old, new);
                self.input.apply(new, self.size);
            }
        }
    }

    fn pump(&mut self) -> Result<bool> {
        let (mut is_exposed, mut has_changed) = (false, false);
        while x!(self.connection, XPending()) > 0 {
            let mut event = XEvent { pad: [0; 24] };
            x!(self.connection, XNextEvent(&mut event));
            if self.input.report(&mut event, self.size, &self.sink) {
                continue;
            }
            let kind = event.get_type();
            let window = XAnyEvent::from(&event).window;
            let is_own = window == self.renderer.window;
            let is_target = self
                .follower
                .as_ref()
                .is_some_and(|follower| follower.target == window);
            if kind == DestroyNotify && (is_own || is_target) {
                return Err(Error::unavailable("the window has gone"));
            }
            if is_own {
                self.handle_own(&event);
                is_exposed |= matches!(kind, Expose | MapNotify | ConfigureNotify);
                has_changed |= kind == FocusOut;
            } else {
                has_changed = true;
            }
        }
        if let Some(follower) = self
            .follower
            .as_ref()
            .filter(|follower| has_changed && follower.mode != Mode::Idle)
        {
            follower.align(&self.connection, self.renderer.window);
        }
        Ok(is_exposed)
    }

    fn upload(&mut self, band: &Band) -> Result<()> {
        self.renderer.upload(band);
        Ok(())
    }

    fn is_visible(&self) -> bool {
        self.is_mapped
            && self
                .follower
                .as_ref()
                .is_none_or(|follower| follower.mode != Mode::Idle)
    }

    fn present(&mut self) -> Result<()> {
        self.renderer.present(self.size);
        Ok(())
    }

    fn wait(&mut self, limit: Option<Duration>) {
        // This also flushes. Events that Xlib has read already would not end the poll.
        if x!(self.connection, XPending()) > 0 {
            return;
        }
        let sockets = [
            x!(self.connection, XConnectionNumber()),
            self.bell.as_raw_fd(),
        ];
        let mut watched = sockets.map(|fd| libc::pollfd {
            fd,
            events: libc::POLLIN,
            revents: 0,
        });
        let milliseconds = limit.map_or(-1, |limit| limit.as_micros().div_ceil(1000) as i32);
        // SAFETY: the array has two entries.
        unsafe { libc::poll(watched.as_mut_ptr(), 2, milliseconds) };
        drop((&*self.bell).read(&mut [0; 8]));
    }
}
