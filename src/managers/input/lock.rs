//! Lets one thread at a time into Steam Input. Valve's dispatch counts as one, since it runs an input frame.

use super::state::State;
use crate::runtime::*;
use parking_lot::{ArcMutexGuard, Mutex, RawMutex};
use std::{
    ops::{Deref, DerefMut},
    sync::Arc,
    time::Duration,
};

/// Dispatch can block for ever once Steam has been killed, and must not freeze the game with it.
const DISPATCH_PATIENCE: Duration = Duration::from_millis(500);

/// Taken before the lock of [`State`].
#[derive(Default)]
struct FrameLock(Arc<Mutex<()>>);

fn frame_lock(steam: &Steam) -> Arc<Mutex<()>> {
    steam.state::<FrameLock>().0.clone()
}

/// Hold it during every call of `steam.input`.
pub struct Locked {
    state: ArcMutexGuard<RawMutex, State>,
    _frame: Option<ArcMutexGuard<RawMutex, ()>>,
}

impl Deref for Locked {
    type Target = State;
    fn deref(&self) -> &State {
        &self.state
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut State {
        &mut self.state
    }
}

pub fn lock(steam: &Steam) -> Locked {
    let frame = frame_lock(steam).try_lock_arc_for(DISPATCH_PATIENCE);
    Locked {
        state: steam.state::<State>(),
        _frame: frame,
    }
}

pub fn lock_during(steam: &Steam, dispatch: &Dispatching) {
    dispatch.keep(frame_lock(steam).lock_arc());
}
