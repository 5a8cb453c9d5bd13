//! Optional values, arrays and objects.

use super::{Bytes, FromJs, Js, Mismatch, Read, Shape, ToJs, Value};
use std::{ffi::CStr, marker::PhantomData, ops::Range};

impl<T: FromJs> FromJs for Option<T> {
    const SHAPE: Shape = Shape::Optional(&T::SHAPE);
    fn from_js(value: Value) -> Read<Self> {
        if value.is_absent() {
            Ok(None)
        } else {
            T::from_js(value).map(Some)
        }
    }
}

impl<T: ToJs> ToJs for Option<T> {
    const SHAPE: Shape = Shape::Optional(&T::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        self.as_ref()
            .map_or_else(|| js.null(), |value| value.to_js(js))
    }

    fn held_bytes(&self) -> usize {
        self.as_ref().map_or(0, T::held_bytes)
    }
}

impl<T: FromJs> FromJs for Vec<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);
    fn from_js(value: Value) -> Read<Self> {
        let length = value
            .length()
            .ok_or_else(|| Mismatch::new("an array", value))?;
        // A gap would pass for an empty object, and an array can have billions of them at no cost.
        let read = |item: Value| match T::from_js(item)? {
            _ if item.is_absent() => Err(Mismatch::because("is missing".into())),
            read => Ok(read),
        };
        (0..length)
            .map(|index| read(value.element(index)).map_err(|it| it.inside(&format!("[{index}]"))))
            .collect()
    }
}

impl<T: ToJs> ToJs for Vec<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        self.slice_to_js(js, 0..self.len())
    }

    fn slicing(&self) -> Option<(usize, usize)> {
        Some((self.len(), 32))
    }

    fn slice_to_js(&self, js: Js, range: Range<usize>) -> Value {
        js.array(
            self.get(range)
                .into_iter()
                .flatten()
                .map(|item| item.to_js(js)),
        )
    }

    fn held_bytes(&self) -> usize {
        self.iter()
            .map(|item| size_of::<T>() + item.held_bytes())
            .sum()
    }
}

/// An object whose keys are data.
#[derive(Clone)]
pub struct Record<K, V>(pub Vec<(K, V)>);

impl<V: ToJs> ToJs for Record<String, V> {
    const SHAPE: Shape = Shape::Record(&V::SHAPE);
    fn to_js(&self, js: Js) -> Value {
        js.record(
            self.0
                .iter()
                .map(|(key, value)| (js.string(key), value.to_js(js))),
        )
    }

    fn held_bytes(&self) -> usize {
        self.0
            .iter()
            .map(|(key, value)| key.len() + value.held_bytes())
            .sum()
    }
}

impl<K: FromJs, V: FromJs> FromJs for Record<K, V> {
    const SHAPE: Shape = Shape::Record(&V::SHAPE);
    fn from_js(value: Value) -> Read<Self> {
        let keys = value
            .property_names()
            .ok_or_else(|| Mismatch::no_object(value))?;
        let read = |index| {
            let key = keys.element(index);
            let name = || key_in_message(key);
            Ok((
                K::from_js(key).map_err(|mismatch| {
                    mismatch.inside(&format!(" has the key {:?}, which", name()))
                })?,
                V::from_js(value.get(key))
                    .map_err(|mismatch| mismatch.inside(&format!(".{}", name())))?,
            ))
        };
        (0..keys.length().unwrap_or(0))
            .map(read)
            .collect::<Read<_>>()
            .map(Self)
    }
}

/// A struct that refuses the keys that it does not have. It is for an argument in which a misspelt key would
/// lose data. Other structs ignore such keys.
pub struct Exact<T>(pub T);

impl<T: FromJs> FromJs for Exact<T> {
    const SHAPE: Shape = T::SHAPE;
    fn from_js(value: Value) -> Read<Self> {
        if let (Shape::Object { fields, .. }, Some(keys)) = (T::SHAPE, value.property_names()) {
            let known: Vec<_> = fields.iter().map(|field| field.name).collect();
            for index in 0..keys.length().unwrap_or(0) {
                let name = key_in_message(keys.element(index));
                if !known.contains(&name.as_str()) {
                    return Err(Mismatch::because(format!(
                        "has the key {name:?}, but takes only {}",
                        known.join(", ")
                    )));
                }
            }
        }
        T::from_js(value).map(Self)
    }
}

