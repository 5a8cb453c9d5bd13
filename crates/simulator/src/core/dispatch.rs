//! Callbacks and call results on their way to the game. They come late, and only after a frame has run.

use super::{Client, Result, entry::POISON, entry::die};
use crate::exports::{Api, Utils};
use std::{
    any::Any,
    collections::VecDeque,
    time::{Duration, Instant},
};
use steam_abi::*;

struct Message {
    id: i32,
    bytes: Vec<u8>,
    /// For `SteamAPICallCompleted_t`: the call, and its result or why there is none.
    call: Option<(
        SteamAPICall_t,
        i32,
        std::result::Result<Vec<u8>, ESteamAPICallFailure>,
    )>,
    enclosure: Option<Box<dyn Any + Send>>,
    due: Instant,
}

pub struct Dispatch {
    pub latency: Duration,
    waiting: VecDeque<Message>,
    last_frame: Instant,
    current: Option<Message>,
    /// Kept so that a late read finds poison, not the data.
    freed: Vec<u8>,
}

impl Default for Dispatch {
    fn default() -> Self {
        Self {
            latency: Duration::from_millis(1),
            waiting: VecDeque::new(),
            last_frame: Instant::now(),
            current: None,
            freed: Vec::new(),
        }
    }
}

fn bytes_of<T: Callback>(callback: &T) -> Vec<u8> {
    let mut bytes = vec![0; size_of::<T>()];
    // SAFETY: the lengths match. Padding is copied too, which is as arbitrary here as it is from Steam.
    unsafe {
        std::ptr::copy_nonoverlapping(
            std::ptr::from_ref(callback).cast(),
            bytes.as_mut_ptr(),
            bytes.len(),
        )
    };
    bytes
}

impl Dispatch {
    pub fn clear(&mut self) {
        *self = Self {
            latency: self.latency,
            ..Self::default()
        };
    }

    /// Whether the game has yet to be handed this call's result.
    pub fn is_in_flight(&self, call: SteamAPICall_t) -> bool {
        self.waiting.iter().any(|message| {
            message
                .call
                .as_ref()
                .is_some_and(|(handle, ..)| *handle == call)
        })
    }

    /// Adds data to the message just posted, which can be read only while the game handles that message.
    pub fn enclose(&mut self, data: impl Any + Send) {
        if let Some(message) = self.waiting.back_mut() {
            message.enclosure = Some(Box::new(data));
        }
    }

    pub fn enclosure<T: Any>(&self) -> Option<&T> {
        self.current.as_ref()?.enclosure.as_ref()?.downcast_ref()
    }
}

impl Client {
    pub fn post<T: Callback>(&mut self, callback: T) {
        if self.has_session {
            let due = Instant::now() + self.dispatch.latency;
            self.dispatch.waiting.push_back(Message {
                id: T::ID,
                bytes: bytes_of(&callback),
                call: None,
                enclosure: None,
                due,
            });
        }
    }

    pub fn answer<T: Callback>(&mut self, result: T) -> ApiCall<T> {
        self.answer_with(|_| result)
    }

    /// For a result that holds its own call's handle.
    pub fn answer_with<T: Callback>(
        &mut self,
        result: impl FnOnce(SteamAPICall_t) -> T,
    ) -> ApiCall<T> {
        self.complete(|handle| Ok(bytes_of(&result(handle))))
    }

    pub fn fail_call<T: Callback>(&mut self, reason: ESteamAPICallFailure) -> ApiCall<T> {
        self.complete(|_| Err(reason))
    }

    fn complete<T: Callback>(
        &mut self,
        outcome: impl FnOnce(u64) -> std::result::Result<Vec<u8>, ESteamAPICallFailure>,
    ) -> ApiCall<T> {
        let handle = self.new_handle();
        self.post(SteamAPICallCompleted_t {
            m_hAsyncCall: handle,
            m_iCallback: T::ID,
            m_cubParam: size_of::<T>() as u32,
        });
        if let Some(message) = self.dispatch.waiting.back_mut() {
            message.call = Some((handle, T::ID, outcome(handle)));
        }
        ApiCall::new(handle)
    }
}

impl Api {
    pub fn manual_dispatch_init(_: &mut Client) -> Result<()> {
        Ok(())
    }

    pub fn manual_dispatch_run_frame(client: &mut Client, _: HSteamPipe) -> Result<()> {
        if client.is_running {
            client.run_hooks(|feature| feature.frame)?;
        }
        client.dispatch.last_frame = Instant::now();
        Ok(())
    }

    pub fn manual_dispatch_get_next_callback(
        client: &mut Client,
        _: HSteamPipe,
        out: &mut CallbackMsg_t,
    ) -> Result<bool> {
        let dispatch = &mut client.dispatch;
        if dispatch.current.is_some() {
            die("the last callback was not freed");
        }
        // A killed client says nothing more.
        let is_due = |message: &Message| client.is_running && message.due <= dispatch.last_frame;
        let Some(message) = dispatch
            .waiting
            .iter()
            .position(is_due)
            .and_then(|index| dispatch.waiting.remove(index))
        else {
            return Ok(false);
        };
        let Message { id, bytes, .. } = dispatch.current.insert(message);
        *out = CallbackMsg_t {
            m_hSteamUser: 1,
            m_iCallback: *id,
            m_pubParam: bytes.as_mut_ptr(),
            m_cubParam: bytes.len() as i32,
        };
        Ok(true)
    }

    pub fn manual_dispatch_free_last_callback(client: &mut Client, _: HSteamPipe) -> Result<()> {
        let Some(mut message) = client.dispatch.current.take() else {
            die("a callback was freed twice")
        };
        message.bytes.fill(POISON);
        client.dispatch.freed = message.bytes;
        Ok(())
    }

    pub fn manual_dispatch_get_api_call_result(
        client: &mut Client,
        _: HSteamPipe,
        call: SteamAPICall_t,
        out: &mut [u8],
        expected: i32,
        failed: &mut bool,
    ) -> Result<bool> {
        *failed = true;
        let current = client
            .dispatch
            .current
            .as_ref()
            .and_then(|message| message.call.as_ref());
        let Some((_, id, outcome)) = current.filter(|(handle, ..)| *handle == call) else {
            return Ok(false);
        };
        if let Ok(bytes) = outcome
            && (*id, bytes.len()) == (expected, out.len())
        {
            out.copy_from_slice(bytes);
            *failed = false;
        }
        Ok(true)
    }

    pub fn release_current_thread_memory(_: &mut Client) -> Result<()> {
        Ok(())
    }
}

impl Utils {
    pub fn get_api_call_failure_reason(
        client: &mut Client,
        call: SteamAPICall_t,
    ) -> Result<ESteamAPICallFailure> {
        Ok(
            match client
                .dispatch
                .current
                .as_ref()
                .and_then(|message| message.call.as_ref())
            {
                Some((handle, _, outcome)) if *handle == call => *outcome
                    .as_ref()
                    .err()
                    .unwrap_or(&ESteamAPICallFailure::None),
                _ => ESteamAPICallFailure::InvalidHandle,
            },
        )
    }
}
