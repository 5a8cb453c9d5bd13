//! Party beacons, and the chat groups that show them.

mod beacons;
mod calls;
mod scripted;

use crate::{features::users::notices::Notice, prelude::*};

pub const FEATURE: Feature = Feature {
    player_disconnected: beacons::remove_all_of,
    notice_received: PartyNotice::receive,
    ..Feature::NONE
};

/// A beacon's `slots` count the places that are open, and those that its reservations hold.
/// A reservation with no `expires_at` has been completed.
pub const ADDED_IN_FORMAT_3: &str = "
    CREATE TABLE chat_groups (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, icon_url TEXT NOT NULL);
    CREATE TABLE chat_group_members (chat_group INTEGER NOT NULL, user INTEGER NOT NULL, PRIMARY KEY (chat_group, user));
    CREATE TABLE beacons (
        id INTEGER PRIMARY KEY AUTOINCREMENT, app INTEGER NOT NULL, owner INTEGER NOT NULL, chat_group INTEGER NOT NULL,
        slots INTEGER NOT NULL, connect TEXT NOT NULL, metadata TEXT NOT NULL
    );
    CREATE TABLE beacon_reservations (
        beacon INTEGER NOT NULL, user INTEGER NOT NULL, expires_at INTEGER, PRIMARY KEY (beacon, user)
    );
";

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum PartyNotice {
    BeaconsChanged { app: u32 },
    BeaconLocationsChanged,
    BeaconFollowed { app: u32, beacon: u64, user: u64 },
}

impl Notice for PartyNotice {
    fn is_batched(&self) -> bool {
        !matches!(self, Self::BeaconFollowed { .. })
    }

    fn post(self, client: &mut Client) -> Result<()> {
        match self {
            Self::BeaconsChanged { app } | Self::BeaconFollowed { app, .. }
                if app != client.app_id => {}
            Self::BeaconsChanged { .. } => client.post(ActiveBeaconsUpdated_t::default()),
            Self::BeaconLocationsChanged => {
                client.post(AvailableBeaconLocationsUpdated_t::default())
            }
            Self::BeaconFollowed { beacon, user, .. } => {
                client.post(ReservationNotificationCallback_t {
                    m_ulBeaconID: beacon,
                    m_steamIDJoiner: CSteamID(user),
                })
            }
        }
        Ok(())
    }
}
