//! Checks other players' tickets.

use super::on_own_interface;
use crate::{managers::shared::player_or_server, runtime::*};
use std::collections::BTreeMap;
use steam_abi::*;

/// Steam's verdict on a player's ticket. Only `'ok'` means that Steam vouches for the player.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = EAuthSessionResponse)]
pub enum AuthStatus {
    #[js(steam = OK)]
    Ok,
    #[js(steam = UserNotConnectedToSteam)]
    Offline,
    #[js(steam = NoLicenseOrExpired)]
    NoLicense,
    #[js(steam = VACBanned)]
    VacBanned,
    #[js(steam = LoggedInElseWhere)]
    LoggedInElsewhere,
    #[js(steam = VACCheckTimedOut)]
    VacCheckTimedOut,
    #[js(steam = AuthTicketCanceled)]
    Cancelled,
    #[js(steam = AuthTicketInvalidAlreadyUsed)]
    AlreadyUsed,
    #[js(steam = AuthTicketInvalid)]
    InvalidTicket,
    #[js(steam = PublisherIssuedBan)]
    PublisherBanned,
    #[js(steam = AuthTicketNetworkIdentityFailure)]
    WrongIdentity,
    Unknown,
}

#[derive(ToJs, Clone, Copy)]
pub struct AuthVerdict {
    steam_id: Id,
    /// The Steam id of the game's owner. It differs from `steamId` if the game is borrowed through Steam
    /// Families.
    owner_id: Option<Id>,
    status: AuthStatus,
}

impl AuthVerdict {
    fn new(response: &ValidateAuthTicketResponse_t) -> Self {
        Self {
            steam_id: response.m_SteamID.into(),
            owner_id: Some(Id::from(response.m_OwnerSteamID)).filter(|id| id.0 != 0),
            status: response.m_eAuthSessionResponse.into(),
        }
    }

    fn into_result(self) -> Result<Self> {
        let cause = match self.status {
            AuthStatus::Ok => return Ok(self),
            AuthStatus::Offline => "they are not connected to Steam",
            AuthStatus::NoLicense => "they do not own the game",
            AuthStatus::VacBanned => "they have a VAC ban",
            AuthStatus::LoggedInElsewhere => "their account has signed in elsewhere",
            AuthStatus::VacCheckTimedOut => "VAC could not check them",
            AuthStatus::Cancelled => "they have cancelled it",
            AuthStatus::AlreadyUsed => "it has been used before. Each session needs a new ticket",
            AuthStatus::InvalidTicket => "it is not from a game that is running",
            AuthStatus::PublisherBanned => "the publisher has banned them",
            AuthStatus::WrongIdentity => "it was made for someone else",
            AuthStatus::Unknown => "the reason is newer than this version",
        };
        let message = format!("Steam rejected the ticket of {}: {cause}.", self.steam_id.0);
        Err(Error::like(EResult::AccessDenied, message).with_details(self))
    }
}

fn check_at_once(result: EBeginAuthSessionResult, user: u64) -> Result<()> {
    use EBeginAuthSessionResult as Begin;
    let (like, cause) = match result {
        Begin::OK => return Ok(()),
        Begin::InvalidTicket => (
            EResult::InvalidParam,
            "the ticket is damaged, not theirs, or not a session ticket",
        ),
        Begin::DuplicateRequest => (
            EResult::DuplicateRequest,
            "they already have one. Call endSession first",
        ),
        Begin::InvalidVersion => (
            EResult::InvalidProtocolVer,
            "the ticket is from an incompatible version of Steam",
        ),
        Begin::GameMismatch => (EResult::InvalidParam, "the ticket is for another game"),
        Begin::ExpiredTicket => (EResult::Expired, "the ticket has expired"),
        _ => (EResult::Fail, "the reason is newer than this version"),
    };
    Err(Error::like(
        like,
        format!("no session was begun with {user}: {cause}."),
    ))
}

/// Each player's session has a number, so that an old call cannot end a newer session.
#[derive(Default)]
struct Open {
    sessions: BTreeMap<Id, u64>,
    last_number: u64,
}

/// Raised when the session of this number is ended.
struct Ended(u64);

