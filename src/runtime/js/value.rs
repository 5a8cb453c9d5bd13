//! The few Node-API calls that conversions need.
//!
//! A `Js` and its values are not `Send`, and are used only during the native call that made them. A call that
//! fails, as while a worker is being terminated, leaves a null value, which every later call refuses harmlessly.

use crate::runtime::Result;
use napi::{
    bindgen_prelude::FromNapiValue,
    sys::{self, PropertyAttributes, Status::napi_ok, ValueType},
};
use std::{
    ffi::{CStr, c_void},
    ptr,
};

/// Makes a Node-API call whose last parameter is its result.
macro_rules! out {
    ($function:ident($($argument:expr),*), $initial:expr) => {{
        let mut result = $initial;
        // SAFETY: the environment and values are current (see above), and each pointer comes with its length.
        let status = unsafe { sys::$function($($argument,)* &mut result) };
        (status == napi_ok).then_some(result)
    }};
}

macro_rules! make {
    ($js:expr, $function:ident($($argument:expr),*)) => {
        Value { js: $js, raw: out!($function($js.0 $(, $argument)*), ptr::null_mut()).unwrap_or(ptr::null_mut()) }
    };
}

#[derive(Clone, Copy, PartialEq)]
pub struct Js(sys::napi_env);

#[derive(Clone, Copy)]
pub struct Value {
    pub(in crate::runtime) js: Js,
    pub(in crate::runtime) raw: sys::napi_value,
}

impl FromNapiValue for Value {
    unsafe fn from_napi_value(env: sys::napi_env, raw: sys::napi_value) -> napi::Result<Self> {
        Ok(Self { js: Js(env), raw })
    }
}

impl Js {
    pub(in crate::runtime) fn raw(self) -> sys::napi_env {
        self.0
    }

    pub fn of(env: napi::Env) -> Self {
        Self(env.raw())
    }

    pub fn undefined(self) -> Value {
        make!(self, napi_get_undefined())
    }

    pub fn null(self) -> Value {
        make!(self, napi_get_null())
    }

    pub fn boolean(self, value: bool) -> Value {
        make!(self, napi_get_boolean(value))
    }

    pub fn number(self, value: f64) -> Value {
        make!(self, napi_create_double(value))
    }

    pub fn string(self, text: &str) -> Value {
        make!(
            self,
            napi_create_string_utf8(text.as_ptr().cast(), text.len() as _)
        )
    }

    /// A string of which V8 keeps one copy. It does that for any string that has been used as a key.
    pub(super) fn shared_string(self, text: &str) -> Value {
        let string = self.string(text);
        make!(self, napi_create_object()).get(string);
        string
    }

    pub fn date(self, milliseconds: f64) -> Value {
        make!(self, napi_create_date(milliseconds))
    }

    /// Always a copy: Electron forbids external buffers.
    pub fn buffer(self, bytes: &[u8]) -> Value {
        make!(
            self,
            napi_create_buffer_copy(bytes.len(), bytes.as_ptr().cast(), ptr::null_mut())
        )
    }

    pub fn array(self, items: impl Iterator<Item = Value>) -> Value {
        let array = make!(self, napi_create_array());
        for (index, item) in (0..).zip(items) {
            // SAFETY: see the module's comment.
            unsafe { sys::napi_set_element(self.0, array.raw, index, item.raw) };
        }
        array
    }

    pub fn object<const N: usize>(self, fields: [(&CStr, Value); N]) -> Value {
        self.define(&fields.map(|(key, value)| sys::napi_property_descriptor {
            utf8name: key.as_ptr(),
            ..property(value)
        }))
    }

    pub fn record(self, entries: impl Iterator<Item = (Value, Value)>) -> Value {
        let named = entries.map(|(key, value)| sys::napi_property_descriptor {
            name: key.raw,
            ..property(value)
        });
        self.define(&named.collect::<Vec<_>>())
    }

    /// Defining, unlike assigning, makes `__proto__` a key like any other.
    fn define(self, properties: &[sys::napi_property_descriptor]) -> Value {
        let object = make!(self, napi_create_object());
        let is_whole = |it: &sys::napi_property_descriptor| {
            !(it.value.is_null() || it.name.is_null() && it.utf8name.is_null())
        };
        if properties.iter().all(is_whole) {
            // SAFETY: each descriptor has a name and a value.
            unsafe {
                sys::napi_define_properties(
                    self.0,
                    object.raw,
                    properties.len(),
                    properties.as_ptr(),
                )
            };
        }
        object
    }

