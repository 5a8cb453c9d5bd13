//! Checks another player's ticket: at once for its form, then on Steam's servers for as long as the session lasts.

use crate::{
    features::{licenses, users::profiles},
    prelude::*,
};
use {EAuthSessionResponse as Verdict, EBeginAuthSessionResult as Begin};

pub struct Session {
    ticket: u64,
    /// What was wrong with the ticket from the start.
    flaw: Option<Verdict>,
    posted: Option<Verdict>,
}

fn judge(client: &Client, user: u64, ticket: u64) -> Result<Verdict> {
    let state: Option<String> = client
        .world
        .value("SELECT state FROM tickets WHERE id = ?", [ticket])?;
    Ok(
        match (
            state.as_deref(),
            profiles::load(client, user)?.ban.as_deref(),
        ) {
            (Some("cancelled"), _) => Verdict::AuthTicketCanceled,
            (Some("disconnected"), _) => Verdict::UserNotConnectedToSteam,
            (_, Some("vac")) => Verdict::VACBanned,
            (_, Some(_)) => Verdict::PublisherIssuedBan,
            _ if !licenses::owns(client, user, client.app_id)? => Verdict::NoLicenseOrExpired,
            _ => Verdict::OK,
        },
    )
}

/// Posts each verdict that is new. A bad one is final, and none comes while offline.
pub fn review(client: &mut Client) -> Result<()> {
    let mut news = Vec::new();
    for (&user, session) in &client.features.auth.sessions {
        if client.online && session.posted.is_none_or(|posted| posted == Verdict::OK) {
            let verdict = session
                .flaw
                .map_or_else(|| judge(client, user, session.ticket), Ok)?;
            news.extend((session.posted != Some(verdict)).then_some((user, verdict)));
        }
    }
    news.sort_by_key(|(user, _)| *user);
    for (user, verdict) in news {
        client
            .features
            .auth
            .sessions
            .entry(user)
            .and_modify(|session| session.posted = Some(verdict));
        let user = CSteamID(user);
        client.post(ValidateAuthTicketResponse_t {
            m_SteamID: user,
            m_eAuthSessionResponse: verdict,
            m_OwnerSteamID: user,
        });
    }
    Ok(())
}

fn redeem(client: &Client, data: &[u8], user: u64) -> Result<std::result::Result<Session, Begin>> {
    let sql =
        "SELECT id, user, app, identity, is_used FROM tickets WHERE data = ? AND kind = 'session'";
    let row = client
        .world
        .row::<(u64, u64, u32, Option<String>, bool)>(sql, [data])?;
    let Some((ticket, _, app, identity, is_used)) = row.filter(|row| row.1 == user) else {
        return Ok(Err(Begin::InvalidTicket));
    };
    if app != client.app_id {
        return Ok(Err(Begin::GameMismatch));
    }
    // Simulated players have no address, so a ticket for one is good for anyone.
    let checker = identity.and_then(|identity| identity.parse::<u64>().ok());
    let flaw = if checker.is_some_and(|checker| checker != client.user) {
        Some(Verdict::AuthTicketNetworkIdentityFailure)
    } else {
        client
            .world
            .run("UPDATE tickets SET is_used = 1 WHERE id = ?", [ticket])?;
        is_used.then_some(Verdict::AuthTicketInvalidAlreadyUsed)
    };
    Ok(Ok(Session {
        ticket,
        flaw,
        posted: None,
    }))
}

impl User {
    pub fn begin_auth_session(client: &mut Client, data: &[u8], user: u64) -> Result<Begin> {
        if client.features.auth.sessions.contains_key(&user) {
            return Ok(Begin::DuplicateRequest);
        }
        let begun = client.world.transaction(|| redeem(client, data, user))?;
        Ok(begun
            .map(|session| client.features.auth.sessions.insert(user, session))
            .err()
            .unwrap_or(Begin::OK))
    }

    pub fn end_auth_session(client: &mut Client, user: u64) -> Result<()> {
        client.features.auth.sessions.remove(&user);
        Ok(())
    }

    pub fn user_has_license_for_app(
        client: &mut Client,
        user: u64,
        app: u32,
    ) -> Result<EUserHasLicenseForAppResult> {
        Ok(if !client.features.auth.sessions.contains_key(&user) {
            EUserHasLicenseForAppResult::ResultNoAuth
        } else if licenses::owns(client, user, app)? {
            EUserHasLicenseForAppResult::ResultHasLicense
        } else {
            EUserHasLicenseForAppResult::ResultDoesNotHaveLicense
        })
    }
}
