//! The way back to one JavaScript thread. Results and events queue up here, and JavaScript takes them in batches, in order.

use super::{Error, Js, Output, Result, Shape, ToJs, Value, executor::Task};
use napi::{
    Status,
    bindgen_prelude::ToNapiValue,
    sys,
    threadsafe_function::{ThreadsafeFunction, ThreadsafeFunctionCallMode},
};
use parking_lot::Mutex;
use std::{
    collections::{HashMap, HashSet, VecDeque},
    marker::PhantomData,
    sync::{Arc, Weak},
    time::{Duration, Instant},
};
use tokio::sync::mpsc;

/// Weak: it is `lib/runtime/calls.ts` that decides whether the process stays alive.
pub type Notifier = ThreadsafeFunction<(), (), (), Status, false, true>;

/// A batch ends once it has taken this long, so that a large result or a burst does not hold up a frame.
const BATCH_TIME: Duration = Duration::from_micros(700);

pub enum Message {
    /// A large result, of which JavaScript has had so much.
    Sliced(u32, Box<dyn Output>, usize),
    Settled(u32, Result<Box<dyn Output>>),
    Progress(u32, Box<dyn Output>),
    Event(&'static str, Arc<dyn Output>),
    /// Answered as soon as the JavaScript thread is free.
    Ping(mpsc::UnboundedSender<()>),
}

pub struct Port {
    notifier: Notifier,
    outbox: Mutex<VecDeque<Message>>,
    calls: Mutex<HashMap<u32, Weak<Task>>>,
    heard: Mutex<HashSet<String>>,
}

impl Port {
    pub fn new(notifier: Notifier) -> Self {
        Self {
            notifier,
            outbox: Mutex::default(),
            calls: Mutex::default(),
            heard: Mutex::default(),
        }
    }

    pub fn post(&self, message: Message) {
        let mut outbox = self.outbox.lock();
        outbox.push_back(message);
        if outbox.len() == 1 {
            drop(outbox);
            self.notifier
                .call((), ThreadsafeFunctionCallMode::NonBlocking);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.outbox.lock().is_empty()
    }

    /// `start` spawns the call's task, which may settle before it returns.
    pub fn track(&self, call_id: u32, start: impl FnOnce() -> Weak<Task>) {
        self.calls.lock().insert(call_id, Weak::new());
        let task = start();
        self.calls
            .lock()
            .entry(call_id)
            .and_modify(|unsettled| *unsettled = task);
    }

    pub fn settle(&self, call_id: u32, outcome: Result<Box<dyn Output>>) {
        if self.calls.lock().remove(&call_id).is_some() {
            self.post(Message::Settled(call_id, outcome));
        }
    }

    /// False if the call has settled already.
    pub fn cancel(&self, call_id: u32) -> bool {
        let Some(task) = self.calls.lock().remove(&call_id) else {
            return false;
        };
        task.upgrade().into_iter().for_each(Task::cancel);
        true
    }

    pub fn cancel_all(&self) {
        let calls = std::mem::take(&mut *self.calls.lock());
        calls
            .values()
            .filter_map(Weak::upgrade)
            .for_each(Task::cancel);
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

impl Port {
    /// A flat array of (kind, call id or event, value), as `Kind` in `lib/runtime/native.ts`. It ends with `More`
    /// if anything is left, since only a message in an empty outbox is announced.
    pub fn take_batch(&self, js: Js) -> Value {
        let (started, mut items) = (Instant::now(), Vec::new());
        let next = || self.outbox.lock().pop_front();
        while let Some(message) = next() {
            items.extend(
                self.write(js, message)
                    .into_iter()
                    .flat_map(|(kind, key, value)| [kind.to_js(js), key, value]),
            );
            if started.elapsed() > BATCH_TIME {
                items.extend([5.to_js(js), js.null(), js.null()]);
                break;
            }
        }
        js.array(items.into_iter())
    }

    fn write(&self, js: Js, message: Message) -> Option<(u8, Value, Value)> {
        let (id, value, from) = match message {
            Message::Settled(id, Ok(value)) => (id, value, 0),
            Message::Sliced(id, value, from) => (id, value, from),
            Message::Settled(id, Err(error)) => {
                return Some((1, id.to_js(js), Error::to_js(&error, js)));
            }
            Message::Progress(id, value) => return Some((2, id.to_js(js), value.write(js))),
            Message::Event(event, payload) => {
                return Some((3, js.string(event), payload.write(js)));
            }
            Message::Ping(sender) => return sender.send(()).ok().and(None),
        };
        let Some((slice, end, length)) = value.write_slice(js, from) else {
            return Some((0, id.to_js(js), value.write(js)));
        };
        if end < length {
            self.outbox
                .lock()
                .push_front(Message::Sliced(id, value, end));
        }
        Some((
            4,
            id.to_js(js),
            js.array([slice, from.to_js(js), length.to_js(js)].into_iter()),
        ))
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
        Self {
            port,
            call_id,
            report: PhantomData,
        }
    }

    pub fn report(&self, progress: T) {
        self.port
            .post(Message::Progress(self.call_id, Box::new(progress)));
    }
}

impl ToNapiValue for Value {
    unsafe fn to_napi_value(_: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        Ok(value.raw)
    }
}
