//! The ways for a task to wait: for a call's result, for a callback, for time to pass.

use super::{Error, Result, Steam, current::Current, outbox::Message, session::Frame, unwinding};
use parking_lot::Mutex;
use std::{
    any::{Any, TypeId},
    collections::{BTreeMap, HashMap},
    future::poll_fn,
    pin::{Pin, pin},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    task::Poll,
    time::{Duration, Instant},
};
use steam_abi::{ApiCall, Callback, EResult, SteamAPICall_t};
use tokio::sync::{mpsc, oneshot};

/// How long work that nobody waits for any more may keep others waiting.
pub const PATIENCE: Duration = Duration::from_secs(30);

const SHORTEST_POLL: Duration = Duration::from_micros(100);
const QUICK_POLL: Duration = Duration::from_millis(1);
const FRAME_POLL: Duration = Duration::from_millis(16);
const IDLE_POLL: Duration = Duration::from_millis(40);
/// The pump polls quickly for this long after a question that is still unanswered.
const EAGER_TIME: Duration = Duration::from_secs(2);
/// The pump polls quickly for this long after a packet.
const TRAFFIC_TIME: Duration = Duration::from_millis(500);

/// The id of a result struct, and its bytes.
type Answer = Result<(i32, Vec<u8>)>;
type Watcher = Arc<dyn Fn(&dyn Any) + Send + Sync>;

#[derive(Default)]
pub struct Waiters {
    calls: Mutex<HashMap<SteamAPICall_t, oneshot::Sender<Answer>>>,
    watchers: Mutex<BTreeMap<(TypeId, u64), Watcher>>,
    next_watcher: AtomicU64,
    last_question: Mutex<Option<Instant>>,
    last_traffic: Mutex<Option<Instant>>,
    is_polling: AtomicBool,
}

fn time_since(moment: &Mutex<Option<Instant>>) -> Duration {
    moment
        .lock()
        .map_or(Duration::MAX, |moment| moment.elapsed())
}

impl Waiters {
    pub fn answer(&self, handle: SteamAPICall_t, answer: Answer) {
        let waiting = self.calls.lock().remove(&handle);
        if let Some(waiting) = waiting {
            // It fails only if the call has just been aborted.
            drop(waiting.send(answer));
        }
    }

    pub fn show(&self, cause: &dyn Any) {
        let range = (cause.type_id(), 0)..=(cause.type_id(), u64::MAX);
        let watchers: Vec<_> = self
            .watchers
            .lock()
            .range(range)
            .map(|(_, watcher)| watcher.clone())
            .collect();
        for watcher in watchers {
            watcher(cause);
        }
    }

    /// How soon the pump should look again. A long wait, as for a person, costs little more than idling.
    pub fn poll_interval(&self) -> Duration {
        let is_answer_due = !self.calls.lock().is_empty() || !self.watchers.lock().is_empty();
        let is_polling = self.is_polling.swap(false, Relaxed);
        let waited = time_since(&self.last_question);
        if is_answer_due && waited < EAGER_TIME {
            return waited.clamp(SHORTEST_POLL, QUICK_POLL);
        }
        if time_since(&self.last_traffic) < TRAFFIC_TIME {
            return QUICK_POLL;
        }
        if is_answer_due || is_polling {
            FRAME_POLL
        } else {
            IDLE_POLL
        }
    }
}

/// Collects causes from the moment that it is made, so make it before the call that leads to them.
pub struct Watch<T> {
    steam: Steam,
    key: (TypeId, u64),
    seen: mpsc::UnboundedReceiver<T>,
}

impl<T> Watch<T> {
    pub async fn next(&mut self) -> T {
        self.steam.expect_answer();
        match self.seen.recv().await {
            Some(item) => item,
            // The sender lives as long as the watch.
            None => std::future::pending().await,
        }
    }
}

impl<T> Drop for Watch<T> {
    fn drop(&mut self) {
        self.steam.waiters.watchers.lock().remove(&self.key);
    }
}

