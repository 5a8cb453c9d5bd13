//! Callbacks and call results on their way to the game. They come late, and only after a frame has run.

use super::{Client, Result, activity::name_failure, entry::POISON, entry::die};
use crate::exports::{Api, Utils};
use std::{
    any::Any,
    collections::VecDeque,
    time::{Duration, Instant},
};
use steam_abi::*;

/// The bytes of a call's result, or why there is none.
type Outcome = std::result::Result<Vec<u8>, ESteamAPICallFailure>;

/// What a `SteamAPICallCompleted_t` announces.
struct CallResult {
    handle: SteamAPICall_t,
    callback_id: i32,
    outcome: Outcome,
}

impl CallResult {
    /// Returns false if the call has failed, or if the game expects another struct.
    fn copy_to(&self, out: &mut [u8], expected_id: i32) -> bool {
        match &self.outcome {
            Ok(bytes) if self.callback_id == expected_id && bytes.len() == out.len() => {
                out.copy_from_slice(bytes);
                true
            }
            _ => false,
        }
    }
}

struct Message {
    id: i32,
    name: &'static str,
    /// The failure that the callback or the call's result reports, if any.
    error: Option<&'static str>,
    bytes: Vec<u8>,
    call: Option<CallResult>,
    /// See [`Dispatch::enclose`].
    enclosure: Option<Box<dyn Any + Send>>,
    due: Instant,
}

impl Message {
    fn result_of(&self, handle: SteamAPICall_t) -> Option<&CallResult> {
        self.call.as_ref().filter(|call| call.handle == handle)
    }
}

pub struct Dispatch {
    pub latency: Duration,
    pub posted_count: u64,
    waiting: VecDeque<Message>,
    last_frame: Instant,
    /// The message that the game has taken, and not yet freed.
    current: Option<Message>,
    /// The message whose result the game has fetched by polling, until the game dispatches again.
    polled: Option<Message>,
    /// Kept so that a late read finds poison, not the data.
    freed: Vec<u8>,
}

impl Default for Dispatch {
    fn default() -> Self {
        Self {
            latency: Duration::from_millis(1),
            posted_count: 0,
            waiting: VecDeque::new(),
            last_frame: Instant::now(),
            current: None,
            polled: None,
            freed: Vec::new(),
        }
    }
}

impl Dispatch {
    pub fn clear(&mut self) {
        *self = Self {
            latency: self.latency,
            ..Self::default()
        };
    }

    pub fn is_due_within(&self, time: Duration) -> bool {
        let until = Instant::now() + time;
        self.waiting.iter().any(|message| message.due <= until)
    }

    /// Whether the game has yet to be handed this call's result.
    pub fn is_in_flight(&self, call: SteamAPICall_t) -> bool {
        self.waiting
            .iter()
            .any(|message| message.result_of(call).is_some())
    }

    /// A call's result can be fetched only while the game handles the message that announces it.
    fn current_result(&self, call: SteamAPICall_t) -> Option<&CallResult> {
        self.current.as_ref()?.result_of(call)
    }

    /// Where the result of a call waits, if it is due. A game that polls needs no frame.
    fn find_completed(&self, call: SteamAPICall_t) -> Option<usize> {
        let is_completed = |it: &Message| it.result_of(call).is_some() && it.due <= Instant::now();
        self.waiting.iter().position(is_completed)
    }

    /// Takes the oldest message that was due at the last frame.
    fn take_due(&mut self) -> Option<Message> {
        let is_due = |message: &Message| message.due <= self.last_frame;
        let index = self.waiting.iter().position(is_due)?;
        self.waiting.remove(index)
    }

    /// Adds data to the message just posted, which can be read only while the game handles that message.
    pub fn enclose(&mut self, data: impl Any + Send) {
        if let Some(message) = self.waiting.back_mut() {
            message.enclosure = Some(Box::new(data));
        }
    }

    pub fn enclosure<T: Any>(&self) -> Option<&T> {
        let message = self.current.as_ref().or(self.polled.as_ref())?;
        message.enclosure.as_ref()?.downcast_ref()
    }
}

impl Client {
    /// Queues a callback for the game. With no game running, it is lost.
    pub fn post<T: Callback>(&mut self, callback: T) {
        self.post_after(Duration::ZERO, callback);
    }

