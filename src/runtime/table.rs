//! The table of methods that `#[manager]` fills. JavaScript's managers and `index.d.ts` are both made from it.

use super::{
    Error, Field, FromJs, Js, Output, Progress, Result, Shape, Steam, ToJs, Value,
    error::OWN_CODES, link,
};
use napi::sys;
use serde::Serialize;
use std::{
    any::Any,
    future::poll_fn,
    panic::{AssertUnwindSafe, catch_unwind},
    pin::pin,
    ptr,
    task::Poll,
};
use steam_abi::{EResult, SDK_VERSION};

/// Counts the call id that an async method is passed first.
const MAX_ARGUMENTS: usize = 8;

#[derive(Serialize)]
pub struct Part {
    /// The path from the client, such as `cloud`; empty for the client itself.
    pub manager: &'static str,
    pub doc: &'static str,
    pub methods: &'static [Method],
    pub events: &'static [Event],
    #[serde(skip)]
    pub handlers: &'static [fn(&Steam, &dyn Any)],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Method {
    pub name: &'static str,
    pub doc: &'static str,
    pub parameters: &'static [Field],
    pub returns: Shape,
    pub progress: Option<Shape>,
    pub is_async: bool,
    pub no_timeout: bool,
    pub internal: bool,
    pub guarded: bool,
    #[serde(skip)]
    pub run: fn(&Call) -> Result<Value>,
}

#[derive(Serialize)]
pub struct Event {
    pub name: &'static str,
    pub doc: &'static str,
    pub payload: Shape,
    pub retained: bool,
}

/// What a method returns: a value, or a `Result` of one.
pub trait Outcome {
    type Value: ToJs;
    fn into_result(self) -> Result<Self::Value>;
}

impl<T: ToJs> Outcome for T {
    type Value = T;
    fn into_result(self) -> Result<T> {
        Ok(self)
    }
}

impl<T: ToJs> Outcome for Result<T> {
    type Value = T;
    fn into_result(self) -> Self {
        self
    }
}

/// One call from JavaScript. Its arguments are read before Steam is touched, since a getter can run any code.
pub struct Call<'a> {
    js: Js,
    id: u32,
    arguments: &'a [sys::napi_value],
}

impl Call<'_> {
    pub fn argument<T: FromJs>(&self, index: usize, name: &str) -> Result<T> {
        let raw = *self.arguments.get(index).ok_or_else(Error::panicked)?;
        T::from_js(Value { js: self.js, raw }).map_err(|mismatch| mismatch.into_error(name))
    }

    pub fn progress<T: ToJs + Send + Sync + 'static>(&self) -> Result<Progress<T>> {
        Ok(Progress::new(link::live(self.js)?.port.clone(), self.id))
    }

    pub fn answer<T: ToJs>(&self, method: impl FnOnce(&Steam) -> Result<T>) -> Result<Value> {
        Ok(method(&link::live(self.js)?.steam)?.to_js(self.js))
    }

    pub fn start<T, F>(&self, method: impl FnOnce(Steam) -> F) -> Result<Value>
    where
        T: ToJs + Send + Sync + 'static,
        F: Future<Output = Result<T>> + Send + 'static,
    {
        let link = link::live(self.js)?;
        let (id, port, work) = (self.id, link.port.clone(), method(link.steam.clone()));
        let steam = link.steam.clone();
        let task = async move {
            let mut work = pin!(work);
            let outcome = poll_fn(|context| {
                catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(context)))
                    .unwrap_or_else(|_| Poll::Ready(Err(Error::panicked())))
            });
            let outcome = outcome.await.map_err(|it| it.with_offline_code(&steam));
            port.settle(id, outcome.map(|value| Box::new(value) as Box<dyn Output>));
        };
        link.port.track(id, || link.steam.executor.spawn(task));
        Ok(self.js.undefined())
    }
}

extern "C" fn trampoline(env: sys::napi_env, info: sys::napi_callback_info) -> sys::napi_value {
    let js = Js::of(env.into());
    let (mut count, mut arguments, mut data) = (
        MAX_ARGUMENTS,
        [ptr::null_mut(); MAX_ARGUMENTS],
        ptr::null_mut(),
    );
    // SAFETY: `arguments` has room for `count` values, and `bind` made `data` from a static `Method`.
    let method = unsafe {
        sys::napi_get_cb_info(
            env,
            info,
            &mut count,
            arguments.as_mut_ptr(),
            ptr::null_mut(),
            &mut data,
        );
        data.cast::<Method>().as_ref()
    };
    let Some(method) = method else {
        return ptr::null_mut();
    };
    let run = || {
        let mut call = Call {
            js,
            id: 0,
            arguments: &arguments,
        };
        if method.is_async {
            call = Call {
                js,
                id: call.argument(0, "callId")?,
                arguments: &arguments[1..],
            };
        }
        (method.run)(&call)
    };
    js.settle(catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err(Error::panicked())))
        .raw
}

/// What `lib/runtime/client.ts` needs to make the managers.
pub fn bind(js: Js, parts: &[&'static Part]) -> Value {
    let bind_method = |method: &'static Method| {
        let has_options = method
            .parameters
            .last()
            .is_some_and(|last| last.name == "options");
        js.object([
            (c"name", js.string(method.name)),
            (c"isAsync", method.is_async.to_js(js)),
            (c"noTimeout", method.no_timeout.to_js(js)),
            (c"internal", method.internal.to_js(js)),
            (
                c"optionsIndex",
                (method.parameters.len() - usize::from(has_options)).to_js(js),
            ),
            (c"run", js.function(method.name, trampoline, method)),
        ])
    };
    let bind_event = |event: &Event| {
        js.object([
            (c"name", js.string(event.name)),
            (c"retained", event.retained.to_js(js)),
        ])
    };
    js.array(parts.iter().map(|part| {
        js.object([
            (c"methods", js.array(part.methods.iter().map(bind_method))),
            (c"events", js.array(part.events.iter().map(bind_event))),
        ])
    }))
}

pub fn describe(parts: &[&Part]) -> serde_json::Result<String> {
    let results = EResult::NAMES
        .iter()
        .filter(|(result, _)| *result != EResult::OK)
        .map(|(_, name)| name);
    let codes: Vec<_> = OWN_CODES.iter().chain(results).collect();
    serde_json::to_string(
        &serde_json::json!({ "sdkVersion": SDK_VERSION, "errorCodes": codes, "parts": parts }),
    )
}