/// Suspends the task once, so that the pump runs the rest of it.
async fn leave_this_thread() {
    let mut has_left = false;
    poll_fn(|context| {
        if std::mem::replace(&mut has_left, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

struct PendingCall<'a>(&'a Steam, SteamAPICall_t);

impl Drop for PendingCall<'_> {
    fn drop(&mut self) {
        self.0.waiters.calls.lock().remove(&self.1);
    }
}

impl Steam {
    fn expect_answer(&self) {
        *self.waiters.last_question.lock() = Some(Instant::now());
        self.executor.wake_pump();
    }

    /// Makes the pump run again within 16 ms. For a `Frame` handler that asks Steam for packets.
    pub fn keep_polling(&self) {
        self.waiters.is_polling.store(true, Relaxed);
    }

    /// Keeps the pump quick for a moment, since more packets tend to follow one.
    pub fn expect_more(&self) {
        *self.waiters.last_traffic.lock() = Some(Instant::now());
    }

    /// Makes an asynchronous call and waits for its result. The code up to the next `await` runs before
    /// Steam's message is freed, so it can read what Steam offers only "inside the callback".
    pub async fn call<T: Callback>(&self, start: impl FnOnce() -> ApiCall<T>) -> Result<T> {
        let (sender, mut receiver) = oneshot::channel();
        // With the waker in place first, the pump always finds a task to run before it frees the message.
        let _ = poll_fn(|context| Poll::Ready(Pin::new(&mut receiver).poll(context))).await;
        let _pending = {
            // Locked across the call, so that its answer cannot be seen before it is registered.
            let mut calls = self.waiters.calls.lock();
            let handle = start().0;
            if handle == 0 {
                return Err(Error::refused("Steam refused the call."));
            }
            calls.insert(handle, sender);
            PendingCall(self, handle)
        };
        self.expect_answer();
        let (id, bytes) = receiver
            .await
            .map_err(|_| Error::io("Steam gave this call's handle to another call."))??;
        T::read(&bytes).filter(|_| id == T::ID).ok_or_else(|| {
            Error::io(format!(
                "Steam answered with {} bytes of callback {id}, which is no {}.",
                bytes.len(),
                T::NAME
            ))
        })
    }

    /// Watches for callbacks or signals of type `C`. `pick` runs inside each, and keeps what matters of it.
    pub fn watch<C: Any, T: Send + 'static>(
        &self,
        pick: impl Fn(&C) -> Option<T> + Send + Sync + 'static,
    ) -> Watch<T> {
        let (sender, seen) = mpsc::unbounded_channel();
        let key = (
            TypeId::of::<C>(),
            self.waiters.next_watcher.fetch_add(1, Relaxed),
        );
        let watcher = move |cause: &dyn Any| {
            if let Some(item) = cause.downcast_ref().and_then(&pick) {
                // It fails only if the watch has just been dropped.
                drop(sender.send(item));
            }
        };
        self.waiters.watchers.lock().insert(key, Arc::new(watcher));
        Watch {
            steam: self.clone(),
            key,
            seen,
        }
    }

    pub async fn sleep(&self, duration: Duration) {
        let started = Instant::now();
        self.watch(move |_: &Frame| (started.elapsed() >= duration).then_some(()))
            .next()
            .await;
    }

    /// Waits for the pump's next turn without hurrying it, for polling that may go on for hours.
    pub async fn next_frame(&self) {
        self.watch(|_: &Frame| Some(())).seen.recv().await;
    }

    /// Goes on at the pump's next turn, after the callbacks that are waiting. For a loop of many
    /// quick calls, or for polling. A call that blocks belongs in [`Steam::blocking`].
    pub async fn give_way(&self) {
        let mut frames = self.watch(|_: &Frame| Some(()));
        // Without this, a frame that came at once would let the task go on on the JavaScript thread.
        leave_this_thread().await;
        frames.next().await;
    }

    /// Waits until the JavaScript that is running has returned to the event loop.
    pub async fn end_of_turn(&self) {
        let (sender, mut ended) = mpsc::unbounded_channel();
        for port in self.ports.lock().iter() {
            port.post(Message::Ping(sender.clone()));
        }
        drop(sender);
        ended.recv().await;
    }

    /// The outcome of whichever ends first. The other is dropped.
    pub async fn race<T>(first: impl Future<Output = T>, second: impl Future<Output = T>) -> T {
        let (mut first, mut second) = (pin!(first), pin!(second));
        poll_fn(|context| match first.as_mut().poll(context) {
            Poll::Pending => second.as_mut().poll(context),
            ready => ready,
        })
        .await
    }

    pub async fn within<T>(
        &self,
        limit: Duration,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let timeout = async {
            self.sleep(limit).await;
            Err(Error::like(
                EResult::Timeout,
                format!("Steam did not answer in {} s.", limit.as_secs()),
            ))
        };
        Self::race(work, timeout).await
    }

    /// Starts work that nobody waits for. It ends at shutdown at the latest.
    pub fn spawn(&self, work: impl Future<Output = ()> + Send + 'static) {
        self.executor.spawn(work);
    }

    /// For work that Steam cannot cancel, and whose answer must free a handle or a turn in a queue.
    /// If the caller gives up, the work goes on for up to [`PATIENCE`] and its outcome is dropped.
    pub async fn uninterrupted<T, F>(&self, work: impl FnOnce(Steam) -> F) -> Result<T>
    where
        T: Send + 'static,
        F: Future<Output = Result<T>> + Send + 'static,
    {
        let (mut sender, receiver) = oneshot::channel();
        let steam = self.clone();
        let mut call = Current::get();
        let work = unwinding::catch_async(work(self.clone()));
        self.spawn(async move {
            let abandoned = async {
                sender.closed().await;
                steam.sleep(PATIENCE).await;
                None
            };
            if let Some(outcome) = Self::race(async { Some(call.run(work).await) }, abandoned).await
            {
                drop(sender.send(outcome));
            }
        });
        receiver.await.unwrap_or_else(|_| Err(Error::panicked()))
    }
}
