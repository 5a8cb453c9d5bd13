//! The table of methods that `#[manager]` fills. JavaScript's managers and `index.d.ts` are both made from it.

pub use super::duties::Landing;
use super::{
    Error, Field, Fields, FromFields, FromJs, Js, Output, Progress, Result, Shape, Steam, ToJs,
    Value, current::Current, error::OWN_CODES, limit::Limit, link, unwinding,
};
use napi::sys;
use serde::Serialize;
use std::{any::Any, ptr, sync::Arc, time::Duration};
use steam_abi::{EResult, SDK_VERSION};

/// Before its own arguments, an async method is passed its call id, its time limit in milliseconds
/// or null, and whether that limit is the default one.
const ASYNC_ARGUMENTS: usize = 3;
const MAX_ARGUMENTS: usize = ASYNC_ARGUMENTS + 7;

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
    /// JavaScript passes the fields of `options` one by one, after an absent `options`.
    #[serde(skip)]
    pub spreads: bool,
    #[serde(skip)]
    pub landing: Option<Landing>,
    #[serde(skip)]
    pub run: fn(&Call) -> Result<Value>,
}

impl Method {
    /// Which argument holds `signal`, `timeoutMs` and `onProgress`.
    fn options_index(&self) -> usize {
        let last = self.parameters.last();
        let has_options = last.is_some_and(|last| last.name == "options");
        self.parameters.len() - usize::from(has_options)
    }

    fn spread_names(&self) -> Option<Vec<String>> {
        match self.parameters.last()?.shape {
            Shape::Object { fields, .. } if self.spreads => {
                Some(fields.iter().map(|field| field.name.to_owned()).collect())
            }
            _ => None,
        }
    }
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
    method: &'static Method,
    id: u32,
    limit: Option<Arc<Limit>>,
    arguments: &'a [sys::napi_value],
}

impl Call<'_> {
    pub fn argument<T: FromJs>(&self, index: usize, name: &str) -> Result<T> {
        let raw = *self.arguments.get(index).ok_or_else(Error::panicked)?;
        T::from_js(Value { js: self.js, raw }).map_err(|mismatch| mismatch.into_error(name))
    }

    /// For `#[spreads]`. JavaScript still passes the object itself if that is no literal.
    pub fn spread_options<T: FromJs + FromFields>(&self, index: usize) -> Result<T> {
        match self.arguments.get(index..) {
            Some([raw, values @ ..])
                if (Value {
                    js: self.js,
                    raw: *raw,
                })
                .is_absent() =>
            {
                T::from_fields(Fields::Spread(self.js, values))
                    .map_err(|mismatch| mismatch.into_error("options"))
            }
            _ => self.argument(index, "options"),
        }
    }

    pub fn progress<T: ToJs + Send + Sync + 'static>(&self) -> Result<Progress<T>> {
        let options = self.arguments.get(self.method.options_index());
        let is_heard = options.is_some_and(|&raw| Value { js: self.js, raw }.has(c"onProgress"));
        Ok(Progress::new(
            link::live(self.js)?.port.clone(),
            self.id,
            is_heard,
        ))
    }

    pub fn answer<T: ToJs>(&self, method: impl FnOnce(&Steam) -> Result<T>) -> Result<Value> {
        let link = link::live(self.js)?;
        let outcome = method(&link.steam);
        link.count_call();
        Ok(outcome?.to_js(self.js))
    }

    pub fn start<T, F>(&self, method: impl FnOnce(Steam) -> F) -> Result<Value>
    where
        T: ToJs + Send + Sync + 'static,
        F: Future<Output = Result<T>> + Send + 'static,
    {
        let link = link::live(self.js)?;
        let (id, port, limit) = (self.id, link.port.clone(), self.limit.clone());
        let duty = self
            .method
            .landing
            .map(|landing| Arc::new(link.steam.open_duty(landing)));
        let is_duty = duty.is_some();
        let steam = link.steam.clone();
        let work = method(steam.clone());
        let work = async move {
            work.await
                .map_err(|error| error.with_offline_code(&steam).with_logon_hint(&steam))
        };
        let task = async move {
            let mut call = Current { limit, duty };
            let outcome = call.run(unwinding::catch_async(work)).await;
            port.settle(id, outcome.map(|value| Box::new(value) as Box<dyn Output>));
        };
        let spawn = || link.steam.executor.spawn(task);
        link.port.track(id, self.limit.clone(), is_duty, spawn);
        if let Some(limit) = &self.limit {
            link.steam.clock.wake_within(limit.length);
        }
        link.count_call();
        Ok(self.js.undefined())
    }

    /// Reads what an async method is passed before its own arguments, and leaves only those.
    fn take_async_arguments(&mut self) -> Result<()> {
        self.id = self.argument(0, "callId")?;
        let milliseconds: Option<f64> = self.argument(1, "timeoutMs")?;
        let is_default = self.argument(2, "isDefault")?;
        if let Some(Ok(length)) = milliseconds.map(|it| Duration::try_from_secs_f64(it / 1000.0)) {
            self.limit = Some(Limit::start(length, is_default));
        }
        self.arguments = &self.arguments[ASYNC_ARGUMENTS..];
        Ok(())
    }
}

/// The one native function behind every method.
extern "C" fn trampoline(env: sys::napi_env, info: sys::napi_callback_info) -> sys::napi_value {
    let js = Js::of(env.into());
    let mut count = MAX_ARGUMENTS;
    let mut arguments = [ptr::null_mut(); MAX_ARGUMENTS];
    let mut data = ptr::null_mut();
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
    let mut call = Call {
        js,
        method,
        id: 0,
        limit: None,
        arguments: &arguments,
    };
    let outcome = unwinding::catch(|| {
        if method.is_async {
            call.take_async_arguments()?;
        }
        (method.run)(&call)
    });
    js.settle(outcome).raw
}

/// What `lib/runtime/client.ts` needs to make the managers.
pub fn bind(js: Js, parts: &[&'static Part]) -> Value {
    let bind_method = |method: &'static Method| {
        js.object([
            (c"name", js.string(method.name)),
            (c"isAsync", method.is_async.to_js(js)),
            (c"noTimeout", method.no_timeout.to_js(js)),
            (c"lands", method.landing.is_some().to_js(js)),
            (c"internal", method.internal.to_js(js)),
            (c"optionsIndex", method.options_index().to_js(js)),
            (c"spreadNames", method.spread_names().to_js(js)),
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

/// The table of a game server, and the options that start one.
pub fn describe_server(parts: &[&Part], options: Shape) -> serde_json::Result<String> {
    serde_json::to_string(&serde_json::json!({ "parts": parts, "options": options }))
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
