//! Ties one JavaScript environment (the main thread, a worker) to the session.

use super::{
    Error, Js, ListenersChanged, Notifier, Part, Result, Steam, interfaces::release_thread_memory,
    launch::Wanted, lifetime, port::Port,
};
use napi::Env;
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
    sync::Arc,
};

/// After this many calls, the thread frees what Steam has kept for it.
const CALLS_PER_RELEASE: u32 = 256;

pub struct Link {
    pub steam: Steam,
    pub port: Arc<Port>,
    calls_since_release: Cell<u32>,
}

impl Link {
    /// For the end of each call, since a game may call Steam for hours without awaiting anything.
    pub fn count_call(&self) {
        self.calls_since_release.update(|calls| calls + 1);
        if self.calls_since_release.get() >= CALLS_PER_RELEASE {
            self.release_memory();
        }
    }

    pub fn release_memory(&self) {
        if self.calls_since_release.take() > 0 && !self.steam.is_lost() {
            release_thread_memory();
        }
    }
}

thread_local! {
    /// A thread has more than one environment where a test runner loads the addon again.
    static LINKS: RefCell<Vec<(Js, Option<Rc<Link>>)>> = const { RefCell::new(Vec::new()) };
}

pub fn open(
    env: Env,
    wanted: Wanted,
    notifier: Notifier,
    parts: Vec<&'static Part>,
) -> Result<u32> {
    let js = Js::of(env);
    close(js);
    if LINKS.with_borrow(|links| links.iter().all(|(known, _)| *known != js)) {
        // This runs after the last JavaScript of a thread, so every exit handler can still use Steam.
        let forget = |js| {
            close(js);
            LINKS.with_borrow_mut(|links| links.retain(|(known, _)| *known != js));
        };
        env.add_env_cleanup_hook(js, forget)
            .map_err(|error| Error::new("InitFailed", error.reason.clone()))?;
        LINKS.with_borrow_mut(|links| links.push((js, None)));
    }
    let port = Arc::new(Port::new(notifier));
    let steam = lifetime::attach(wanted, port.clone(), parts)?;
    let app_id = steam.app_id;
    let calls_since_release = Cell::new(0);
    replace(
        js,
        Some(Rc::new(Link {
            steam,
            port,
            calls_since_release,
        })),
    );
    Ok(app_id)
}

pub fn close(js: Js) {
    if let Some(link) = replace(js, None) {
        link.port.notifier.keep_alive(js, false);
        link.port.close();
        link.release_memory();
        link.steam.raise(&ListenersChanged);
        lifetime::detach(&link.steam, &link.port);
    }
}

fn replace(js: Js, link: Option<Rc<Link>>) -> Option<Rc<Link>> {
    LINKS.with_borrow_mut(|links| {
        let (_, slot) = links.iter_mut().find(|(known, _)| *known == js)?;
        std::mem::replace(slot, link)
    })
}

fn find(js: Js) -> Option<Rc<Link>> {
    LINKS.with_borrow(|links| links.iter().find(|(known, _)| *known == js)?.1.clone())
}

/// Does nothing after shutdown.
pub fn with<T>(js: Js, work: impl FnOnce(&Link) -> T) -> Option<T> {
    find(js).map(|link| work(&link))
}

/// The link, if Steam can be called through it.
pub fn live(js: Js) -> Result<Rc<Link>> {
    match find(js) {
        None => Err(Error::new(
            "ShutDown",
            "the client has been shut down. Call init for a new one.",
        )),
        Some(link) if link.steam.is_lost() => Err(Error::lost()),
        Some(link) => Ok(link),
    }
}
