//! Tells a session of each call that is made on its interfaces, while something listens.

use super::{Steam, Traced};
use parking_lot::Mutex;
use steam_abi::trace;

static TRACED: Mutex<Vec<Steam>> = Mutex::new(Vec::new());

impl Steam {
    pub fn set_tracing(&self, enabled: bool) {
        let mut traced = TRACED.lock();
        traced.retain(|other| other.key != self.key);
        if enabled {
            traced.push(self.clone());
        }
        trace::set(!traced.is_empty(), trace_call);
    }

    pub(super) fn is_traced(&self) -> bool {
        trace::is_enabled() && TRACED.lock().iter().any(|other| other.key == self.key)
    }
}

fn trace_call(function: &'static str, interface: usize) {
    let is_owner = |steam: &&Steam| steam.has_interface_at(interface);
    let Some(steam) = TRACED.lock().iter().find(is_owner).cloned() else {
        return;
    };
    steam.raise(&Traced {
        is_callback: false,
        name: function.to_owned(),
    });
}
