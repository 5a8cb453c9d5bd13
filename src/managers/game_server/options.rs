//! The options of `initServer`: all that cannot change once the server has logged on.

use crate::{
    managers::shared::Ipv4,
    runtime::{launch::Wanted, server_launch::ServerLaunch, *},
};
use std::net::Ipv4Addr;
use steam_abi::*;

/// `'authenticated'` checks players with Steam and is listed on the internet. `'secure'` also turns on
/// Valve Anti-Cheat (VAC). `'unauthenticated'` does neither, and is found only on the local network.
#[derive(Choice, Clone, Copy, Default)]
#[js(steam = EServerMode)]
pub enum ServerMode {
    #[js(steam = eServerModeNoAuthentication)]
    Unauthenticated,
    #[default]
    #[js(steam = eServerModeAuthentication)]
    Authenticated,
    #[js(steam = eServerModeAuthenticationAndSecure)]
    Secure,
}

#[derive(Choice, Clone, Copy)]
pub enum SharedQueryPort {
    Shared,
}

#[derive(FromJs)]
pub struct ServerOptions {
    /// The game's app id, not that of a separate tool for its dedicated server.
    app_id: Int<1>,
    /// The product name in the app's settings for dedicated servers in Steamworks.
    product: Text<1>,
    /// The game's name as the server browser shows it. Up to 63 bytes.
    description: Text<1, 63>,
    /// In the form `'1.0.0.0'`. Steam does not list a server whose version is older than Steamworks asks for.
    version: Text<1>,
    /// The port that players connect to. Steam only advertises it: the server listens on it itself.
    game_port: Int<1, 65535>,
    /// The UDP port on which Steam answers the server browser. With `'shared'`, queries come to the game port,
    /// and the server passes them on with `handlePacket`.
    query_port: Either<Int<1, 65534>, SharedQueryPort>,
    /// The local IPv4 address to use, on a computer that has several. Default: all.
    ip: Option<Ipv4>,
    /// Default: `'authenticated'`.
    #[js(default)]
    mode: ServerMode,
    /// The game's or the mod's directory name, without a path. Up to 31 bytes. Default: none.
    #[js(default)]
    directory: Text<0, 31>,
    /// False for a server that runs inside a player's game. Default: true.
    #[js(default = true)]
    dedicated: bool,
}

impl ServerOptions {
    pub fn wanted(&self, key: u32) -> Result<Wanted> {
        let query_port = match self.query_port {
            Either::A(Int(port)) if port == self.game_port.0 => {
                return Err(Error::invalid(
                    "options.queryPort must differ from gamePort. To use one port for both, give 'shared'.",
                ));
            }
            Either::A(Int(port)) => port as u16,
            Either::B(SharedQueryPort::Shared) => STEAMGAMESERVER_QUERY_PORT_SHARED,
        };
        Ok(Wanted {
            key,
            app_id: Some(self.app_id.0 as u32),
            fallback_app_id: None,
            server: Some(ServerLaunch {
                ip: self.ip.map_or(Ipv4Addr::UNSPECIFIED, |ip| ip.0),
                game_port: self.game_port.0 as u16,
                query_port,
                mode: self.mode.into(),
                version: self.version.clone(),
            }),
        })
    }

    /// For a session that has just started.
    pub fn apply(&self, steam: &Steam) {
        let api = steam.game_server;
        api.set_product(&self.product);
        api.set_game_description(&self.description);
        api.set_mod_dir(&self.directory);
        api.set_dedicated_server(self.dedicated);
        steam.state::<super::queries::Sharing>().is_shared =
            matches!(self.query_port, Either::B(_));
    }
}
