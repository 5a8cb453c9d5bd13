//! Invites, and requests to join. One reaches the same listener whether it started the game or came while it ran.

use crate::managers::shared::{LobbyWanted, ServerJoinRequest, player};
use crate::runtime::*;
use steam_abi::*;

const LOBBY_SWITCH: &str = "+connect_lobby";
const CONNECT_PREFIX: &str = "+connect";

#[derive(ToJs, Clone)]
pub struct GameJoinRequest {
    /// The value of the friend's `connect` key, or the text of the invite. Someone else wrote it, so check it
    /// before you use it.
    connect: String,
    /// The friend's Steam id, or `null` if the request came on the command line.
    steam_id: Option<Id>,
}

#[derive(Default)]
struct Launch {
    arguments: Option<String>,
    has_been_read: bool,
}

/// The word after a switch, or all that stands in quotes there.
fn value_of<'a>(switch: &str, line: &'a str) -> Option<&'a str> {
    let mut rest = line.trim_start();
    loop {
        let (word, after) = rest.split_once(char::is_whitespace)?;
        rest = after.trim_start();
        if word == switch {
            break;
        }
    }
    match rest.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => rest.split_whitespace().next(),
    }
}

fn lobby_in(line: &str) -> Option<Id> {
    let id = value_of(LOBBY_SWITCH, line)?.trim_matches('"');
    id.parse().ok().filter(|&id| id != 0).map(Id)
}

/// Games also use `+connect` for strings of their own, so only a host with a port counts.
fn server_in(line: &str) -> Option<ServerJoinRequest> {
    let address = value_of(CONNECT_PREFIX, line)?;
    let (_host, port) = address.rsplit_once(':')?;
    port.parse::<u16>().ok()?;
    Some(ServerJoinRequest {
        address: address.to_owned(),
        password: value_of("+password", line).map(str::to_owned),
    })
}

fn server_chosen(request: &GameServerChangeRequested_t) -> ServerJoinRequest {
    ServerJoinRequest {
        address: text_in(&request.m_rgchServer),
        password: Some(text_in(&request.m_rgchPassword)).filter(|password| !password.is_empty()),
    }
}

fn request(steam: &Steam, connect: &str, friend: Option<Id>) {
    let friend = friend.filter(|id| id.0 != 0);
    if let Some(server) = server_in(connect) {
        steam.raise(&server);
    }
    match lobby_in(connect) {
        Some(lobby) => steam.raise(&LobbyWanted { lobby, friend }),
        None if connect.is_empty() || connect.contains(LOBBY_SWITCH) => {}
        None => steam.raise(&GameJoinRequest {
            connect: connect.to_owned(),
            steam_id: friend,
        }),
    }
}

fn launch_line(steam: &Steam) -> String {
    let mut line = [0_u8; 4096];
    steam.apps.get_launch_command_line(&mut line);
    text_in(&line).trim().to_owned()
}

/// Among the process's arguments, nothing but its first word marks a connect string.
fn connect_string_in(arguments: &str) -> String {
    let words: Vec<_> = arguments
        .split(' ')
        .skip_while(|word| !word.starts_with(CONNECT_PREFIX))
        .collect();
    words.join(" ")
}

fn process_arguments() -> String {
    let arguments: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    arguments.join(" ")
}

#[manager("friends")]
impl Joining {
    /// Invites a friend to the game. If they accept, their game emits `joinRequested` with the `connect`
    /// text.
    ///
    /// @throws `Refused` or `NoConnection` if Steam does not send the invite.
    pub fn invite_to_game(steam: &Steam, steam_id: Id, connect: Text<1, 255>) -> Result<()> {
        let is_sent = steam
            .friends
            .invite_user_to_game(player(steam_id)?, &connect);
        if is_sent {
            Ok(())
        } else {
            Err(Error::unexplained(steam, "the invite was not sent"))
        }
    }

    /// Setting `process.title` overwrites the arguments that the system has, so the main thread hands over Node's.
    #[internal]
    pub fn set_arguments(steam: &Steam, arguments: Bytes) {
        steam.state::<Launch>().arguments =
            Some(String::from_utf8_lossy(&arguments.0).into_owned());
    }

    /// Emitted when the player accepts an invite or chooses "Join game", also if that started the game. The
    /// event is kept until it has a listener. A request that contains `+connect_lobby <id>` is emitted by
    /// `lobbies` instead.
    #[event(retained)]
    fn join_requested(_: &Steam, request: &GameJoinRequest) -> Option<GameJoinRequest> {
        Some(request.clone())
    }

    /// Emitted when the player chooses to join the game server that a friend is on. The event is kept until
    /// it has a listener. The `joinRequested` event of `servers` has these requests too, and also one that
    /// started the game.
    #[event(retained)]
    fn server_join_requested(
        _: &Steam,
        request: &GameServerChangeRequested_t,
    ) -> Option<ServerJoinRequest> {
        Some(server_chosen(request))
    }

    #[on]
    fn join_server(steam: &Steam, request: &GameServerChangeRequested_t) {
        steam.raise(&server_chosen(request));
    }

    #[on]
    fn join_friend(steam: &Steam, join: &GameRichPresenceJoinRequested_t) {
        request(
            steam,
            &text_in(&join.m_rgchConnect),
            Some(join.m_steamIDFriend.into()),
        );
    }

    #[on]
    fn join_lobby(steam: &Steam, join: &GameLobbyJoinRequested_t) {
        let friend = Some(Id::from(join.m_steamIDFriend)).filter(|id| id.0 != 0);
        steam.raise(&LobbyWanted {
            lobby: join.m_steamIDLobby.into(),
            friend,
        });
    }

    #[on]
    fn read_launch(steam: &Steam, _: &ListenersChanged) {
        let is_wanted = steam.is_heard("friends.joinRequested")
            || steam.is_heard("lobbies.joinRequested")
            || steam.is_heard("servers.joinRequested");
        if !is_wanted
            || steam.is_lost()
            || std::mem::replace(&mut steam.state::<Launch>().has_been_read, true)
        {
            return;
        }
        let mut line = launch_line(steam);
        if line.is_empty() {
            line = connect_string_in(
                &steam
                    .state::<Launch>()
                    .arguments
                    .take()
                    .unwrap_or_else(process_arguments),
            );
        }
        request(steam, &line, None);
    }

    #[on]
    fn read_new_launch(steam: &Steam, _: &NewUrlLaunchParameters_t) {
        // Until there is a listener, the line can wait where it is.
        if steam.state::<Launch>().has_been_read {
            request(steam, &launch_line(steam), None);
        }
    }
}
