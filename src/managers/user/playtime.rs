//! Steam China's legal limits on playtime, which Valve calls duration control.

use crate::runtime::*;
use steam_abi::*;

/// Anything but `'none'` is for the player to see. After an `'exit…'`, Steam soon ends the game.
#[derive(Choice, Clone, Copy)]
#[js(steam = EDurationControlNotification)]
pub enum DurationNotice {
    None,
    #[js(steam = Notification_1Hour)]
    PlayedAnHour,
    #[js(steam = ExitSoon_3h)]
    ExitSessionLimit,
    #[js(steam = ExitSoon_5h)]
    ExitDailyLimit,
    #[js(steam = ExitSoon_Night)]
    ExitNight,
    Unknown,
}

/// Offline play does not count against the limits. In `'onlineHighPriority'`, Steam holds back a forced exit.
#[derive(Choice, Clone, Copy)]
#[js(steam = EDurationControlOnlineState)]
pub enum DurationControlState {
    Offline,
    Online,
    #[js(steam = OnlineHighPri)]
    OnlineHighPriority,
}

#[derive(ToJs)]
pub struct DurationControl {
    /// Whether limits hold for this player and game.
    applicable: bool,
    /// The time is up: save and quit.
    should_exit: bool,
    notice: DurationNotice,
    /// Since the last break of five hours.
    seconds_since_break: i32,
    seconds_today: i32,
    seconds_remaining: i32,
}

impl From<&DurationControl_t> for DurationControl {
    fn from(status: &DurationControl_t) -> Self {
        Self {
            applicable: status.m_bApplicable != 0,
            should_exit: status.m_progress.0 >= EDurationControlProgress::ExitSoon_3h.0,
            notice: status.m_notification.into(),
            seconds_since_break: status.m_csecsLast5h,
            seconds_today: status.m_csecsToday,
            seconds_remaining: status.m_csecsRemaining,
        }
    }
}

#[manager("user")]
impl Playtime {
    /// How long the player may still play under Steam China's limits.
    pub async fn get_duration_control(steam: &Steam) -> Result<DurationControl> {
        let status = steam.call(|| steam.user.get_duration_control()).await?;
        check(status.m_eResult, "the playtime was not read").map(|()| (&status).into())
    }

    /// Tells Steam China's limits what kind of play this is.
    pub fn set_duration_control_state(steam: &Steam, state: DurationControlState) -> Result<()> {
        let is_set = steam.user.b_set_duration_control_online_state(state.into());
        is_set
            .then_some(())
            .ok_or_else(|| Error::unexplained(steam, "the state was not set"))
    }

    /// One of Steam China's playtime timers has run out.
    #[event]
    fn duration_control_changed(
        steam: &Steam,
        status: &DurationControl_t,
    ) -> Option<DurationControl> {
        (status.m_appid == steam.app_id).then(|| status.into())
    }
}
