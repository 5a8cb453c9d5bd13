//! The way back to one JavaScript thread: its unsettled calls, and the batches that it takes.

use super::{
    Js, Notifier, Output, Result, Shape, ToJs, Value,
    executor::Task,
    limit::Limit,
    outbox::{Message, Outbox},
};
use napi::{bindgen_prelude::ToNapiValue, sys};
use parking_lot::Mutex;
use std::{
    collections::HashMap,
    marker::PhantomData,
    sync::{Arc, Weak},
    time::{Duration, Instant},
};

/// A batch ends once it has taken this long, so that a large result or a burst does not hold up a frame.
const BATCH_TIME: Duration = Duration::from_micros(700);

/// What an item of a batch is. `Kind` in `lib/runtime/native.ts` has the same order.
#[derive(Clone, Copy)]
enum Kind {
    Resolved,
    Rejected,
    Progress,
    Event,
    Slice,
    Expired,
}

/// `key` is a call's id or an event's name.
struct Item {
    kind: Kind,
    key: Value,
    value: Value,
}

struct Unsettled {
    task: Weak<Task>,
    /// Taken once it has run out.
    limit: Option<Arc<Limit>>,
    is_duty: bool,
}

pub struct Port {
    pub notifier: Notifier,
    outbox: Mutex<Outbox>,
    calls: Mutex<HashMap<u32, Unsettled>>,
}

impl Port {
    pub fn new(notifier: Notifier) -> Self {
        Self {
            notifier,
            outbox: Mutex::default(),
            calls: Mutex::default(),
        }
    }

    pub fn post(&self, message: Message) {
        self.fill(|outbox| outbox.push(message));
    }

    pub fn post_events(&self, event: &'static str, payloads: &[Arc<dyn Output>]) {
        self.fill(|outbox| outbox.push_events(event, payloads));
    }

    fn fill(&self, add: impl FnOnce(&mut Outbox)) {
        let mut outbox = self.outbox.lock();
        if outbox.is_closed {
            return;
        }
        add(&mut outbox);
        if !outbox.is_announced && !outbox.is_empty() {
            outbox.is_announced = true;
            drop(outbox);
            self.notifier.ring();
        }
    }

    /// From now on nothing is posted, and nothing is heard.
    pub fn close(&self) {
        let mut closed = Outbox::default();
        closed.is_closed = true;
        let unsent = std::mem::replace(&mut *self.outbox.lock(), closed);
        drop(unsent);
    }

    pub fn set_heard(&self, event: String, is_heard: bool) {
        let heard = &mut self.outbox.lock().heard;
        if is_heard {
            heard.insert(event);
        } else {
            heard.remove(&event);
        }
    }

    pub fn is_heard(&self, event: &str) -> bool {
        self.outbox.lock().heard.contains(event)
    }

    pub fn is_ready_for(&self, event: &str) -> bool {
        self.outbox.lock().is_ready_for(event)
    }
}

/// The calls.
impl Port {
    /// `spawn` starts the call's task, which may settle before it returns.
    pub fn track(
        &self,
        call_id: u32,
        limit: Option<Arc<Limit>>,
        is_duty: bool,
        spawn: impl FnOnce() -> Weak<Task>,
    ) {
        let task = Weak::new();
        let call = Unsettled {
            task,
            limit,
            is_duty,
        };
        self.calls.lock().insert(call_id, call);
        let task = spawn();
        if let Some(call) = self.calls.lock().get_mut(&call_id) {
            call.task = task;
        }
    }

    pub fn settle(&self, call_id: u32, outcome: Result<Box<dyn Output>>) {
        if self.calls.lock().remove(&call_id).is_some() {
            self.post(Message::Settled(call_id, outcome));
        }
    }

    /// Returns false if the call has settled already.
    pub fn cancel(&self, call_id: u32) -> bool {
        let Some(call) = self.calls.lock().remove(&call_id) else {
            return false;
        };
        if let Some(task) = call.task.upgrade() {
            task.cancel();
        }
        true
    }

    /// For a thread that leaves while others go on. Its saves and scores still land.
    pub fn cancel_all_but_duties(&self) {
        let calls = std::mem::take(&mut *self.calls.lock());
        for call in calls.into_values() {
            if !call.is_duty
                && let Some(task) = call.task.upgrade()
            {
                task.cancel();
            }
        }
    }

