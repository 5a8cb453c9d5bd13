//! How the game was started.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct Relaunch {
    /// The command line of the link, as `getLaunchCommandLine` returns it.
    command_line: String,
    /// The id of the turn-based session, if the player clicked its notification.
    session_id: Option<Id>,
}

/// The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters.
#[manager("apps")]
impl Launch {
    /// Returns the language that the player chose for the game, by Steam's name for it, such as `'english'`,
    /// `'schinese'` or `'koreana'`.
    ///
    /// @example
    /// ```js
    /// loadTexts(steam.apps.getLanguage())
    /// ```
    pub fn get_language(steam: &Steam) -> String {
        steam.apps.get_current_game_language().unwrap_or_default()
    }

    /// Returns the languages that the game is set up for in Steamworks.
    pub fn get_available_languages(steam: &Steam) -> Vec<String> {
        let list = steam
            .apps
            .get_available_game_languages()
            .unwrap_or_default();
        list.split(',')
            .map(str::trim)
            .filter(|language| !language.is_empty())
            .map(str::to_owned)
            .collect()
    }

    /// Returns the command line of the `steam://run/<app>//<command line>/` link that started the game, or
    /// `''`. Anyone can write such a link, so check the text before you use it.
    pub fn get_launch_command_line(steam: &Steam) -> String {
        let mut line = vec![0; 32 << 10];
        steam.apps.get_launch_command_line(&mut line);
        text_in(&line)
    }

    /// Returns a parameter of the `steam://run/<app>//?name=value` link that started the game, or `null` if
    /// it is missing or empty.
    pub fn get_launch_parameter(steam: &Steam, name: Text<1>) -> Option<String> {
        steam
            .apps
            .get_launch_query_param(&name)
            .filter(|value| !value.is_empty())
    }

    /// Returns the id of the turn-based session whose notification started the game, or `null`. Anyone can
    /// write such a link, so let the game's server check that the player is in the session.
    pub fn get_launch_session_id(steam: &Steam) -> Option<Id> {
        steam
            .apps
            .get_launch_query_param(c"_sessionid")?
            .parse()
            .ok()
            .map(Id)
    }

    /// Emitted when the player follows a `steam://run` link or a notification while the game is running. Read
    /// the launch parameters again.
    #[event]
    fn launch_parameters_changed(steam: &Steam, _: &NewUrlLaunchParameters_t) -> Option<Relaunch> {
        Some(Relaunch {
            command_line: Self::get_launch_command_line(steam),
            session_id: Self::get_launch_session_id(steam),
        })
    }
}
