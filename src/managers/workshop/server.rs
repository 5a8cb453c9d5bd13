//! What only a game server's Workshop has.

use super::accepted;
use crate::runtime::*;
use std::path;

#[derive(FromJs)]
pub struct WorkshopFolderOptions {
    /// The Workshop's depot, from the app's settings in Steamworks. Default: the app id.
    depot_id: Option<u32>,
}

/// Finds Workshop items and downloads them, such as the maps that the server runs.
#[manager("workshop")]
impl OnServer {
    /// Chooses the folder that Steam installs items in, so that several servers can run from one
    /// installation. Call it before any other Workshop method.
    ///
    /// @throws `Refused` if Steam cannot use the folder.
    #[guarded]
    pub fn set_folder(
        steam: &Steam,
        folder: Text<1>,
        options: WorkshopFolderOptions,
    ) -> Result<()> {
        let absolute = path::absolute(&*folder.as_str()).map_err(|error| {
            Error::io(format!(
                "folder is {folder}, which cannot be found: {error}."
            ))
        })?;
        let absolute = <Text>::from_steam(absolute.to_string_lossy().into_owned());
        let depot = options.depot_id.unwrap_or(steam.app_id);
        accepted(
            steam.ugc.b_init_workshop_for_game_server(depot, &absolute),
            "the folder",
        )
    }
}
