//! How the game was started.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct Relaunch {
    command_line: String,
    /// The turn-based session, if the player clicked its notification.
    session_id: Option<Id>,
}

/// The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters.
#[manager("apps")]
impl Launch {
    /// The language that the player chose for the game, by Steam's name: `'english'`, `'schinese'`, `'koreana'`.
    pub fn get_language(steam: &Steam) -> String {
        steam.apps.get_current_game_language().unwrap_or_default()
    }

    /// The languages that the game is set up for in Steamworks.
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

    /// The command line of a `steam://run/<app>//<command line>/` link, or `''`. Anyone can write such a link.
    pub fn get_launch_command_line(steam: &Steam) -> String {
        let mut line = vec![0; 32 << 10];
        steam.apps.get_launch_command_line(&mut line);
        text_in(&line)
    }

    /// A parameter of a `steam://run/<app>//?name=value` link, or `null` if it is missing or empty.
    pub fn get_launch_parameter(steam: &Steam, name: Text<1>) -> Option<String> {
        steam
            .apps
            .get_launch_query_param(&name)
            .filter(|value| !value.is_empty())
    }

    /// The turn-based session whose notification launched the game, or `null`. Anyone can write such a link,
    /// so have the game's server check that the player is in it.
    pub fn get_launch_session_id(steam: &Steam) -> Option<Id> {
        steam
            .apps
            .get_launch_query_param(c"_sessionid")?
            .parse()
            .ok()
            .map(Id)
    }

    /// The player followed a `steam://run` link or a notification while the game was running.
    /// Read its parameters again.
    #[event]
    fn launch_parameters_changed(steam: &Steam, _: &NewUrlLaunchParameters_t) -> Option<Relaunch> {
        Some(Relaunch {
            command_line: Self::get_launch_command_line(steam),
            session_id: Self::get_launch_session_id(steam),
        })
    }
}
