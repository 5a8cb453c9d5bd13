//! Icons and avatars. Nothing is fetched: each is a symmetric pattern that its name decides.

use crate::prelude::*;

#[derive(PartialEq)]
pub struct Picture {
    pub name: String,
    pub side: u32,
    pub is_grey: bool,
}

#[derive(Default)]
pub struct State(Vec<Picture>);

impl State {
    pub fn find(&self, picture: &Picture) -> Option<i32> {
        self.0
            .iter()
            .position(|known| known == picture)
            .map(|index| index as i32 + 1)
    }

    pub fn load(&mut self, picture: Picture) -> i32 {
        self.find(&picture).unwrap_or_else(|| {
            self.0.push(picture);
            self.0.len() as i32
        })
    }

    fn get(&self, handle: i32) -> Option<&Picture> {
        self.0.get(usize::try_from(handle).ok()?.checked_sub(1)?)
    }
}

impl Picture {
    pub fn draw(&self, rgba: &mut [u8]) {
        let hash = self
            .name
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
            });
        let [red, green, blue, ..] = hash
            .to_le_bytes()
            .map(|channel| if self.is_grey { 128 } else { channel | 0x60 });
        for (index, pixel) in (0..self.side * self.side).zip(rgba.chunks_exact_mut(4)) {
            let (column, row) = (
                index % self.side * 8 / self.side,
                index / self.side * 8 / self.side,
            );
            let is_lit = hash >> (32 + row * 4 + column.min(7 - column)) & 1 == 1;
            pixel.copy_from_slice(&if is_lit {
                [red, green, blue, 255]
            } else {
                [red / 4, green / 4, blue / 4, 255]
            });
        }
    }
}

impl Utils {
    pub fn get_image_size(
        client: &mut Client,
        handle: i32,
        width: &mut u32,
        height: &mut u32,
    ) -> Result<bool> {
        Ok(client
            .features
            .images
            .get(handle)
            .map(|picture| (*width, *height) = (picture.side, picture.side))
            .is_some())
    }

    pub fn get_image_rgba(client: &mut Client, handle: i32, rgba: &mut [u8]) -> Result<bool> {
        let picture = client
            .features
            .images
            .get(handle)
            .filter(|picture| rgba.len() >= (picture.side.pow(2) * 4) as usize);
        Ok(picture.map(|picture| picture.draw(rgba)).is_some())
    }
}