/// The start of a key, which may be very long.
fn key_in_message(key: Value) -> String {
    String::from_utf8_lossy(&key.utf8().unwrap_or_default())
        .chars()
        .take(40)
        .collect()
}

/// One of two types. Nest it for more.
#[derive(Clone)]
pub enum Either<A, B> {
    A(A),
    B(B),
}

impl<A: FromJs, B: FromJs> FromJs for Either<A, B> {
    const SHAPE: Shape = Shape::Either(&[A::SHAPE, B::SHAPE]);
    fn from_js(value: Value) -> Read<Self> {
        A::from_js(value).map(Self::A).or_else(|first| {
            B::from_js(value)
                .map(Self::B)
                .map_err(|second| first.or(second))
        })
    }
}

impl<A: ToJs, B: ToJs> ToJs for Either<A, B> {
    const SHAPE: Shape = Shape::Either(&[A::SHAPE, B::SHAPE]);
    fn to_js(&self, js: Js) -> Value {
        match self {
            Self::A(value) => value.to_js(js),
            Self::B(value) => value.to_js(js),
        }
    }

    fn held_bytes(&self) -> usize {
        match self {
            Self::A(value) => value.held_bytes(),
            Self::B(value) => value.held_bytes(),
        }
    }
}

/// For a hot path: crosses as one Buffer, which the manager's TypeScript half cuts into the `T` that users see.
pub struct Packed<T>(Bytes, PhantomData<fn() -> T>);

impl<T> Packed<T> {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self(Bytes(bytes), PhantomData)
    }
}

impl<T: ToJs> ToJs for Packed<T> {
    const SHAPE: Shape = T::SHAPE;
    fn to_js(&self, js: Js) -> Value {
        // No Buffer is made for an idle frame.
        if self.0.0.is_empty() {
            js.null()
        } else {
            self.0.to_js(js)
        }
    }

    fn held_bytes(&self) -> usize {
        self.0.0.len()
    }
}

/// Like [`Packed`], for bytes that the TypeScript half has read before its next call. They are written into the
/// buffer that `lib/runtime/loader.ts` has lent, and JavaScript gets their length. Making a Buffer takes far longer.
pub struct Lent<T>(Vec<u8>, PhantomData<fn() -> T>);

impl<T> Lent<T> {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self(bytes, PhantomData)
    }
}

impl<T: ToJs> ToJs for Lent<T> {
    const SHAPE: Shape = T::SHAPE;
    fn to_js(&self, js: Js) -> Value {
        js.number(js.fill_lent_buffer(&self.0) as f64)
    }
}

/// Where `#[derive(FromJs)]` reads a struct's fields.
pub enum Fields<'a> {
    Object(Value),
    /// The values in the order of the struct. After the last, the rest are `undefined`.
    Spread(Js, &'a [napi::sys::napi_value]),
}

pub trait FromFields: Sized {
    fn from_fields(fields: Fields) -> Read<Self>;
}

impl Fields<'_> {
    /// A missing object is an empty one, so options can be left out.
    pub fn of(value: Value) -> Read<Self> {
        if value.has_properties() {
            Ok(Self::Object(value))
        } else if value.is_absent() {
            Ok(Self::Spread(value.js, &[]))
        } else {
            Err(Mismatch::no_object(value))
        }
    }

    pub fn field<T: FromJs>(&mut self, key: &CStr) -> Read<T> {
        let value = match self {
            Self::Object(object) => object.property(key),
            Self::Spread(js, values) => match values.split_off_first() {
                Some(&raw) => Value { js: *js, raw },
                None => js.undefined(),
            },
        };
        T::from_js(value)
            .map_err(|mismatch| mismatch.inside(&format!(".{}", key.to_string_lossy())))
    }
}