    pub(in crate::runtime) fn function<T>(
        self,
        name: &str,
        callback: extern "C" fn(sys::napi_env, sys::napi_callback_info) -> sys::napi_value,
        data: &'static T,
    ) -> Value {
        let data = ptr::from_ref(data).cast_mut().cast();
        make!(
            self,
            napi_create_function(name.as_ptr().cast(), name.len() as _, Some(callback), data)
        )
    }

    /// Keeps the object with the functions for [`Self::ask`] and the lent buffer, until this environment ends.
    pub fn keep_helpers(self, helpers: Value) {
        unsafe extern "C" fn release(env: sys::napi_env, kept: *mut c_void, _: *mut c_void) {
            // SAFETY: `kept` is the reference that was made below, and this runs once.
            unsafe { sys::napi_delete_reference(env, kept.cast()) };
        }
        if let Some(kept) = out!(
            napi_create_reference(self.0, helpers.raw, 1),
            ptr::null_mut()
        ) {
            // SAFETY: see the module's comment. Nothing else in the addon uses the instance data.
            unsafe {
                sys::napi_set_instance_data(self.0, kept.cast(), Some(release), ptr::null_mut())
            };
        }
    }

    fn helpers(self) -> Value {
        let kept = out!(napi_get_instance_data(self.0), ptr::null_mut()).unwrap_or(ptr::null_mut());
        make!(self, napi_get_reference_value(kept.cast()))
    }

    /// Returns how many of the bytes it had room for.
    pub(super) fn fill_lent_buffer(self, bytes: &[u8]) -> usize {
        let (lent, mut data) = (self.helpers().property(c"lentBuffer"), ptr::null_mut());
        let room = out!(napi_get_arraybuffer_info(self.0, lent.raw, &mut data), 0);
        let length = bytes.len().min(room.unwrap_or(0));
        if length > 0 {
            // SAFETY: Node-API gave this pointer for at least `length` bytes, and no JavaScript has run since.
            unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), data.cast(), length) };
        }
        length
    }

    /// Calls one of the kept functions.
    pub(super) fn ask(self, name: &CStr, argument: Value) -> Value {
        let helpers = self.helpers();
        let function = helpers.property(name);
        make!(
            self,
            napi_call_function(helpers.raw, function.raw, 1, &argument.raw)
        )
    }

    /// Returns the value or throws the error. An exception that a getter threw earlier takes precedence.
    pub fn settle(self, outcome: Result<Value>) -> Value {
        outcome.unwrap_or_else(|error| {
            // SAFETY: see the module's comment.
            unsafe { sys::napi_throw(self.0, error.to_js(self).raw) };
            self.undefined()
        })
    }
}

fn property(value: Value) -> sys::napi_property_descriptor {
    sys::napi_property_descriptor {
        utf8name: ptr::null(),
        name: ptr::null_mut(),
        method: None,
        getter: None,
        setter: None,
        value: value.raw,
        attributes: PropertyAttributes::writable
            | PropertyAttributes::enumerable
            | PropertyAttributes::configurable,
        data: ptr::null_mut(),
    }
}

impl Value {
    fn kind(self) -> Option<i32> {
        out!(napi_typeof(self.js.0, self.raw), 0)
    }

    pub(in crate::runtime) fn is_absent(self) -> bool {
        matches!(
            self.kind(),
            Some(ValueType::napi_undefined | ValueType::napi_null)
        )
    }

    pub(super) fn is_object(self) -> bool {
        self.kind() == Some(ValueType::napi_object)
    }

    /// `None` at the end of the chain, and for what is no object.
    pub(super) fn prototype(self) -> Option<Value> {
        if !self.is_object() {
            return None;
        }
        Some(make!(self.js, napi_get_prototype(self.raw))).filter(|found| found.is_object())
    }

    pub(super) fn boolean(self) -> Option<bool> {
        out!(napi_get_value_bool(self.js.0, self.raw), false)
    }

    pub(super) fn number(self) -> Option<f64> {
        out!(napi_get_value_double(self.js.0, self.raw), 0.0)
    }

    /// A bigint that fits 64 bits without a sign.
    pub(super) fn bigint(self) -> Option<u64> {
        let mut value = 0;
        out!(
            napi_get_value_bigint_uint64(self.js.0, self.raw, &mut value),
            false
        )?
        .then_some(value)
    }

