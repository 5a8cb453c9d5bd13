//! Steam's word filter, which follows the law and the player's own preferences.

use crate::runtime::*;
use steam_abi::*;

/// The kind of text to filter. In `'gameContent'`, Steam masks only what the law requires.
#[derive(Choice, Clone, Copy)]
#[js(steam = ETextFilteringContext)]
pub enum TextFilterContext {
    Chat,
    Name,
    GameContent,
}

#[derive(FromJs)]
pub struct TextFilterOptions {
    /// Default: `'chat'`.
    #[js(default = TextFilterContext::Chat)]
    context: TextFilterContext,
    /// The Steam id of the text's author. Players can choose not to filter their friends.
    author_id: Option<Id>,
}

#[derive(Default)]
struct Dictionaries {
    are_loaded: bool,
}

#[manager("utils")]
impl Filter {
    /// Returns the text with the words masked that the player does not want to see. If Steam has no
    /// dictionary for the language, the text is unchanged.
    pub fn filter_text(
        steam: &Steam,
        text: Prose<0, { 1 << 20 }>,
        options: TextFilterOptions,
    ) -> String {
        let text_bytes = text.0.as_str().len();
        let mut dictionaries = steam.state::<Dictionaries>();
        dictionaries.are_loaded = dictionaries.are_loaded || steam.utils.init_filter_text(0);
        // A mask such as ♥ takes more bytes than the letter that it hides.
        let mut filtered = vec![0; text_bytes * 4 + 1];
        let author = options.author_id.map_or(0, |author| author.0);
        steam
            .utils
            .filter_text(options.context.into(), author, &text, &mut filtered);
        text_in(&filtered)
    }

    /// Emitted when the words that `filterText` masks have changed. Text on screen may need to be filtered
    /// again.
    #[event]
    fn text_filter_changed(_: &Steam, _: &FilterTextDictionaryChanged_t) -> Option<()> {
        Some(())
    }
}
