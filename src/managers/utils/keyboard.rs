//! Typing with a controller: the full-screen dialog and the floating keyboard.

use crate::runtime::*;
use std::time::{Duration, Instant};
use steam_abi::*;

const MAX_TEXT_BYTES: u32 = 1 << 20;
/// How long Steam gets to report a dialog that the game closed. Whether it does at all is unconfirmed.
const CLOSING_TIME: Duration = Duration::from_millis(500);

#[derive(FromJs)]
pub struct TextPromptOptions {
    /// The label that tells the player what to type.
    #[js(default)]
    description: Prose,
    /// The text that the field starts with.
    #[js(default)]
    text: Prose,
    /// The most characters that the player can enter. Default: 256.
    #[js(default = Int(256))]
    max_length: Int<1, 65536>,
    #[js(default)]
    multiline: bool,
    /// Hides what is typed.
    #[js(default)]
    password: bool,
}

/// The kind of floating keyboard. Enter closes it, except in `'multiline'`.
#[derive(Choice, Clone, Copy)]
#[js(steam = EFloatingGamepadTextInputMode)]
pub enum KeyboardMode {
    #[js(steam = ModeSingleLine)]
    SingleLine,
    #[js(steam = ModeMultipleLines)]
    Multiline,
    #[js(steam = ModeEmail)]
    Email,
    #[js(steam = ModeNumeric)]
    Numeric,
}

/// The floating keyboard's mode, and the rectangle of the text field that it must not cover, in pixels of the
/// window. The rectangle's numbers are 0 by default.
#[derive(FromJs)]
pub struct KeyboardOptions {
    /// Default: `'singleLine'`.
    #[js(default = KeyboardMode::SingleLine)]
    mode: KeyboardMode,
    #[js(default)]
    x: f64,
    #[js(default)]
    y: f64,
    #[js(default)]
    width: f64,
    #[js(default)]
    height: f64,
}

#[derive(Default)]
struct Dialogs {
    queue: Queue,
    /// When the game closed a dialog whose callback has yet to come. The next prompt must not take it for its own.
    closing_since: Option<Instant>,
}

/// Closes the dialog when its prompt is aborted.
struct OpenDialog<'a>(&'a Steam);

impl Drop for OpenDialog<'_> {
    fn drop(&mut self) {
        let mut dialogs = self.0.state::<Dialogs>();
        if !self.0.is_lost() && self.0.utils.dismiss_gamepad_text_input() {
            dialogs.closing_since = Some(Instant::now());
        }
    }
}

/// Works only inside the dialog's callback.
fn entered_text(steam: &Steam) -> Result<String> {
    let length = steam.utils.get_entered_gamepad_text_length();
    let read = |size: u32| {
        let mut text = vec![0; size as usize + 1];
        steam
            .utils
            .get_entered_gamepad_text_input(text.get_mut(..size as usize)?)
            .then(|| text_in(&text))
    };
    let text = match length {
        0 => Some(String::new()),
        // Whether the length counts the NUL is unconfirmed, and Steam may insist on the exact one.
        1..=MAX_TEXT_BYTES => read(length + 1).or_else(|| read(length)),
        _ => None,
    };
    text.ok_or_else(|| Error::io("Steam did not hand over the text. Ask again."))
}

fn unavailable(what: &str) -> Error {
    let cure = "Check utils.isBigPicture() first, and use a text field of your own elsewhere.";
    Error::refused(format!(
        "Steam shows {what} only in Big Picture mode or on a Deck, with the overlay on. {cure}"
    ))
}

#[manager("utils")]
impl Keyboard {
    /// Asks the player for text in Steam's full-screen dialog. Returns the text, or `null` if the player
    /// cancels. Aborting closes the dialog, and a second prompt waits for the first.
    ///
    /// @throws `Refused` at once outside Big Picture mode and the Steam Deck, or if the overlay is off.
    #[no_timeout]
    pub async fn prompt_text(steam: &Steam, options: TextPromptOptions) -> Result<Option<String>> {
        let queue = steam.state::<Dialogs>().queue.clone();
        let _turn = queue.turn().await;
        while steam
            .state::<Dialogs>()
            .closing_since
            .is_some_and(|since| since.elapsed() < CLOSING_TIME)
        {
            steam.give_way().await;
        }
        let reader = steam.clone();
        let mut closed = steam.watch(move |closed: &GamepadTextInputDismissed_t| {
            let is_ours = [0, reader.app_id].contains(&{ closed.m_unAppID });
            is_ours.then(|| (closed.m_bSubmitted != 0).then(|| entered_text(&reader)))
        });
        let mode = if options.password {
            EGamepadTextInputMode::Password
        } else {
            EGamepadTextInputMode::Normal
        };
        let lines = match options.multiline {
            true => EGamepadTextInputLineMode::MultipleLines,
            false => EGamepadTextInputLineMode::SingleLine,
        };
        let limit = options.max_length.0 as u32;
        if !steam.utils.show_gamepad_text_input(
            mode,
            lines,
            &options.description,
            limit,
            &options.text,
        ) {
            return Err(unavailable("the text dialog"));
        }
        let dialog = OpenDialog(steam);
        let text = closed.next().await;
        std::mem::forget(dialog);
        text.transpose()
    }

    /// Opens Steam's floating on-screen keyboard, which types into the focused field as a real keyboard
    /// would.
    ///
    /// @throws `Refused` outside Big Picture mode and the Steam Deck, or if the overlay is off.
    pub fn show_keyboard(steam: &Steam, options: KeyboardOptions) -> Result<()> {
        let [x, y, width, height] = [options.x, options.y, options.width, options.height]
            .map(|pixels| pixels.round() as i32);
        let is_shown =
            steam
                .utils
                .show_floating_gamepad_text_input(options.mode.into(), x, y, width, height);
        is_shown
            .then_some(())
            .ok_or_else(|| unavailable("the keyboard"))
    }

    /// Closes the floating keyboard, if it is open.
    pub fn hide_keyboard(steam: &Steam) {
        steam.utils.dismiss_floating_gamepad_text_input();
    }

    /// Emitted when the floating keyboard closes.
    #[event]
    fn keyboard_closed(_: &Steam, _: &FloatingGamepadTextInputDismissed_t) -> Option<()> {
        Some(())
    }

    #[on]
    fn notice_closing(steam: &Steam, _: &GamepadTextInputDismissed_t) {
        steam.state::<Dialogs>().closing_since = None;
    }
}
