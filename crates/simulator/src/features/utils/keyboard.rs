//! The text dialog and the floating keyboard. Both need Big Picture mode, and only one shows at a time.

use crate::prelude::*;

/// The text dialog or the floating keyboard, with the options that the game opened it with.
#[derive(Serialize, Clone, JsonSchema)]
#[serde(
    tag = "kind",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
#[schemars(title = "SimulatedTextInput")]
pub enum TextInput {
    Dialog {
        description: String,
        text: String,
        max_length: u32,
        multiline: bool,
        password: bool,
    },
    Keyboard {
        mode: KeyboardMode,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    },
}

#[derive(Serialize, JsonSchema, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub enum KeyboardMode {
    SingleLine,
    Multiline,
    Email,
    Numeric,
}

/// Can be read only inside the dialog's callback.
struct Entered(String);

/// Returns the text dialog or the floating keyboard that is open, or `null` if neither is.
#[control(Device, local)]
fn get_text_input(client: &mut Client) -> Result<Option<TextInput>> {
    Ok(client.features.utils.text_input.clone())
}

/// The player types into the text dialog and confirms. Text beyond the dialog's `maxLength` is cut off.
#[control(Device, local)]
fn submit_text(client: &mut Client, text: String) -> Result<()> {
    let Some(TextInput::Dialog { max_length, .. }) = client.features.utils.text_input else {
        return Err(Error::new(
            "InvalidState",
            "no text dialog is open. utils.promptText opens one.",
        ));
    };
    let text: String = text.chars().take(max_length as usize).collect();
    client.features.utils.text_input = None;
    client.post(GamepadTextInputDismissed_t {
        m_bSubmitted: 1,
        m_unSubmittedText: text.len() as u32 + 1,
        m_unAppID: client.app_id,
    });
    client.dispatch.enclose(Entered(text));
    Ok(())
}

/// The player closes the text dialog or the floating keyboard.
#[control(Device, local)]
fn cancel_text_input(client: &mut Client) -> Result<()> {
    let was_open = Utils::dismiss_gamepad_text_input(client)?
        || Utils::dismiss_floating_gamepad_text_input(client)?;
    was_open.then_some(()).ok_or_else(|| {
        Error::new(
            "InvalidState",
            "neither the text dialog nor the keyboard is open.",
        )
    })
}

fn show(client: &mut Client, input: TextInput) -> Result<bool> {
    let has_dialog = matches!(
        client.features.utils.text_input,
        Some(TextInput::Dialog { .. })
    );
    if has_dialog || !Utils::is_steam_in_big_picture_mode(client)? {
        return Ok(false);
    }
    if matches!(input, TextInput::Dialog { .. }) {
        Utils::dismiss_floating_gamepad_text_input(client)?;
    }
    client.features.utils.text_input = Some(input);
    Ok(true)
}

impl Utils {
    pub fn show_gamepad_text_input(
        client: &mut Client,
        mode: EGamepadTextInputMode,
        lines: EGamepadTextInputLineMode,
        description: &str,
        max_length: u32,
        text: &str,
    ) -> Result<bool> {
        let (password, multiline) = (
            mode == EGamepadTextInputMode::Password,
            lines == EGamepadTextInputLineMode::MultipleLines,
        );
        show(
            client,
            TextInput::Dialog {
                description: description.into(),
                text: text.into(),
                max_length,
                multiline,
                password,
            },
        )
    }

    pub fn dismiss_gamepad_text_input(client: &mut Client) -> Result<bool> {
        let dialog = client
            .features
            .utils
            .text_input
            .take_if(|input| matches!(input, TextInput::Dialog { .. }));
        Ok(dialog
            .map(|_| {
                client.post(GamepadTextInputDismissed_t {
                    m_unAppID: client.app_id,
                    ..Default::default()
                })
            })
            .is_some())
    }

    pub fn get_entered_gamepad_text_length(client: &mut Client) -> Result<u32> {
        Ok(client
            .dispatch
            .enclosure()
            .map_or(0, |Entered(text)| text.len() as u32 + 1))
    }

    pub fn get_entered_gamepad_text_input(client: &mut Client, out: &mut [u8]) -> Result<bool> {
        let text = client
            .dispatch
            .enclosure()
            .filter(|Entered(text)| out.len() == text.len() + 1);
        Ok(text.map(|Entered(text)| fill_text(out, text)).is_some())
    }

    pub fn show_floating_gamepad_text_input(
        client: &mut Client,
        mode: EFloatingGamepadTextInputMode,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    ) -> Result<bool> {
        use KeyboardMode::{Email, Multiline, Numeric, SingleLine};
        let Some(&mode) = [SingleLine, Multiline, Email, Numeric].get(mode.0 as usize) else {
            return Ok(false);
        };
        show(
            client,
            TextInput::Keyboard {
                mode,
                x,
                y,
                width,
                height,
            },
        )
    }

    pub fn dismiss_floating_gamepad_text_input(client: &mut Client) -> Result<bool> {
        let keyboard = client
            .features
            .utils
            .text_input
            .take_if(|input| matches!(input, TextInput::Keyboard { .. }));
        Ok(keyboard
            .map(|_| client.post(FloatingGamepadTextInputDismissed_t::default()))
            .is_some())
    }
}