/// Ends a session whose caller is not told that it began.
struct Unconfirmed<'a>(&'a Steam, Id, Option<u64>);

impl Drop for Unconfirmed<'_> {
    fn drop(&mut self) {
        let Self(steam, user, number) = *self;
        if number.is_some() && steam.state::<Open>().sessions.get(&user).copied() == number {
            Sessions::end_session(steam, user);
        }
    }
}

#[manager("auth")]
impl Sessions {
    /// Checks the session ticket of a player or a game server, and resolves when Steam's servers confirm it.
    /// Steam then watches them until `endSession`, and emits `verdict` if anything changes. A call that fails
    /// leaves no session.
    ///
    /// @throws `AccessDenied` if Steam's servers reject the ticket. `error.details` has the verdict.
    /// @throws `InvalidParam`, `Expired` or `InvalidProtocolVer` if the ticket is damaged, someone else's,
    /// for another game, too old, or from an incompatible version of Steam.
    /// @throws `DuplicateRequest` if there already is a session with them.
    /// @throws `Cancelled` if `endSession` is called before Steam answers.
    /// @example
    /// ```js
    /// await steam.auth.beginSession(steamId, theirTicket)
    /// // When the player leaves:
    /// steam.auth.endSession(steamId)
    /// ```
    pub async fn begin_session(steam: &Steam, steam_id: Id, ticket: Bytes) -> Result<AuthVerdict> {
        let user = player_or_server(steam_id)?;
        let mut verdicts = steam.watch(move |response: &ValidateAuthTicketResponse_t| {
            Some(AuthVerdict::new(response)).filter(|verdict| verdict.steam_id == steam_id)
        });
        let number = {
            let mut open = steam.state::<Open>();
            open.last_number += 1;
            open.last_number
        };
        let mut endings = steam.watch(move |ended: &Ended| (ended.0 == number).then_some(()));
        check_at_once(
            on_own_interface!(steam.begin_auth_session(&ticket.0, user)),
            user,
        )?;
        steam.state::<Open>().sessions.insert(steam_id, number);
        let mut session = Unconfirmed(steam, steam_id, Some(number));
        let ended = async {
            endings.next().await;
            Err(Error::like(
                EResult::Cancelled,
                format!("the session with {user} was ended before Steam's verdict."),
            ))
        };
        let verdict = Steam::race(ended, async { verdicts.next().await.into_result() }).await?;
        session.2 = None;
        Ok(verdict)
    }

    /// Ends the session that `beginSession` began. Call it when the player leaves, and after a bad `verdict`.
    /// Calling it twice is harmless.
    pub fn end_session(steam: &Steam, steam_id: Id) {
        let number = steam.state::<Open>().sessions.remove(&steam_id);
        if let Some(number) = number.filter(|_| !steam.is_lost()) {
            on_own_interface!(steam.end_auth_session(steam_id.0));
            steam.raise(&Ended(number));
        }
    }

    /// Returns true if another player owns an app, such as a DLC.
    ///
    /// @throws `InvalidState` if `beginSession` has not begun a session with that player.
    pub fn has_license(steam: &Steam, steam_id: Id, app_id: u32) -> Result<bool> {
        let user = player_or_server(steam_id)?;
        match on_own_interface!(steam.user_has_license_for_app(user, app_id)) {
            EUserHasLicenseForAppResult::ResultHasLicense => Ok(true),
            EUserHasLicenseForAppResult::ResultDoesNotHaveLicense => Ok(false),
            _ => {
                let message = format!(
                    "there is no session with {}. Call beginSession first.",
                    steam_id.0
                );
                Err(Error::like(EResult::InvalidState, message))
            }
        }
    }

    /// Emitted with Steam's first verdict on a session, and again whenever it changes, such as when the
    /// ticket is cancelled.
    #[event]
    fn verdict(_: &Steam, response: &ValidateAuthTicketResponse_t) -> Option<AuthVerdict> {
        Some(AuthVerdict::new(response))
    }

    #[on]
    fn end_all(steam: &Steam, _: &Stopping) {
        let users: Vec<_> = steam.state::<Open>().sessions.keys().copied().collect();
        users
            .into_iter()
            .for_each(|user| Self::end_session(steam, user));
    }
}