    fn copy_utf8(self, buffer: &mut [u8]) -> Option<usize> {
        let (start, room) = (buffer.as_mut_ptr().cast(), buffer.len());
        out!(
            napi_get_value_string_utf8(self.js.0, self.raw, start, room),
            0
        )
    }

    /// A string as UTF-8, with no allocation. `None` also if it does not fit.
    pub(super) fn short_utf8(self, buffer: &mut [u8]) -> Option<&[u8]> {
        let length = self.copy_utf8(buffer)?;
        // With room left for one more character and the NUL, nothing was cut off.
        (length + 5 < buffer.len()).then(|| &buffer[..length])
    }

    /// A string as UTF-8, with room for a NUL after it. A lone surrogate becomes U+FFFD.
    pub(super) fn utf8(self) -> Option<Vec<u8>> {
        if let Some(short) = self.short_utf8(&mut [0; 128]) {
            let mut bytes = Vec::with_capacity(short.len() + 1);
            bytes.extend_from_slice(short);
            return Some(bytes);
        }
        let mut bytes = vec![
            0;
            out!(
                napi_get_value_string_utf8(self.js.0, self.raw, ptr::null_mut(), 0),
                0
            )? + 1
        ];
        let length = self.copy_utf8(&mut bytes)?;
        bytes.truncate(length);
        Some(bytes)
    }

    pub(super) fn utf16(self) -> Option<Vec<u16>> {
        let mut units = vec![
            0;
            out!(
                napi_get_value_string_utf16(self.js.0, self.raw, ptr::null_mut(), 0),
                0
            )? + 1
        ];
        let length = out!(
            napi_get_value_string_utf16(self.js.0, self.raw, units.as_mut_ptr(), units.len()),
            0
        )?;
        units.truncate(length);
        Some(units)
    }

    /// A copy of a `Uint8Array`, unless its buffer has been transferred away.
    pub(super) fn bytes(self) -> Option<Vec<u8>> {
        let (mut kind, mut length, mut data, mut buffer) = (0, 0, ptr::null_mut(), ptr::null_mut());
        out!(
            napi_get_typedarray_info(
                self.js.0,
                self.raw,
                &mut kind,
                &mut length,
                &mut data,
                &mut buffer
            ),
            0
        )?;
        let is_bytes = [
            sys::TypedarrayType::uint8_array,
            sys::TypedarrayType::uint8_clamped_array,
        ]
        .contains(&kind);
        let is_detached =
            length == 0 && out!(napi_is_detached_arraybuffer(self.js.0, buffer), false)?;
        if !is_bytes || is_detached {
            return None;
        }
        // SAFETY: Node-API gave this pointer for `length` bytes, and no JavaScript has run since.
        Some(unsafe { steam_abi::marshal::slice(data.cast::<u8>(), length as i64) }.to_vec())
    }

    /// `None` unless this is an array. A proxy of one is none.
    pub(super) fn real_array_length(self) -> Option<u32> {
        out!(napi_get_array_length(self.js.0, self.raw), 0)
    }

    pub(super) fn element(self, index: u32) -> Value {
        make!(self.js, napi_get_element(self.raw, index))
    }

    pub(super) fn property(self, key: &CStr) -> Value {
        make!(self.js, napi_get_named_property(self.raw, key.as_ptr()))
    }

    pub(in crate::runtime) fn has(self, key: &CStr) -> bool {
        self.is_object() && !self.property(key).is_absent()
    }

    pub(super) fn get(self, key: Value) -> Value {
        make!(self.js, napi_get_property(self.raw, key.raw))
    }

    /// The milliseconds of a `Date`.
    pub(super) fn date(self) -> Option<f64> {
        out!(napi_get_date_value(self.js.0, self.raw), 0.0)
    }

    pub(super) fn describe(self) -> String {
        let text = |value: Value| {
            String::from_utf8_lossy(&value.utf8().unwrap_or_default())
                .chars()
                .take(40)
                .collect::<String>()
        };
        match self.kind() {
            Some(ValueType::napi_undefined) => "missing".into(),
            Some(ValueType::napi_string) => format!("the string {:?}", text(self)),
            Some(ValueType::napi_object) | None => self.describe_object(),
            Some(ValueType::napi_function) => "a function".into(),
            Some(ValueType::napi_symbol | ValueType::napi_external) => "a symbol".into(),
            Some(ValueType::napi_bigint) => {
                text(make!(self.js, napi_coerce_to_string(self.raw))) + "n"
            }
            Some(_) => text(make!(self.js, napi_coerce_to_string(self.raw))),
        }
    }
}
