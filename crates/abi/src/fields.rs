//! Writes a struct as bytes, one field at a time. Its padding is not initialised, and must not be read.

use crate::{CGameID, CSteamID};

/// A type that can be part of a [`Callback`](crate::Callback).
pub trait Fields: Copy {
    /// Its size without padding.
    const USED_BYTES: usize;

    /// Writes each field at its offset, and leaves the bytes between them as they are.
    /// `bytes` must be at least as long as the type.
    fn write_fields(self, bytes: &mut [u8]);
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Fields for $number {
            const USED_BYTES: usize = size_of::<Self>();

            fn write_fields(self, bytes: &mut [u8]) {
                bytes[..size_of::<Self>()].copy_from_slice(&self.to_ne_bytes());
            }
        }
    )*};
}
numbers!(u8, i8, u16, i16, u32, i32, u64, i64, usize, f32, f64);

impl Fields for bool {
    const USED_BYTES: usize = 1;

    fn write_fields(self, bytes: &mut [u8]) {
        u8::from(self).write_fields(bytes);
    }
}

impl<T> Fields for *const T {
    const USED_BYTES: usize = size_of::<Self>();

    fn write_fields(self, bytes: &mut [u8]) {
        self.expose_provenance().write_fields(bytes);
    }
}

impl<T: Fields, const LENGTH: usize> Fields for [T; LENGTH] {
    const USED_BYTES: usize = T::USED_BYTES * LENGTH;

    fn write_fields(self, bytes: &mut [u8]) {
        for (item, place) in self.iter().zip(bytes.chunks_mut(size_of::<T>())) {
            item.write_fields(place);
        }
    }
}

impl Fields for CSteamID {
    const USED_BYTES: usize = size_of::<Self>();

    fn write_fields(self, bytes: &mut [u8]) {
        self.0.write_fields(bytes);
    }
}

impl Fields for CGameID {
    const USED_BYTES: usize = size_of::<Self>();

    fn write_fields(self, bytes: &mut [u8]) {
        self.0.write_fields(bytes);
    }
}
