//! Optional values, arrays and objects.

use super::{FromJs, Js, Mismatch, Read, Shape, ToJs, Value};
use std::ffi::CStr;

impl<T: FromJs> FromJs for Option<T> {
    const SHAPE: Shape = Shape::Optional(&T::SHAPE);
    fn from_js(value: Value) -> Read<Self> {
        if value.is_absent() { Ok(None) } else { T::from_js(value).map(Some) }
    }
}

impl<T: ToJs> ToJs for Option<T> {
    const SHAPE: Shape = Shape::Optional(&T::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        self.as_ref().map_or_else(|| js.null(), |value| value.to_js(js))
    }
}

impl<T: FromJs> FromJs for Vec<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);
    fn from_js(value: Value) -> Read<Self> {
        let length = value.length().ok_or_else(|| Mismatch::new("an array", value))?;
        let read = |index| T::from_js(value.element(index)).map_err(|mismatch| mismatch.inside(&format!("[{index}]")));
        (0..length).map(read).collect()
    }
}

impl<T: ToJs> ToJs for Vec<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        js.array(self.iter().map(|item| item.to_js(js)))
    }
}

/// An object whose keys are data.
#[derive(Clone)]
pub struct Record<K, V>(pub Vec<(K, V)>);

impl<V: ToJs> ToJs for Record<String, V> {
    const SHAPE: Shape = Shape::Record(&V::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        js.record(self.0.iter().map(|(key, value)| (js.string(key), value.to_js(js))))
    }
}

/// For `#[derive(FromJs)]`. A missing object is an empty one, so options can be left out.
pub struct Fields(Value, bool);

impl Fields {
    pub fn of(value: Value) -> Read<Self> {
        let is_present = value.is_plain_object();
        if is_present || value.is_absent() {
            Ok(Self(value, is_present))
        } else {
            Err(Mismatch::new("an object", value))
        }
    }

    pub fn field<T: FromJs>(&self, key: &CStr) -> Read<T> {
        let Self(object, is_present) = *self;
        let value = if is_present { object.property(key) } else { object.js.undefined() };
        T::from_js(value).map_err(|mismatch| mismatch.inside(&format!(".{}", key.to_string_lossy())))
    }
}
