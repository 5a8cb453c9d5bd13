//! The way back to one JavaScript thread. Results and events queue up here, and cross in one batch, in order.

use super::{Error, Js, Output, Result, Shape, ToJs, Value, executor::Task};
use napi::{
    Status,
    bindgen_prelude::ToNapiValue,
    sys,
    threadsafe_function::{ThreadsafeFunction, ThreadsafeFunctionCallMode},
};
use parking_lot::Mutex;
use std::{
    collections::{HashMap, HashSet},
    marker::PhantomData,
    sync::{Arc, Weak},
};
use tokio::sync::mpsc;

/// Weak: it is `lib/calls.ts` that decides whether the process stays alive.
pub type Notifier = ThreadsafeFunction<Batch, (), Batch, Status, false, true>;

pub enum Message {
    Settled(u32, Result<Box<dyn Output>>),
    Progress(u32, Box<dyn Output>),
    Event(&'static str, Arc<dyn Output>),
    /// Answered as soon as the JavaScript thread is free.
    Ping(mpsc::UnboundedSender<()>),
}

pub struct Port {
    notifier: Notifier,
    outbox: Arc<Mutex<Vec<Message>>>,
    calls: Mutex<HashMap<u32, Weak<Task>>>,
    heard: Mutex<HashSet<String>>,
}

impl Port {
    pub fn new(notifier: Notifier) -> Self {
        Self { notifier, outbox: Arc::default(), calls: Mutex::default(), heard: Mutex::default() }
    }

    pub fn post(&self, message: Message) {
        let mut outbox = self.outbox.lock();
        outbox.push(message);
        if outbox.len() == 1 {
            drop(outbox);
            self.notifier.call(Batch(self.outbox.clone()), ThreadsafeFunctionCallMode::NonBlocking);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.outbox.lock().is_empty()
    }

    /// `start` spawns the call's task, which may settle before it returns.
    pub fn track(&self, call_id: u32, start: impl FnOnce() -> Weak<Task>) {
        self.calls.lock().insert(call_id, Weak::new());
        let task = start();
        self.calls.lock().entry(call_id).and_modify(|unsettled| *unsettled = task);
    }

    pub fn settle(&self, call_id: u32, outcome: Result<Box<dyn Output>>) {
        if self.calls.lock().remove(&call_id).is_some() {
            self.post(Message::Settled(call_id, outcome));
        }
    }

    /// False if the call has settled already.
    pub fn cancel(&self, call_id: u32) -> bool {
        let Some(task) = self.calls.lock().remove(&call_id) else { return false };
        task.upgrade().into_iter().for_each(Task::cancel);
        true
    }

    pub fn cancel_all(&self) {
        let calls = std::mem::take(&mut *self.calls.lock());
        calls.values().filter_map(Weak::upgrade).for_each(Task::cancel);
    }

    pub fn set_heard(&self, event: String, heard: bool) {
        let mut events = self.heard.lock();
        if heard {
            events.insert(event)
        } else {
            events.remove(&event)
        };
    }

    pub fn deafen(&self) {
        self.heard.lock().clear();
    }

    pub fn is_heard(&self, event: &str) -> bool {
        self.heard.lock().contains(event)
    }
}

/// Becomes a flat array of (kind, call id or event, value), of all that is waiting when JavaScript gets to it.
pub struct Batch(Arc<Mutex<Vec<Message>>>);

impl ToNapiValue for Batch {
    unsafe fn to_napi_value(env: sys::napi_env, batch: Self) -> napi::Result<sys::napi_value> {
        let js = Js::of(env.into());
        let messages = std::mem::take(&mut *batch.0.lock());
        let triples = messages.into_iter().filter_map(|message| {
            let (kind, key, value) = match message {
                Message::Settled(id, Ok(value)) => (0, id.to_js(js), value.write(js)),
                Message::Settled(id, Err(error)) => (1, id.to_js(js), Error::to_js(&error, js)),
                Message::Progress(id, value) => (2, id.to_js(js), value.write(js)),
                Message::Event(event, payload) => (3, js.string(event), payload.write(js)),
                Message::Ping(sender) => return sender.send(()).ok().and(None),
            };
            Some([kind.to_js(js), key, value])
        });
        Ok(js.array(triples.flatten()).raw)
    }
}

/// As a method's last parameter, gives the method an `onProgress` option.
pub struct Progress<T> {
    port: Arc<Port>,
    call_id: u32,
    report: PhantomData<fn(T)>,
}

impl<T: ToJs + Send + Sync + 'static> Progress<T> {
    pub const SHAPE: Shape = T::SHAPE;

    pub(super) fn new(port: Arc<Port>, call_id: u32) -> Self {
        Self { port, call_id, report: PhantomData }
    }

    pub fn report(&self, progress: T) {
        self.port.post(Message::Progress(self.call_id, Box::new(progress)));
    }
}

impl ToNapiValue for Value {
    unsafe fn to_napi_value(_: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        Ok(value.raw)
    }
}
