//! `IGameNotificationsService`, and what a player sees of it.

use crate::{
    features::{
        apps, friends,
        http::{
            Params, Reply, Route,
            params::{id, is_player},
        },
        users,
    },
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    ("POST", "IGameNotificationsService/CreateSession/v1", create),
    ("POST", "IGameNotificationsService/UpdateSession/v1", update),
    (
        "GET",
        "IGameNotificationsService/EnumerateSessionsForApp/v1",
        enumerate,
    ),
    (
        "GET",
        "IGameNotificationsService/GetSessionDetailsForApp/v1",
        get_details,
    ),
    (
        "POST",
        "IGameNotificationsService/RequestNotifications/v1",
        request,
    ),
    ("POST", "IGameNotificationsService/DeleteSession/v1", delete),
];

#[derive(Serialize, Deserialize)]
struct Variable {
    key: String,
    value: String,
}

#[derive(Serialize, Deserialize)]
struct Text {
    token: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    variables: Vec<Variable>,
}

#[derive(Serialize, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum State {
    Waiting,
    Ready,
    Done,
}

#[derive(Serialize, Deserialize)]
struct Player {
    #[serde(deserialize_with = "id")]
    steamid: u64,
    state: State,
    title: Option<Text>,
    message: Option<Text>,
}

struct Session {
    id: u64,
    context: String,
    title: Text,
    players: Vec<Player>,
    created: i64,
    updated: i64,
}

impl Session {
    fn player(&self, user: u64) -> Option<&Player> {
        self.players.iter().find(|player| player.steamid == user)
    }
}

impl Text {
    /// A token that the localisation lacks shows as itself. A variable's value can be a token too.
    fn render(&self, client: &Client, language: &str) -> String {
        let translate = |token| friends::find_token(client, language, token).unwrap_or(token);
        let (mut text, mut rest) = (String::new(), translate(&self.token));
        while let Some((before, after)) = rest.split_once("{{") {
            let variable = after.split_once("}}").and_then(|(key, after)| {
                Some((
                    &self.variables.iter().find(|it| it.key == key)?.value,
                    after,
                ))
            });
            let (value, after) =
                variable.map_or(("{{", after), |(value, after)| (translate(value), after));
            text.extend([before, value]);
            rest = after;
        }
        text + rest
    }
}

fn select(client: &Client, filter: &str, value: u64) -> Result<Vec<Session>> {
    let sql = format!(
        "SELECT id, context, title, players, created, updated FROM notification_sessions
        WHERE app = ? AND {filter} ORDER BY id"
    );
    let read = |(id, context, title, players, created, updated): (_, _, String, String, _, _)| {
        let (title, players) = (
            serde_json::from_str(&title)?,
            serde_json::from_str(&players)?,
        );
        Ok(Session {
            id,
            context,
            title,
            players,
            created,
            updated,
        })
    };
    client
        .world
        .rows(&sql, (client.app_id, users::storable(value)))?
        .into_iter()
        .map(read)
        .collect()
}

fn find(client: &Client, id: u64) -> Result<Option<Session>> {
    Ok(select(client, "id = ?", id)?.pop())
}

fn sessions_of(client: &Client, user: u64) -> Result<Vec<Session>> {
    select(
        client,
        "? IN (SELECT value ->> 'steamid' FROM json_each(players))",
        user,
    )
}

/// The session that a write names. Whoever it is made for must be in it.
fn named(client: &Client, params: &Params) -> Result<Session> {
    let session =
        find(client, params.need("sessionid")?)?.ok_or_else(|| Error::new("FileNotFound", ""))?;
    let is_allowed = params
        .get("steamid")?
        .is_none_or(|user| session.player(user).is_some());
    if is_allowed {
        Ok(session)
    } else {
        Err(Error::new("AccessDenied", ""))
    }
}

/// An id of 0 makes a new session.
fn save(client: &Client, session: &Session) -> Result<u64> {
    let texts = session
        .players
        .iter()
        .flat_map(|it| it.title.iter().chain(&it.message));
    let mut is_valid = texts
        .chain([&session.title])
        .all(|text| text.token.starts_with('#'));
    for player in &session.players {
        is_valid &= is_player(client, player.steamid)?;
    }
    if !is_valid || session.players.is_empty() {
        return Err(Error::new("InvalidParam", ""));
    }
    let (title, players) = (
        serde_json::to_string(&session.title)?,
        serde_json::to_string(&session.players)?,
    );
    let sql =
        "REPLACE INTO notification_sessions VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?) RETURNING id";
    let row = (
        session.id,
        client.app_id,
        &session.context,
        title,
        players,
        session.created,
        session.updated,
    );
    Ok(client.world.value(sql, row)?.unwrap_or_default())
}

fn create(client: &mut Client, params: &Params) -> Result<Reply> {
    let (context, now) = (params.need::<u64>("context")?.to_string(), client.now());
    let (title, players) = (params.nested("title")?, params.nested("users")?);
    let session = Session {
        id: 0,
        context,
        title,
        players,
        created: now,
        updated: now,
    };
    if let Some(user) = params.get("steamid")? {
        let mut is_allowed = session.player(user).is_some() && is_player(client, user)?;
        for other in session.players.iter().filter(|it| it.steamid != user) {
            is_allowed = is_allowed
                && users::relationship(client, user, other.steamid)? == EFriendRelationship::Friend;
        }
        if !is_allowed {
            return Err(Error::new("AccessDenied", ""));
        }
    }
    Reply::service(
        EResult::OK,
        json!({ "sessionid": save(client, &session)?.to_string() }),
    )
}

