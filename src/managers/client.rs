//! The methods and events of the client itself.

use crate::runtime::*;
use std::time::Duration;
use steam_abi::*;

pub const PARTS: &[Part] = &[Client::PART, SteamApp::PART];
pub const SERVER_PARTS: &[Part] = &[Client::PART];

#[derive(ToJs)]
pub struct Disconnection {
    /// The name of Steam's result code, such as `'NoConnection'`.
    reason: String,
}

#[derive(ToJs)]
pub struct ConnectFailure {
    /// The name of Steam's result code, such as `'NoConnection'`.
    reason: String,
    /// True if Steam keeps trying to connect.
    retrying: bool,
}

/// Whether a trace entry is a call into Steam or a callback from it.
#[derive(Choice, Clone, Copy)]
pub enum TraceKind {
    Call,
    Callback,
}

#[derive(ToJs)]
pub struct TraceEntry {
    kind: TraceKind,
    /// Valve's name, such as `'ISteamUserStats::StoreStats'` or `'UserStatsStored_t'`.
    name: String,
}

fn reason(result: EResult) -> String {
    result.name().unwrap_or("Unknown").to_owned()
}

/// A connection to the Steam client. `init` returns it.
#[manager("")]
impl Client {
    /// Waits until Steam has everything that the game has sent so far: cloud writes, scores, screenshots,
    /// changes to items, and reliable messages. Stats that have changed are stored too.
    ///
    /// If any of that fails, it rejects with the code of the first failure, and `error.details.failures`
    /// lists each as `{ method, code, message }`. Such a failure then counts as handled.
    #[no_timeout]
    pub async fn flush(steam: &Steam) -> Result<()> {
        steam.flush().await
    }

    /// Resolves after the events of one whole turn of the pump. Returns whether a lane is still at work.
    #[internal]
    #[no_timeout]
    pub async fn catch_up(steam: &Steam) -> Result<bool> {
        // The first turn may have begun before this call.
        steam.give_way().await;
        steam.sleep(Duration::from_micros(500)).await;
        Ok(steam.has_blocking_work())
    }

    /// Emitted when the Steam client has reached Steam's servers again.
    #[event]
    fn connected(_: &Steam, _: &SteamServersConnected_t) -> Option<()> {
        Some(())
    }

    /// Emitted when the Steam client loses its connection to Steam's servers. It reconnects by itself.
    /// Achievements, stats and saves keep working.
    #[event]
    fn disconnected(_: &Steam, callback: &SteamServersDisconnected_t) -> Option<Disconnection> {
        Some(Disconnection {
            reason: reason(callback.m_eResult),
        })
    }

    /// Emitted when an attempt to reach Steam's servers fails.
    #[event]
    fn connect_failed(_: &Steam, callback: &SteamServerConnectFailure_t) -> Option<ConnectFailure> {
        Some(ConnectFailure {
            reason: reason(callback.m_eResult),
            retrying: callback.m_bStillRetrying != 0,
        })
    }

    /// Emitted when the Steam client was killed or has crashed. Pending and later calls fail with
    /// `SteamNotRunning`.
    #[event]
    fn lost(_: &Steam, _: &Lost) -> Option<()> {
        Some(())
    }

    /// Emitted when events were dropped, because 32 MiB of one kind were waiting while JavaScript was
    /// blocked. Without a listener, this is a process warning.
    #[event]
    fn overflowed(_: &Steam, overflow: &Overflow) -> Option<Overflow> {
        // Only its type comes from here: the overflow is one thread's, so the runtime tells just that thread.
        Some(overflow.clone())
    }

    /// Emitted for each call into Steam and each callback from it, without their arguments. It costs nothing
    /// while it has no listener.
    #[event]
    fn trace(_: &Steam, traced: &Traced) -> Option<TraceEntry> {
        let kind = if traced.is_callback {
            TraceKind::Callback
        } else {
            TraceKind::Call
        };
        Some(TraceEntry {
            kind,
            name: traced.name.clone(),
        })
    }

    #[on]
    fn switch_trace(steam: &Steam, _: &ListenersChanged) {
        steam.set_tracing(steam.is_heard(".trace"));
    }

    #[on]
    fn notice_broken_pipe(steam: &Steam, failure: &IPCFailure_t) {
        if i32::from(failure.m_eFailureType) == IPCFailure_t_EFailureType::PipeFail.0 {
            steam.lose();
        }
    }
}

#[manager("")]
impl SteamApp {
    /// Emitted when the player quits Steam. Steam waits for the game, so save and then exit.
    #[event]
    fn quitting(_: &Steam, _: &SteamShutdown_t) -> Option<()> {
        Some(())
    }
}
