//! The word filter. Its only dictionary is the player's own list, which game content is exempt from.

use crate::prelude::*;

/// Sets the words that the player wants Steam to mask in chat and in names.
#[control(Device, local)]
fn set_filtered_words(client: &mut Client, words: Vec<String>) -> Result<()> {
    client.features.utils.filtered_words = words.iter().map(|word| word.to_lowercase()).collect();
    client.post(FilterTextDictionaryChanged_t::default());
    Ok(())
}

impl Utils {
    pub fn init_filter_text(client: &mut Client, _: u32) -> Result<bool> {
        client.features.utils.is_filter_loaded = true;
        Ok(true)
    }

    pub fn filter_text(
        client: &mut Client,
        context: ETextFilteringContext,
        _: u64,
        text: &str,
        out: &mut [u8],
    ) -> Result<i32> {
        let state = &client.features.utils;
        let applies = state.is_filter_loaded && context != ETextFilteringContext::GameContent;
        let (mut filtered, mut count) = (String::new(), 0);
        for piece in text.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
            let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            if applies && state.filtered_words.contains(&word.to_lowercase()) {
                count += word.chars().count();
                filtered += &piece.replacen(word, &"♥".repeat(word.chars().count()), 1);
            } else {
                filtered += piece;
            }
        }
        fill_text(out, &filtered);
        Ok(count as i32)
    }
}
