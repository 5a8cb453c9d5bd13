//! The thread of a surface, and what it asks of a platform.

use crate::{
    Counts, Error, Event, Mode, Patch, Result, Settings, Sink,
    frames::{Backlog, Band},
};
use parking_lot::Mutex;
use std::{
    mem,
    sync::{Arc, mpsc},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

const FRAME: Duration = Duration::from_micros(16_667);

/// Ends a `Backend::wait`, now or the next. Its argument says that the surface is closing.
pub type Waker = Box<dyn Fn(bool) + Send>;

/// An error from any method ends the surface.
pub trait Backend {
    fn waker(&self) -> Waker;
    fn apply(&mut self, old: &Settings, new: &Settings);
    /// Handles the window system's events. True if the picture needs drawing again.
    fn pump(&mut self) -> Result<bool>;
    fn upload(&mut self, band: &Band) -> Result<()>;
    fn is_visible(&self) -> bool;
    fn present(&mut self) -> Result<()>;
    fn wait(&mut self, limit: Option<Duration>);
}

/// The part of a surface that has to stay on the caller's thread.
pub trait Anchor {
    fn apply(&self, settings: &Settings);
}

#[derive(Default)]
struct Shared {
    settings: Settings,
    backlog: Backlog,
    counts: Counts,
    is_closing: bool,
}

pub struct Driver {
    shared: Arc<Mutex<Shared>>,
    wake: Waker,
    thread: Option<JoinHandle<()>>,
}

impl Driver {
    pub fn start<B: Backend>(
        settings: Settings,
        sink: Sink,
        create: impl FnOnce(Sink) -> Result<B> + Send + 'static,
    ) -> Result<Self> {
        let shared = Arc::new(Mutex::new(Shared {
            settings,
            ..Shared::default()
        }));
        let (report, outcome) = mpsc::channel();
        let theirs = shared.clone();
        let body = move || match create(sink.clone()) {
            Ok(mut backend) => {
                if report.send(Ok(backend.waker())).is_ok() && run(&mut backend, &theirs).is_err() {
                    sink(Event::Lost);
                }
            }
            Err(error) => drop(report.send(Err(error))),
        };
        let thread = thread::Builder::new()
            .name("native-overlay".into())
            .spawn(body)
            .map_err(Error::unavailable)?;
        let wake = outcome.recv().map_err(Error::unavailable)??;
        Ok(Self {
            shared,
            wake,
            thread: Some(thread),
        })
    }

    pub fn configure(&self, settings: Settings) {
        let old = mem::replace(&mut self.shared.lock().settings, settings.clone());
        if old != settings {
            (self.wake)(false);
        }
    }

    pub fn draw(&self, patch: Patch) -> bool {
        let is_taken = self.shared.lock().backlog.push(patch);
        (self.wake)(false);
        is_taken
    }

    pub fn counts(&self) -> Counts {
        self.shared.lock().counts
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.shared.lock().is_closing = true;
        (self.wake)(true);
        drop(self.thread.take().map(JoinHandle::join));
    }
}

fn run(backend: &mut impl Backend, shared: &Mutex<Shared>) -> Result<()> {
    let mut applied = Settings::default();
    let mut next_frame = Instant::now();
    loop {
        // Before the shared state is read, because on Windows this consumes the wake-ups.
        let is_exposed = backend.pump()?;
        let (settings, patches) = {
            let mut shared = shared.lock();
            if shared.is_closing {
                return Ok(());
            }
            (
                shared.settings.clone(),
                mem::take(&mut shared.backlog.patches),
            )
        };
        if settings != applied {
            backend.apply(&applied, &settings);
            applied = settings;
        }
        let has_changed = !patches.is_empty();
        // Each is dropped before the wait for the display, so that its owner can reuse the memory.
        for patch in patches {
            for band in patch.placed_bands() {
                backend.upload(&band)?;
            }
            shared.lock().counts.uploaded_bytes += patch.rect.size.bytes();
        }
        let is_animated = applied.mode != Mode::Idle && backend.is_visible();
        let is_due = is_animated && Instant::now() >= next_frame;
        if backend.is_visible() && (is_due || is_exposed || has_changed) {
            next_frame = Instant::now() + FRAME;
            backend.present()?;
            shared.lock().counts.presents += 1;
        }
        backend.wait(is_animated.then(|| next_frame.saturating_duration_since(Instant::now())));
    }
}
