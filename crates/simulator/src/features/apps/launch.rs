//! The game's language, and what a `steam://run/<app>//<command line>/?<query>` link gives the game.

use crate::prelude::*;
use std::collections::HashMap;

#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Parameters {
    command_line: String,
    query: HashMap<String, String>,
}

/// The player follows a `steam://run` link to the game. Called before `init`, it sets how the game was started.
#[control(App, local)]
pub fn set_launch_parameters(client: &mut Client, parameters: Parameters) -> Result<()> {
    client.features.apps.launch = parameters;
    client.post(NewUrlLaunchParameters_t::default());
    Ok(())
}

/// The player chooses a language for the game. Throws `NotFound` unless it is one of `app.languages`.
#[control(App, local)]
fn set_game_language(client: &mut Client, language: String) -> Result<()> {
    if !client.features.apps.languages.contains(&language) {
        return Err(Error::not_found(format!(
            "'{language}' is not among options.app.languages."
        )));
    }
    client.features.apps.language = Some(language);
    Ok(())
}

impl Apps {
    pub fn get_current_game_language(client: &mut Client) -> Result<Option<String>> {
        let state = &client.features.apps;
        Ok(state.language.as_ref().or(state.languages.first()).cloned())
    }

    pub fn get_available_game_languages(client: &mut Client) -> Result<Option<String>> {
        Ok(Some(client.features.apps.languages.join(",")))
    }

    pub fn get_launch_command_line(client: &mut Client, buffer: &mut [u8]) -> Result<i32> {
        let line = &client.features.apps.launch.command_line;
        fill_text(buffer, line);
        Ok(line.len().min(buffer.len().saturating_sub(1)) as i32)
    }

    /// Names that begin with `@` are Steam's own, and always read as empty.
    pub fn get_launch_query_param(client: &mut Client, key: &str) -> Result<Option<String>> {
        let value = client
            .features
            .apps
            .launch
            .query
            .get(key)
            .filter(|_| !key.starts_with('@'));
        Ok(Some(value.cloned().unwrap_or_default()))
    }
}
