//! Who owns which app. Everyone owns the simulated game and nothing else, until a test says otherwise.

use crate::prelude::*;

pub const FEATURE: Feature = Feature {
    tables: "CREATE TABLE licenses (user, app, owned INTEGER NOT NULL, PRIMARY KEY (user, app));",
    ..Feature::NONE
};

/// `None` if no test has said.
pub fn stated(client: &Client, user: u64, app: u32) -> Result<Option<bool>> {
    client.world.value(
        "SELECT owned FROM licenses WHERE user = ? AND app = ?",
        (user, app),
    )
}

pub fn owns(client: &Client, user: u64, app: u32) -> Result<bool> {
    Ok(stated(client, user, app)?.unwrap_or(app == client.app_id))
}

/// Gives a player an app or a DLC, or takes it away. Everyone owns the simulated game at first.
#[control(Client)]
fn set_license(client: &mut Client, user: String, app_id: u32, owned: bool) -> Result<()> {
    client
        .world
        .run(
            "REPLACE INTO licenses VALUES (?, ?, ?)",
            (client.world.player(&user)?, app_id, owned),
        )
        .map(drop)
}
