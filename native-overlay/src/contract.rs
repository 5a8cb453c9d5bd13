//! What is the same on every platform.

use crate::Size;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub enum Error {
    /// A bad handle, size or buffer.
    Invalid(String),
    /// Nothing blends windows, so a transparent one would be black.
    NoCompositor,
    /// The display, a library or the graphics device is missing.
    Unavailable(String),
}

impl Error {
    pub(crate) fn unavailable(cause: impl ToString) -> Self {
        Self::Unavailable(cause.to_string())
    }
}

pub struct WindowOptions {
    pub size: Size,
    pub resizable: bool,
    /// Names the program to an X11 desktop, which finds its icon and groups its windows by that.
    pub class: String,
    /// Numbers to set on an X11 window before it shows, by the property's name.
    pub properties: Vec<(&'static std::ffi::CStr, u32)>,
    pub settings: Settings,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    /// A follower hides. A window presents only what changes.
    #[default]
    Idle,
    /// Presents all the time. A follower lets input through.
    Drawing,
    /// As `Drawing`, and a follower takes the input.
    Interactive,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Cursor {
    #[default]
    Arrow,
    Hand,
    Text,
    Crosshair,
    Move,
    Wait,
    Hidden,
}

/// A follower heeds only `mode`.
#[derive(Clone, Default, PartialEq)]
pub struct Settings {
    pub mode: Mode,
    pub full_screen: bool,
    pub cursor: Cursor,
    /// Keeps the pointer in the window, and reports [`Event::Motion`] in place of its positions.
    pub locks_pointer: bool,
    pub title: String,
}

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub presents: u64,
    pub uploaded_bytes: u64,
}

#[derive(Clone, Copy)]
pub struct Modifiers {
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
    pub meta: bool,
}

#[derive(Clone, Copy)]
pub enum Button {
    Left,
    Middle,
    Right,
    Back,
    Forward,
}

pub enum Pointer {
    Move,
    Leave,
    Down(Button),
    Up(Button),
    /// In notches. Positive is left and up.
    Wheel(f64, f64),
}

/// A key, in the words of a page's `KeyboardEvent`.
pub struct Key {
    /// Where it lies, such as `KeyW` or `ShiftRight`. Empty if that is not known.
    pub code: String,
    /// What it means under the layout and the modifiers, such as `Z`, `ц` or `ArrowLeft`.
    pub meaning: String,
    /// What it prints with no modifier.
    pub unshifted: Option<char>,
}

#[derive(Clone, Copy)]
pub enum TouchPhase {
    Start,
    Move,
    End,
}

/// Positions and sizes are in the display's pixels.
pub enum Event {
    Key {
        key: Key,
        is_down: bool,
        modifiers: Modifiers,
    },
    Text(String),
    Pointer {
        action: Pointer,
        x: i32,
        y: i32,
        modifiers: Modifiers,
    },
    /// How far a locked pointer has moved.
    Motion {
        x: i32,
        y: i32,
        modifiers: Modifiers,
    },
    Touch {
        phase: TouchPhase,
        id: u32,
        x: f64,
        y: f64,
    },
    Focus(bool),
    /// False while the window is minimised.
    Visible(bool),
    Resize(Size),
    CloseRequested,
    /// The window, the followed window or the graphics device has gone. Nothing follows this event.
    Lost,
}

/// Called on the surface's thread.
pub type Sink = std::sync::Arc<dyn Fn(Event) + Send + Sync>;
