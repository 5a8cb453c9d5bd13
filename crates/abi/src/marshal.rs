//! Text and slices on their way to and from C.

use std::{
    ffi::{CStr, CString, c_char},
    ptr,
};

/// What can be passed as a C string.
pub trait AsText {
    fn as_text(&self) -> &CStr;
}

impl AsText for CStr {
    fn as_text(&self) -> &CStr {
        self
    }
}

impl AsText for CString {
    fn as_text(&self) -> &CStr {
        self
    }
}

impl<T: AsText + ?Sized> AsText for &T {
    fn as_text(&self) -> &CStr {
        (**self).as_text()
    }
}

pub(crate) fn text_or_null(text: &Option<impl AsText>) -> *const c_char {
    match text {
        Some(text) => text.as_text().as_ptr(),
        None => ptr::null(),
    }
}

/// Copies a C string, replacing what is not UTF-8.
///
/// # Safety
/// `text` is null or ends in a NUL.
pub unsafe fn copy_text(text: *const c_char) -> Option<String> {
    if text.is_null() {
        return None;
    }
    // SAFETY: not null, so the caller's promise holds.
    let text = unsafe { CStr::from_ptr(text) };
    Some(text.to_string_lossy().into_owned())
}

/// The text in a fixed buffer, which need not hold a NUL and may end in half a character.
pub fn text_in<T: Copy + Into<i16>>(buffer: &[T]) -> String {
    let bytes: Vec<u8> = buffer
        .iter()
        .map(|&byte| byte.into() as u8)
        .take_while(|&byte| byte != 0)
        .collect();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// An empty slice dangles, so C gets readable memory in its place.
pub(crate) fn start<T, C>(items: &[T]) -> *const C {
    static NOTHING: u64 = 0;
    if items.is_empty() {
        ptr::from_ref(&NOTHING).cast()
    } else {
        items.as_ptr().cast()
    }
}

/// An empty buffer is null, which is how Valve's functions are asked for a size.
pub(crate) fn start_mut<T, C>(items: &mut [T]) -> *mut C {
    if items.is_empty() {
        ptr::null_mut()
    } else {
        items.as_mut_ptr().cast()
    }
}

/// The slice that C passed. A null pointer or a negative length gives an empty one.
///
/// # Safety
/// `start` is null or points at `length` items that outlive the result.
pub unsafe fn slice<'a, T>(start: *const T, length: i64) -> &'a [T] {
    if start.is_null() || length <= 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(start, length as usize) }
}

/// # Safety
/// As for [`slice`], and nothing else uses the items meanwhile.
pub unsafe fn slice_mut<'a, T>(start: *mut T, length: i64) -> &'a mut [T] {
    if start.is_null() || length <= 0 {
        return &mut [];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts_mut(start, length as usize) }
}

/// A function pointer, with the size and alignment of its result and of each parameter.
pub trait Shaped: Copy {
    const SHAPE: &'static [(usize, usize)];
}

/// Implements `Shaped` for functions with these parameters, and for those with fewer.
macro_rules! shaped {
    ($($first:ident $($rest:ident)*)?) => {
        impl<R, $($first, $($rest),*)?> Shaped for unsafe extern "C" fn($($first, $($rest),*)?) -> R {
            const SHAPE: &'static [(usize, usize)] = &[
                (size_of::<R>(), align_of::<R>()),
                $((size_of::<$first>(), align_of::<$first>()), $((size_of::<$rest>(), align_of::<$rest>())),*)?
            ];
        }
        $(shaped!($($rest)*);)?
    };
}
shaped!(A B C D E F G H I J K L);

/// Stops the build if two functions would be called differently.
pub const fn assert_same_shape<A: Shaped, B: Shaped>(_: A, _: B) {
    assert!(A::SHAPE.len() == B::SHAPE.len());
    let mut index = 0;
    while index < A::SHAPE.len() {
        let (size, alignment) = A::SHAPE[index];
        let (other_size, other_alignment) = B::SHAPE[index];
        assert!(size == other_size && alignment == other_alignment);
        index += 1;
    }
}