    /// Tells JavaScript of each limit that has run out, and returns the time until the next one does.
    pub fn expire_calls(&self, pump_stalled_for: Duration) -> Duration {
        let mut soonest = Duration::MAX;
        for (&call_id, call) in self.calls.lock().iter_mut() {
            let Some(limit) = &call.limit else { continue };
            // A call in one of our queues waits for as long as the pump keeps those queues moving.
            let time_left = limit
                .time_left()
                .unwrap_or_else(|| limit.length.saturating_sub(pump_stalled_for));
            if time_left.is_zero() {
                call.limit = None;
                self.post(Message::Expired(call_id));
            } else {
                soonest = soonest.min(time_left);
            }
        }
        soonest
    }
}

/// The batches.
impl Port {
    /// Returns a flat array of (kind, key, value).
    pub fn take_batch(&self, js: Js) -> Value {
        let started = Instant::now();
        let mut values = Vec::new();
        while started.elapsed() < BATCH_TIME || values.is_empty() {
            let Some(message) = self.outbox.lock().pop() else {
                break;
            };
            if let Some(Item { kind, key, value }) = self.write(js, message) {
                values.extend([(kind as u8).to_js(js), key, value]);
            }
        }
        js.array(values.into_iter())
    }

    /// JavaScript gives its event loop a turn. Returns true if it will be woken again, as it is
    /// when it has kept a part of its batch or more is waiting here.
    pub fn end_batch(&self, has_leftovers: bool) -> bool {
        let mut outbox = self.outbox.lock();
        outbox.is_announced = has_leftovers || !outbox.is_empty();
        if outbox.is_announced {
            self.notifier.ring();
        }
        outbox.is_announced
    }

    fn write(&self, js: Js, message: Message) -> Option<Item> {
        let (kind, key, value) = match message {
            Message::Settled(id, Ok(result)) => return Some(self.write_result(js, id, result, 0)),
            Message::Sliced(id, result, from) => {
                return Some(self.write_result(js, id, result, from));
            }
            Message::Settled(id, Err(error)) => (Kind::Rejected, id.to_js(js), error.to_js(js)),
            Message::Progress(id, progress) => (Kind::Progress, id.to_js(js), progress.write(js)),
            Message::Expired(id) => (Kind::Expired, id.to_js(js), js.null()),
            Message::Event(event, payload) => (Kind::Event, js.string(event), payload.write(js)),
            Message::Overflowed(event) => {
                let overflow = self.outbox.lock().take_overflow(event);
                (Kind::Event, js.string(".overflowed"), overflow.to_js(js))
            }
            Message::Ping(sender) => {
                // It fails only if the task that asked has been dropped.
                let _ = sender.send(());
                return None;
            }
        };
        Some(Item { kind, key, value })
    }

    /// Writes a small result whole. Of a large one it writes the slice at `from`, and keeps the rest.
    fn write_result(&self, js: Js, call_id: u32, result: Box<dyn Output>, from: usize) -> Item {
        let key = call_id.to_js(js);
        let Some((slice, end, length)) = result.write_slice(js, from) else {
            return Item {
                kind: Kind::Resolved,
                key,
                value: result.write(js),
            };
        };
        if end < length {
            self.outbox
                .lock()
                .put_back(Message::Sliced(call_id, result, end));
        }
        let value = js.array([slice, from.to_js(js), length.to_js(js)].into_iter());
        Item {
            kind: Kind::Slice,
            key,
            value,
        }
    }
}

/// As a method's last parameter, gives the method an `onProgress` option.
pub struct Progress<T> {
    port: Arc<Port>,
    call_id: u32,
    /// False if the caller gave no `onProgress`.
    is_heard: bool,
    report: PhantomData<fn(T)>,
}

impl<T: ToJs + Send + Sync + 'static> Progress<T> {
    pub const SHAPE: Shape = T::SHAPE;

    pub(super) fn new(port: Arc<Port>, call_id: u32, is_heard: bool) -> Self {
        Self {
            port,
            call_id,
            is_heard,
            report: PhantomData,
        }
    }

    pub fn report(&self, progress: T) {
        if self.is_heard {
            self.port
                .post(Message::Progress(self.call_id, Box::new(progress)));
        }
    }
}

impl ToNapiValue for Value {
    unsafe fn to_napi_value(_: sys::napi_env, value: Self) -> napi::Result<sys::napi_value> {
        Ok(value.raw)
    }
}
