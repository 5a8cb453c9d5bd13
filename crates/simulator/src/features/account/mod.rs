//! The standing of the player's account.

mod voice;

use crate::{features::utils::world_folder, prelude::*};

pub const FEATURE: Feature = Feature {
    stop: |client| {
        (
            client.features.account.microphone,
            client.features.account.online_state,
        ) = Default::default();
        Ok(())
    },
    ..Feature::NONE
};

/// The standing of the player's account. Every field is false or 0 at first.
#[derive(Serialize, Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedAccount")]
struct Account {
    two_factor_enabled: bool,
    phone_verified: bool,
    /// True if the phone number identifies one person.
    phone_identifying: bool,
    phone_needs_verification: bool,
    behind_nat: bool,
    badge_level: u8,
    foil_badge: bool,
    market_banned: bool,
    voice_restricted: bool,
}

#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct PlaytimeLimit {
    seconds_today: i32,
    seconds_remaining: i32,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum OnlineState {
    Offline,
    Online,
    OnlineHighPriority,
}

#[derive(Default)]
pub struct State {
    account: Account,
    playtime_limit: Option<PlaytimeLimit>,
    online_state: EDurationControlOnlineState,
    microphone: voice::Microphone,
}

fn account(client: &Client) -> &Account {
    &client.features.account.account
}

/// Changes the standing of the player's account. Fields that are left out stay as they are.
#[control(App, local)]
fn set_account(client: &mut Client, changes: Patch<Account>) -> Result<()> {
    changes.apply(&mut client.features.account.account)
}

fn duration_control(client: &Client) -> DurationControl_t {
    let status = DurationControl_t {
        m_eResult: EResult::OK,
        m_appid: client.app_id,
        ..Default::default()
    };
    let Some(limit) = client.features.account.playtime_limit else {
        return status;
    };
    DurationControl_t {
        m_bApplicable: 1,
        m_csecsLast5h: limit.seconds_today,
        m_csecsToday: limit.seconds_today,
        m_csecsRemaining: limit.seconds_remaining,
        m_progress: if limit.seconds_remaining > 0 {
            EDurationControlProgress::Full
        } else {
            EDurationControlProgress::ExitSoon_5h
        },
        ..status
    }
}

/// Puts the player under Steam China's playtime limits. `null` lifts the limits.
#[control(App, local)]
fn set_playtime_limit(client: &mut Client, #[nullable] limit: Option<PlaytimeLimit>) -> Result<()> {
    use EDurationControlNotification as Notice;
    client.features.account.playtime_limit = limit;
    let notice = match limit {
        Some(PlaytimeLimit {
            seconds_remaining: ..=0,
            ..
        }) => Notice::ExitSoon_5h,
        Some(PlaytimeLimit {
            seconds_today: 3600..,
            ..
        }) => Notice::Notification_1Hour,
        _ => Notice::None,
    };
    client.post(DurationControl_t {
        m_notification: notice,
        ..duration_control(client)
    });
    Ok(())
}

/// Returns the state that the game last gave `user.setDurationControlState`, or `null` if it gave none.
#[control(App, local)]
fn get_duration_control_state(client: &mut Client) -> Result<Option<OnlineState>> {
    use EDurationControlOnlineState as Steam;
    Ok(match client.features.account.online_state {
        Steam::Offline => Some(OnlineState::Offline),
        Steam::Online => Some(OnlineState::Online),
        Steam::OnlineHighPri => Some(OnlineState::OnlineHighPriority),
        _ => None,
    })
}

fn ask_server<T: Callback>(client: &mut Client, answer: T) -> Result<ApiCall<T>> {
    Ok(if client.online {
        client.answer(answer)
    } else {
        client.fail_call(ESteamAPICallFailure::NetworkFailure)
    })
}

impl User {
    pub fn b_is_two_factor_enabled(client: &mut Client) -> Result<bool> {
        Ok(account(client).two_factor_enabled)
    }

    pub fn b_is_phone_verified(client: &mut Client) -> Result<bool> {
        Ok(account(client).phone_verified)
    }

    pub fn b_is_phone_identifying(client: &mut Client) -> Result<bool> {
        Ok(account(client).phone_identifying)
    }

    pub fn b_is_phone_requiring_verification(client: &mut Client) -> Result<bool> {
        Ok(account(client).phone_needs_verification)
    }

    pub fn b_is_behind_nat(client: &mut Client) -> Result<bool> {
        Ok(account(client).behind_nat)
    }

    /// The simulated game has one series of cards.
    pub fn get_game_badge_level(client: &mut Client, series: i32, foil: bool) -> Result<i32> {
        let level = if foil {
            account(client).foil_badge.into()
        } else {
            account(client).badge_level.min(5)
        };
        Ok(if series == 1 { level.into() } else { 0 })
    }

    pub fn get_user_data_folder(client: &mut Client, out: &mut [u8]) -> Result<bool> {
        let folder = world_folder(client)?
            .join("userdata")
            .join((client.user as u32).to_string());
        fill_text(
            out,
            &folder
                .join(client.app_id.to_string())
                .join("local")
                .to_string_lossy(),
        );
        Ok(true)
    }

    /// The host is one that can never exist.
    pub fn request_store_auth_url(
        client: &mut Client,
        redirect: &str,
    ) -> Result<ApiCall<StoreAuthURLResponse_t>> {
        let (mut answer, token) = (StoreAuthURLResponse_t::default(), client.new_handle());
        fill_text(
            &mut answer.m_szURL,
            &format!("https://store.invalid/login/{token}#{redirect}"),
        );
        ask_server(client, answer)
    }

    pub fn get_market_eligibility(
        client: &mut Client,
    ) -> Result<ApiCall<MarketEligibilityResponse_t>> {
        use EMarketNotAllowedReasonFlags as Reason;
        let bars = [
            (account(client).market_banned, Reason::TradeBanned),
            (
                !account(client).two_factor_enabled,
                Reason::SteamGuardNotEnabled,
            ),
        ];
        let reasons = Reason(
            bars.iter()
                .filter(|(holds, _)| *holds)
                .map(|(_, reason)| reason.0)
                .sum(),
        );
        let answer = MarketEligibilityResponse_t {
            m_bAllowed: (reasons == Reason::None).into(),
            m_eNotAllowedReason: reasons,
            m_rtAllowedAtTime: 0,
            m_cdaySteamGuardRequiredDays: 15,
            m_cdayNewDeviceCooldown: 7,
        };
        ask_server(client, answer)
    }

    pub fn get_duration_control(client: &mut Client) -> Result<ApiCall<DurationControl_t>> {
        ask_server(client, duration_control(client))
    }

    pub fn b_set_duration_control_online_state(
        client: &mut Client,
        state: EDurationControlOnlineState,
    ) -> Result<bool> {
        client.features.account.online_state = state;
        Ok(state != EDurationControlOnlineState::Invalid)
    }
}
