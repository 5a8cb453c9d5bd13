//! Changed rectangles on their way to the surface's thread.

use crate::{Error, Result};

/// The largest texture of Direct3D 11.
const MAX_SIDE: u32 = 16384;
const MAX_WAITING: usize = 16;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub(crate) fn check(self) -> Result<()> {
        let Self { width, height } = self;
        if [width, height]
            .iter()
            .all(|side| (1..=MAX_SIDE).contains(side))
        {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "each side must be 1 to {MAX_SIDE} pixels, but the size is {width} by {height}."
        )))
    }

    pub(crate) fn bytes(self) -> u64 {
        u64::from(self.width) * u64::from(self.height) * 4
    }
}

#[derive(Clone, Copy)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub size: Size,
}

pub struct Patch {
    pub frame: Size,
    pub rect: Rect,
    /// The rectangle alone, as BGRA from the top row down. Taken over, to spare the caller a copy.
    pub pixels: Box<dyn AsRef<[u8]> + Send>,
}

impl Patch {
    pub(crate) fn bytes(&self) -> &[u8] {
        (*self.pixels).as_ref()
    }

    pub(crate) fn check(&self) -> Result<()> {
        let Rect { x, y, size } = self.rect;
        self.frame.check()?;
        size.check()?;
        if x.saturating_add(size.width) > self.frame.width
            || y.saturating_add(size.height) > self.frame.height
        {
            return Err(Error::Invalid(
                "the rectangle must lie inside the frame.".into(),
            ));
        }
        let (expected, found) = (size.bytes(), self.bytes().len() as u64);
        if expected != found {
            return Err(Error::Invalid(format!(
                "the pixels must have {expected} bytes, but have {found}."
            )));
        }
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Backlog {
    frame: Size,
    pub patches: Vec<Patch>,
}

impl Backlog {
    /// A whole frame replaces all that waits. Asking for one bounds the memory behind a stalled display.
    pub fn push(&mut self, patch: Patch) -> bool {
        if patch.rect.size == patch.frame {
            self.frame = patch.frame;
            self.patches.clear();
        } else if patch.frame != self.frame || self.patches.len() >= MAX_WAITING {
            return false;
        }
        self.patches.push(patch);
        true
    }
}
