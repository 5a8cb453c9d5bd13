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

    /// The size at which a frame of this size is drawn in `window`, from its top left corner.
    ///
    /// A page's size is a whole number of its own pixels, so at a scale such as 1.5 its frames miss the window
    /// by a pixel or two. Stretching by so little would blur everything. It is done only during a resize.
    #[cfg(not(target_os = "macos"))]
    pub(crate) fn shown_in(self, window: Self) -> Self {
        const TOLERANCE: u32 = 4;
        let is_near = self.width.abs_diff(window.width) <= TOLERANCE
            && self.height.abs_diff(window.height) <= TOLERANCE;
        if is_near { self } else { window }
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

/// Whole rows of BGRA, from the top down. Taken over, to spare the caller a copy.
pub type Pixels = Box<dyn AsRef<[u8]> + Send>;

pub struct Patch {
    pub frame: Size,
    pub rect: Rect,
    /// The rectangle alone, in bands from the top down.
    pub bands: Vec<Pixels>,
}

/// One band of a patch that has been checked, and where it goes.
#[cfg_attr(
    target_os = "macos",
    expect(dead_code, reason = "macOS has no game window")
)]
pub(crate) struct Band<'a> {
    pub frame: Size,
    pub rect: Rect,
    pub bytes: &'a [u8],
}

impl Patch {
    fn row_bytes(&self) -> usize {
        self.rect.size.width as usize * 4
    }

    fn band_bytes(&self) -> impl Iterator<Item = &[u8]> {
        self.bands.iter().map(|band| (**band).as_ref())
    }

    pub(crate) fn placed_bands(&self) -> impl Iterator<Item = Band<'_>> {
        let mut rect = self.rect;
        rect.size.height = 0;
        self.band_bytes().map(move |bytes| {
            rect.y += rect.size.height;
            rect.size.height = (bytes.len() / self.row_bytes()) as u32;
            Band {
                frame: self.frame,
                rect,
                bytes,
            }
        })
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
        let expected = size.bytes();
        let found: u64 = self.band_bytes().map(|bytes| bytes.len() as u64).sum();
        if expected != found {
            return Err(Error::Invalid(format!(
                "the pixels must have {expected} bytes, but have {found}."
            )));
        }
        if self
            .band_bytes()
            .any(|bytes| bytes.is_empty() || bytes.len() % self.row_bytes() != 0)
        {
            return Err(Error::Invalid("each band must have whole rows.".into()));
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

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Size = size(4, 3);

    const fn size(width: u32, height: u32) -> Size {
        Size { width, height }
    }

    fn patch(frame: Size, x: u32, y: u32, size: Size) -> Patch {
        Patch {
            frame,
            rect: Rect { x, y, size },
            bands: vec![Box::new(vec![0; (size.width * size.height * 4) as usize])],
        }
    }

    fn whole(frame: Size) -> Patch {
        patch(frame, 0, 0, frame)
    }

    fn pixel_at(x: u32) -> Patch {
        patch(FRAME, x, 0, size(1, 1))
    }

    #[test]
    fn parts_wait_in_order_behind_their_frame() {
        let mut backlog = Backlog::default();
        assert!(backlog.push(whole(FRAME)));
        assert!(backlog.push(pixel_at(2)));
        assert!(backlog.push(pixel_at(1)));
        let places: Vec<_> = backlog.patches.iter().map(|patch| patch.rect.x).collect();
        assert_eq!(places, [0, 2, 1]);
    }

    #[test]
    fn a_part_needs_a_whole_frame_of_its_size_first() {
        let mut backlog = Backlog::default();
        assert!(!backlog.push(pixel_at(0)));
        backlog.push(whole(size(8, 8)));
        assert!(!backlog.push(pixel_at(0)));
        assert_eq!(backlog.patches.len(), 1);
    }

    #[test]
    fn a_frame_that_the_thread_has_taken_still_counts() {
        let mut backlog = Backlog::default();
        backlog.push(whole(FRAME));
        backlog.patches.clear();
        assert!(backlog.push(pixel_at(0)));
    }

    #[test]
    fn a_full_queue_takes_only_a_whole_frame_which_replaces_the_rest() {
        let mut backlog = Backlog::default();
        backlog.push(whole(FRAME));
        for _ in 1..MAX_WAITING {
            assert!(backlog.push(pixel_at(0)));
        }
        assert!(!backlog.push(pixel_at(0)));
        assert_eq!(backlog.patches.len(), MAX_WAITING);
        assert!(backlog.push(whole(FRAME)));
        assert_eq!(backlog.patches.len(), 1);
    }

    #[test]
    fn a_rectangle_may_touch_the_edge_but_not_cross_it() {
        assert!(patch(FRAME, 2, 1, size(2, 2)).check().is_ok());
        for (x, y) in [(3, 1), (2, 2), (u32::MAX, 0), (0, u32::MAX)] {
            assert!(patch(FRAME, x, y, size(2, 2)).check().is_err(), "{x}, {y}");
        }
    }

    #[test]
    fn pixels_must_fill_the_rectangle_exactly() {
        for (bytes, fits) in [(3, false), (4, true), (5, false)] {
            let mut patch = pixel_at(0);
            patch.bands = vec![Box::new(vec![0; bytes])];
            assert_eq!(patch.check().is_ok(), fits, "{bytes} bytes");
        }
    }

    #[test]
    fn bands_lie_one_below_the_other_and_have_whole_rows() {
        let mut patch = patch(FRAME, 1, 0, size(2, 3));
        patch.bands = vec![Box::new([0; 16]), Box::new([0; 8])];
        assert!(patch.check().is_ok());
        let place = |Band { rect, .. }| (rect.x, rect.y, rect.size.height);
        let places: Vec<_> = patch.placed_bands().map(place).collect();
        assert_eq!(places, [(1, 0, 2), (1, 2, 1)]);
        patch.bands = vec![Box::new([0; 12]), Box::new([0; 12])];
        assert!(patch.check().is_err());
    }

    #[test]
    fn a_side_is_from_one_pixel_to_the_largest_texture() {
        assert!(size(1, 16384).check().is_ok());
        assert!(size(0, 1).check().is_err());
        assert!(size(1, 16385).check().is_err());
    }
}