    /// Like [`Self::post`], for a callback that takes `delay` longer than others.
    pub fn post_after<T: Callback>(&mut self, delay: Duration, callback: T) {
        if self.has_session {
            let due = Instant::now() + self.dispatch.latency + delay;
            self.dispatch.posted_count += 1;
            self.dispatch.waiting.push_back(Message {
                id: T::ID,
                name: T::NAME,
                error: name_failure(callback.result()),
                bytes: callback.to_bytes(POISON),
                call: None,
                enclosure: None,
                due,
            });
        }
    }

    /// Queues the result of an asynchronous call, and returns the call's handle.
    pub fn answer<T: Callback>(&mut self, result: T) -> ApiCall<T> {
        self.answer_with(|_| result)
    }

    /// For a result that holds its own call's handle.
    pub fn answer_with<T: Callback>(
        &mut self,
        result: impl FnOnce(SteamAPICall_t) -> T,
    ) -> ApiCall<T> {
        self.complete(|handle| Ok(result(handle)))
    }

    /// Like [`Self::answer`], for a call whose result never arrives.
    pub fn fail_call<T: Callback>(&mut self, reason: ESteamAPICallFailure) -> ApiCall<T> {
        self.complete(|_| Err(reason))
    }

    fn complete<T: Callback>(
        &mut self,
        outcome: impl FnOnce(SteamAPICall_t) -> std::result::Result<T, ESteamAPICallFailure>,
    ) -> ApiCall<T> {
        let handle = self.new_handle();
        self.post(SteamAPICallCompleted_t {
            m_hAsyncCall: handle,
            m_iCallback: T::ID,
            m_cubParam: size_of::<T>() as u32,
        });
        if let Some(message) = self.dispatch.waiting.back_mut() {
            let outcome = outcome(handle);
            message.error = match &outcome {
                Ok(answer) => name_failure(answer.result()),
                Err(_) => Some("IoFailure"),
            };
            message.call = Some(CallResult {
                handle,
                callback_id: T::ID,
                outcome: outcome.map(|answer| answer.to_bytes(POISON)),
            });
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
        client.dispatch.polled = None;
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
        // A killed client says nothing more, but Valve's library may notice the broken pipe.
        if !client.is_running {
            dispatch
                .waiting
                .retain(|message| message.id == IPCFailure_t::ID);
        }
        let Some(message) = dispatch.take_due() else {
            return Ok(false);
        };
        match &message.call {
            Some(call) => client.activity.note_answer(call.handle, message.error),
            None => client.activity.note_event(message.name, message.error),
        }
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
        let Some(result) = client.dispatch.current_result(call) else {
            return Ok(false);
        };
        *failed = !result.copy_to(out, expected);
        Ok(true)
    }

    pub fn release_current_thread_memory(_: &mut Client) -> Result<()> {
        Ok(())
    }
}

/// The addon never polls for a result. Other bindings do, such as the `steamworks` crate for a file.
impl Utils {
    pub fn is_api_call_completed(
        client: &mut Client,
        call: SteamAPICall_t,
        failed: &mut bool,
    ) -> Result<bool> {
        let dispatch = &client.dispatch;
        let index = dispatch.find_completed(call);
        let result = index.and_then(|index| dispatch.waiting[index].result_of(call));
        *failed = result.is_some_and(|result| result.outcome.is_err());
        Ok(result.is_some())
    }

    pub fn get_api_call_result(
        client: &mut Client,
        call: SteamAPICall_t,
        out: &mut [u8],
        expected: i32,
        failed: &mut bool,
    ) -> Result<bool> {
        let dispatch = &mut client.dispatch;
        let index = dispatch.find_completed(call);
        dispatch.polled = index.and_then(|index| dispatch.waiting.remove(index));
        let result = dispatch.polled.as_ref().and_then(|it| it.result_of(call));
        *failed = !result.is_some_and(|result| result.copy_to(out, expected));
        Ok(result.is_some())
    }

    pub fn get_api_call_failure_reason(
        client: &mut Client,
        call: SteamAPICall_t,
    ) -> Result<ESteamAPICallFailure> {
        let Some(result) = client.dispatch.current_result(call) else {
            return Ok(ESteamAPICallFailure::InvalidHandle);
        };
        match result.outcome {
            Ok(_) => Ok(ESteamAPICallFailure::None),
            Err(reason) => Ok(reason),
        }
    }
}
