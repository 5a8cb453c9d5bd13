//! Ties one JavaScript environment (the main thread, a worker) to the session.

use super::{Error, Js, ListenersChanged, Notifier, Part, Result, Steam, lifetime, port::Port};
use napi::Env;
use std::{cell::RefCell, rc::Rc, sync::Arc};

pub struct Link {
    pub steam: Steam,
    pub port: Arc<Port>,
}

thread_local! {
    /// A thread has more than one environment where a test runner loads the addon again.
    static LINKS: RefCell<Vec<(Js, Option<Rc<Link>>)>> = const { RefCell::new(Vec::new()) };
}

pub fn open(
    env: Env,
    app_id: Option<u32>,
    notifier: Notifier,
    parts: Vec<&'static Part>,
) -> Result<u32> {
    let js = Js::of(env);
    close(js);
    if LINKS.with_borrow(|links| links.iter().all(|(known, _)| *known != js)) {
        // A terminated worker runs no more JavaScript, so this is its only way to let go.
        let forget = |js| {
            close(js);
            LINKS.with_borrow_mut(|links| links.retain(|(known, _)| *known != js));
        };
        env.add_env_cleanup_hook(js, forget)
            .map_err(|error| Error::new("InitFailed", error.reason.clone()))?;
        LINKS.with_borrow_mut(|links| links.push((js, None)));
    }
    let port = Arc::new(Port::new(notifier));
    let steam = lifetime::attach(app_id, port.clone(), parts)?;
    let app_id = steam.app_id;
    replace(js, Some(Rc::new(Link { steam, port })));
    Ok(app_id)
}

pub fn close(js: Js) {
    if let Some(link) = replace(js, None) {
        link.port.deafen();
        link.steam.raise(&ListenersChanged);
        lifetime::detach(&link.steam, &link.port);
    }
}

fn replace(js: Js, link: Option<Rc<Link>>) -> Option<Rc<Link>> {
    LINKS.with_borrow_mut(|links| {
        std::mem::replace(
            &mut links.iter_mut().find(|(known, _)| *known == js)?.1,
            link,
        )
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
