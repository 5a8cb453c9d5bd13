//! Steam China's legal limits on playtime, which Valve calls duration control.

use crate::runtime::*;
use steam_abi::*;

/// A notice about Steam China's playtime limits. Show any but `'none'` to the player. After one that begins
/// with `exit`, Steam soon ends the game.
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

/// The kind of play, for Steam China's playtime limits. `'offline'` play does not count against them. During
/// `'onlineHighPriority'`, Steam delays a forced exit.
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
    /// True if playtime limits apply to this player and game.
    applicable: bool,
    /// True if the player's time is up. Save and quit.
    should_exit: bool,
    notice: DurationNotice,
    /// The playtime since the last break of five hours.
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
    /// Returns how long the player may still play under Steam China's playtime limits.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_duration_control(steam: &Steam) -> Result<DurationControl> {
        let status = steam.call(|| steam.user.get_duration_control()).await?;
        check(status.m_eResult, "the playtime was not read").map(|()| (&status).into())
    }

    /// Tells Steam what kind of play this is, for Steam China's playtime limits.
    ///
    /// @throws `Refused` or `NoConnection` if Steam does not accept it.
    pub fn set_duration_control_state(steam: &Steam, state: DurationControlState) -> Result<()> {
        let is_set = steam.user.b_set_duration_control_online_state(state.into());
        is_set
            .then_some(())
            .ok_or_else(|| Error::unexplained(steam, "the state was not set"))
    }

    /// Emitted when one of Steam China's playtime timers runs out.
    #[event]
    fn duration_control_changed(
        steam: &Steam,
        status: &DurationControl_t,
    ) -> Option<DurationControl> {
        (status.m_appid == steam.app_id).then(|| status.into())
    }
}