fn update(client: &mut Client, params: &Params) -> Result<Reply> {
    client.world.transaction(|| {
        let session = named(client, params)?;
        let title = params
            .nested::<Option<_>>("title")?
            .unwrap_or(session.title);
        let players = params
            .nested::<Option<_>>("users")?
            .unwrap_or(session.players);
        save(
            client,
            &Session {
                title,
                players,
                updated: client.now(),
                ..session
            },
        )
    })?;
    Reply::service(EResult::OK, json!({}))
}

fn delete(client: &mut Client, params: &Params) -> Result<Reply> {
    let sql = "DELETE FROM notification_sessions WHERE id = ?";
    client
        .world
        .transaction(|| client.world.run(sql, [named(client, params)?.id]))?;
    Reply::service(EResult::OK, json!({}))
}

/// The simulated player agrees, unless a test has said otherwise.
fn request(client: &mut Client, params: &Params) -> Result<Reply> {
    let sql = "INSERT OR IGNORE INTO notification_permissions VALUES (?, ?, 1)";
    client
        .world
        .run(sql, (client.app_id, params.player(client)?))?;
    Reply::service(EResult::OK, json!({}))
}

fn describe(
    client: &Client,
    session: &Session,
    language: Option<&str>,
    has_texts: impl Fn(u64) -> bool,
) -> Value {
    let text = |text: &Text| {
        let mut described = json!(text);
        if let Some(language) = language {
            described["rendered_text"] = text.render(client, language).into();
        }
        described
    };
    let player = |player: &Player| {
        let mut described = json!({ "steamid": player.steamid.to_string(), "state": player.state });
        for (name, value) in [("title", &player.title), ("message", &player.message)] {
            if let Some(value) = value.as_ref().filter(|_| has_texts(player.steamid)) {
                described[name] = text(value);
            }
        }
        described
    };
    json!({
        "sessionid": session.id.to_string(), "appid": client.app_id, "context": session.context,
        "title": text(&session.title), "time_created": session.created, "time_updated": session.updated,
        "user_status": Vec::from_iter(session.players.iter().map(player)),
    })
}

/// A service leaves an empty list out.
fn list(sessions: Vec<Value>) -> Result<Reply> {
    Reply::service(
        EResult::OK,
        if sessions.is_empty() {
            json!({})
        } else {
            json!({ "sessions": sessions })
        },
    )
}

fn enumerate(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, language) = (params.player(client)?, params.get::<String>("language")?);
    let (all, own) = (
        params.flag("include_all_user_messages")?,
        params.flag("include_auth_user_message")?,
    );
    let has_texts = |other| all == Some(true) || own == Some(true) && other == user;
    list(
        sessions_of(client, user)?
            .iter()
            .map(|it| describe(client, it, language.as_deref(), has_texts))
            .collect(),
    )
}

#[derive(Deserialize)]
struct Wanted {
    #[serde(deserialize_with = "id")]
    sessionid: u64,
    #[serde(default)]
    include_all_user_messages: bool,
}

fn get_details(client: &mut Client, params: &Params) -> Result<Reply> {
    let (language, mut sessions) = (params.get::<String>("language")?, Vec::new());
    for wanted in params.nested::<Vec<Wanted>>("sessions")? {
        let found = find(client, wanted.sessionid)?;
        sessions.extend(found.map(|it| {
            describe(client, &it, language.as_deref(), |_| {
                wanted.include_all_user_messages
            })
        }));
    }
    list(sessions)
}

/// Sets whether a player lets the game send them notifications. Without this call, the player
/// agrees as soon as your server asks.
#[control(WebApi)]
fn set_notifications_allowed(client: &mut Client, user: String, allowed: bool) -> Result<()> {
    let row = (client.app_id, client.world.player(&user)?, allowed);
    client
        .world
        .run(
            "REPLACE INTO notification_permissions VALUES (?, ?, ?)",
            row,
        )
        .map(drop)
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum ShownState {
    Ready,
    Done,
}

/// A turn notification, as a player sees it.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedNotification")]
struct Notification {
    session_id: String,
    state: ShownState,
    title: String,
    message: Option<String>,
}

/// Returns the turn notifications that a player sees, with their texts from `app.localization`. The
/// default language is English.
#[control(WebApi)]
fn get_notifications(
    client: &mut Client,
    user: String,
    language: Option<String>,
) -> Result<Vec<Notification>> {
    let (user, language) = (client.world.player(&user)?, language.unwrap_or_default());
    let sql = "SELECT allowed FROM notification_permissions WHERE app = ? AND user = ?";
    let is_allowed = client
        .world
        .value(sql, (client.app_id, user))?
        .unwrap_or(false);
    if !is_allowed {
        return Ok(Vec::new());
    }
    let show = |session: &Session| {
        let player = session.player(user)?;
        let state = match player.state {
            State::Waiting => return None,
            State::Ready => ShownState::Ready,
            State::Done => ShownState::Done,
        };
        let render = |text: &Text| text.render(client, &language);
        Some(Notification {
            session_id: session.id.to_string(),
            state,
            title: render(player.title.as_ref().unwrap_or(&session.title)),
            message: player.message.as_ref().map(render),
        })
    };
    Ok(sessions_of(client, user)?.iter().filter_map(show).collect())
}

/// The player clicks the notification of a session. If you call this before `init`, the click is
/// what started the game.
#[control(WebApi, local)]
fn open_notification(client: &mut Client, session_id: BigId) -> Result<()> {
    let BigId(session_id) = session_id;
    if !sessions_of(client, client.user)?
        .iter()
        .any(|session| session.id.to_string() == session_id)
    {
        return Err(Error::not_found(format!(
            "the player is in no session {session_id}."
        )));
    }
    apps::set_launch_parameters(
        client,
        parse(
            "sessionId",
            json!({ "query": { "_sessionid": session_id } }),
        )?,
    )
}
