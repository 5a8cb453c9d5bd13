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
    task::{Context, Poll, Wake, Waker},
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
        let is_over = match &mut *slot {
            Some(future) if !task.cancelled.load(SeqCst) => {
                let waker = Waker::from(task.clone());
                let step = || future.as_mut().poll(&mut Context::from_waker(&waker));
                // A task that panics is over. The panic has been printed.
                !matches!(catch_unwind(AssertUnwindSafe(step)), Ok(Poll::Pending))
            }
            _ => true,
        };
        if is_over {
            *slot = None;
            self.tasks.lock().remove(&Arc::as_ptr(task).addr());
        }
    }

    /// For the pump: runs each task that has been woken.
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::future::pending;
    use tokio::sync::oneshot;

    /// What has happened, in order.
    #[derive(Default, Clone)]
    struct Log(Arc<Mutex<Vec<&'static str>>>);

    impl Log {
        fn add(&self, entry: &'static str) {
            self.0.lock().push(entry);
        }

        fn entries(&self) -> Vec<&'static str> {
            self.0.lock().clone()
        }
    }

    /// Stands for a guard that frees one of Steam's handles.
    struct Handle(Log);

    impl Drop for Handle {
        fn drop(&mut self) {
            self.0.add("freed");
        }
    }

    /// Spawns a task that holds a handle and waits until the sender is dropped.
    fn spawn_waiting(
        executor: &Arc<Executor>,
        log: &Log,
        name: &'static str,
    ) -> (Weak<Task>, oneshot::Sender<()>) {
        let (sender, receiver) = oneshot::channel();
        let handle = Handle(log.clone());
        let task = executor.spawn(async move {
            handle.0.add("started");
            let _ = receiver.await;
            handle.0.add(name);
        });
        (task, sender)
    }

    fn cancel(task: &Weak<Task>) {
        if let Some(task) = task.upgrade() {
            task.cancel();
        }
    }

    #[test]
    fn tasks_start_at_once_and_go_on_in_the_order_that_they_were_woken() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let (_, first) = spawn_waiting(&executor, &log, "first");
        let (_, second) = spawn_waiting(&executor, &log, "second");
        drop(second);
        drop(first);
        assert_eq!(log.entries(), ["started", "started"]);
        executor.run_ready();
        assert_eq!(log.entries()[2..], ["second", "freed", "first", "freed"]);
        assert!(executor.tasks.lock().is_empty());
    }

    #[test]
    fn a_cancelled_task_frees_its_handle_at_once_and_never_goes_on() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let (task, sender) = spawn_waiting(&executor, &log, "went on");
        drop(sender);
        cancel(&task);
        assert_eq!(log.entries(), ["started", "freed"]);
        executor.run_ready();
        assert_eq!(log.entries(), ["started", "freed"]);
        assert!(task.upgrade().is_none());
    }

    #[test]
    fn a_task_that_is_cancelled_while_it_runs_is_dropped_afterwards() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let (sender, receiver) = oneshot::channel::<Weak<Task>>();
        let handle = Handle(log.clone());
        let task = executor.spawn(async move {
            cancel(&receiver.await.unwrap_or_default());
            handle.0.add("still running");
            pending::<()>().await;
        });
        assert!(sender.send(task).is_ok());
        executor.run_ready();
        assert_eq!(log.entries(), ["still running", "freed"]);
    }

    #[test]
    fn a_panic_ends_only_its_own_task() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let (_, sender) = spawn_waiting(&executor, &log, "went on");
        let panicked = executor.spawn(async { std::panic::resume_unwind(Box::new(())) });
        assert!(panicked.upgrade().is_none());
        drop(sender);
        executor.run_ready();
        assert_eq!(log.entries(), ["started", "went on", "freed"]);
    }

    #[test]
    fn a_frozen_executor_neither_runs_nor_drops_a_task() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let (task, sender) = spawn_waiting(&executor, &log, "went on");
        executor.freeze();
        drop(sender);
        cancel(&task);
        executor.run_ready();
        assert_eq!(log.entries(), ["started"]);
    }

    #[test]
    fn clear_frees_the_handles_of_waiting_tasks() {
        let (executor, log) = (Arc::new(Executor::default()), Log::default());
        let _waiting = spawn_waiting(&executor, &log, "went on");
        executor.clear();
        assert_eq!(log.entries(), ["started", "freed"]);
    }
}
