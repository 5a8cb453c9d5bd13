//! Runs async methods. Like an async function in JavaScript, a task starts on the caller's thread, so calls
//! reach Steam in program order. After its first wait it runs on the pump.

use parking_lot::Mutex;
use std::{
    collections::{HashMap, VecDeque},
    panic::{AssertUnwindSafe, catch_unwind},
    pin::Pin,
    sync::{
        Arc, OnceLock, Weak,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    task::{Context, Wake, Waker},
    thread::Thread,
};

#[derive(Default)]
pub struct Executor {
    tasks: Mutex<HashMap<usize, Arc<Task>>>,
    ready: Mutex<VecDeque<Arc<Task>>>,
    is_frozen: AtomicBool,
    pub thread: OnceLock<Thread>,
}

pub struct Task {
    future: Mutex<Option<Pin<Box<dyn Future<Output = ()> + Send>>>>,
    cancelled: AtomicBool,
    executor: Weak<Executor>,
}

impl Executor {
    pub fn spawn(
        self: &Arc<Self>,
        future: impl Future<Output = ()> + Send + 'static,
    ) -> Weak<Task> {
        let future = Mutex::new(Some(Box::pin(future) as _));
        let task = Arc::new(Task {
            future,
            cancelled: AtomicBool::new(false),
            executor: Arc::downgrade(self),
        });
        self.tasks
            .lock()
            .insert(Arc::as_ptr(&task).addr(), task.clone());
        self.poll(&task);
        Arc::downgrade(&task)
    }

    /// From now on no task goes on and none is dropped, since either would call Steam, which can block once it is dead.
    pub fn freeze(&self) {
        self.is_frozen.store(true, SeqCst);
    }

    fn poll(&self, task: &Arc<Task>) {
        if self.is_frozen.load(SeqCst) {
            return;
        }
        let mut slot = task.future.lock();
        let waker = Waker::from(task.clone());
        let is_pending = || {
            slot.as_mut().is_some_and(|future| {
                future
                    .as_mut()
                    .poll(&mut Context::from_waker(&waker))
                    .is_pending()
            })
        };
        if task.cancelled.load(SeqCst)
            || !catch_unwind(AssertUnwindSafe(is_pending)).unwrap_or(false)
        {
            *slot = None;
            self.tasks.lock().remove(&Arc::as_ptr(task).addr());
        }
    }

    pub fn run_ready(&self) {
        let next = || self.ready.lock().pop_front();
        while let Some(task) = next() {
            self.poll(&task);
        }
    }

    /// Drops every task, so that their guards free their handles while Steam is still there.
    pub fn clear(&self) {
        let tasks = std::mem::take(&mut *self.tasks.lock());
        for task in tasks.values() {
            *task.future.lock() = None;
        }
        self.ready.lock().clear();
    }

    pub fn wake_pump(&self) {
        if let Some(thread) = self.thread.get() {
            thread.unpark();
        }
    }
}

impl Task {
    /// Drops the task where it is waiting: at once, unless the pump is running it just now.
    pub fn cancel(self: Arc<Self>) {
        if self
            .executor
            .upgrade()
            .is_some_and(|executor| executor.is_frozen.load(SeqCst))
        {
            return;
        }
        self.cancelled.store(true, SeqCst);
        if let Some(mut future) = self.future.try_lock() {
            *future = None;
        }
        self.wake();
    }
}

impl Wake for Task {
    fn wake(self: Arc<Self>) {
        if let Some(executor) = self.executor.upgrade() {
            executor.ready.lock().push_back(self);
            executor.wake_pump();
        }
    }
}
