//! Making and ending connections.

use super::{
    Connection, MAX_ENDED, Registry, closed, handle, has_ended, info,
    linger::{self, Farewell},
    traffic,
};
use crate::managers::networking::{
    config::NetworkConfig, delivery::Destination, fake_ip::FakePortIndex, peer, peer::*,
};
use crate::managers::shared::identity;
use crate::runtime::*;
use std::ptr;
use steam_abi::*;

/// Valve's header advises less than 1,000, and its code takes any 16 bits.
type VirtualPort = Int<0, 65535>;

/// One of the reasons that are the game's to give. Steam would swap any other for one of its own.
#[derive(Default)]
struct EndReason(i32);

impl FromJs for EndReason {
    const SHAPE: Shape = Shape::Integer;
    fn from_js(value: Value) -> Read<Self> {
        match i32::from_js(value) {
            Ok(reason @ (0 | 1000..=2999)) => Ok(Self(reason)),
            _ => Err(Mismatch::new("0 or an integer from 1000 to 2999", value)),
        }
    }
}

#[derive(FromJs)]
pub struct ListenOptions {
    /// Listens on an IP address and port, such as `'0.0.0.0:27015'`. Without it, players connect by Steam id.
    address: Option<Address>,
    /// Tells apart several listeners that are reached by Steam id. Valve advises 0 to 999. Default: 0.
    virtual_port: Option<VirtualPort>,
    /// Listens on one of the addresses that `fakeIp.request` gives, by its index in that list.
    fake_port_index: Option<FakePortIndex>,
    /// The network settings for the connections that this listener accepts.
    config: NetworkConfig,
}

#[derive(FromJs)]
pub struct ConnectOptions {
    /// The player to connect to. Give this or `address`.
    steam_id: Option<Id>,
    /// With `steamId`: the port that the player listens on. Default: 0.
    virtual_port: Option<VirtualPort>,
    /// An IP address and port, such as `'192.0.2.1:27015'`. It may be a FakeIP. Host names are not looked up.
    address: Option<Address>,
    /// The network settings for this connection.
    config: NetworkConfig,
}

#[derive(FromJs)]
pub struct CloseConnectionOptions {
    /// A code that tells the peer why: 1000 to 1999 for a normal end, or 2000 to 2999 for an error. Default:
    /// 1000, which 0 also stands for.
    #[js(default)]
    reason: EndReason,
    /// A text that tells the peer why, up to 127 bytes.
    #[js(default)]
    message: Text<0, 127>,
    /// Whether reliable messages that have not left yet are still sent. Default: true.
    #[js(default = true)]
    linger: bool,
}

#[derive(FromJs)]
pub struct SocketPairOptions {
    /// Goes through the network stack, so that fake lag and loss apply. Default: false.
    #[js(default)]
    network_loopback: bool,
}

#[derive(ToJs)]
pub struct SocketPair {
    first: u32,
    second: u32,
}

#[derive(ToJs)]
pub struct ConnectionEvent {
    connection_id: u32,
    /// The listener that accepted the connection, or `null` if this side made it.
    listener_id: Option<u32>,
    /// The peer's Steam id, or `null` for a peer that is known only by its address.
    steam_id: Option<Id>,
    /// The IP address and port, or `null` if there is none.
    address: Option<String>,
    /// The connection's state when Steam posted the event. It may have changed since.
    state: ConnectionState,
    /// Why the connection ended, or `null` if it has not.
    end: Option<ConnectionEnd>,
}

/// A change that the registry has taken in.
struct Changed(SteamNetConnectionStatusChangedCallback_t);

impl Changed {
    fn event_if(&self, applies: impl FnOnce(&ConnectionEvent) -> bool) -> Option<ConnectionEvent> {
        let info = self.0.m_info;
        let event = ConnectionEvent {
            connection_id: self.0.m_hConn,
            listener_id: Some(info.m_hListenSocket).filter(|&listener| listener != 0),
            steam_id: peer::steam_id(&info.m_identityRemote),
            address: address_text(info.m_addrRemote),
            state: info.m_eState.into(),
            end: has_ended(&info).then(|| ConnectionEnd::of(&info)),
        };
        Some(event).filter(applies)
    }
}

/// Closes a connection that its caller no longer waits for.
struct Attempt<'a>(&'a Steam, HSteamNetConnection);

impl Drop for Attempt<'_> {
    fn drop(&mut self) {
        self.0.state::<Registry>().free(self.0, self.1);
    }
}

fn start_connecting(steam: &Steam, options: &ConnectOptions) -> Result<HSteamNetConnection> {
    let (api, config) = (steam.networking_sockets, options.config.for_connection()?);
    let (count, values) = (config.len() as i32, config.as_ptr());
    // Locked across the call, so that the connection is known by the time of its first event.
    let mut registry = steam.state::<Registry>();
    let id = match (options.steam_id, options.address, options.virtual_port) {
        // SAFETY: `values` points at `count` settings.
        (Some(peer), None, port) => unsafe {
            api.connect_p2p(
                &identity(peer),
                port.map_or(0, |port| port.0),
                count,
                values,
            )
        },
        // SAFETY: as above.
        (None, Some(address), None) => unsafe {
            api.connect_by_ip_address(&address.into(), count, values)
        },
        _ => {
            return Err(Error::invalid(
                "options needs either steamId, with virtualPort if any, or address.",
            ));
        }
    };
    if id == 0 {
        return Err(Error::refused(
            "Steam did not start the connection. Is the steamId a player's, or the address a host's?",
        ));
    }
    registry.connections.insert(id, Connection::default());
    Ok(id)
}

fn no_listener(id: u32) -> Error {
    Error::not_found(format!("listener {id} is closed, or never existed."))
}

/// Connections between players or to an IP address. Open listeners and connections keep Node alive.
#[manager("networking.sockets")]
impl Connections {
    /// Starts listening for connections, and returns the listener's id. `connectionRequested` is emitted for
    /// each one.
    ///
    /// @throws `Refused` if the port is in use, the address is not this computer's, or the FakeIP lacks that
    /// port.
    /// @example
    /// ```js
    /// const { sockets } = steam.networking
    /// sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
    /// sockets.listen()
    /// ```
    pub fn listen(steam: &Steam, options: ListenOptions) -> Result<u32> {
        let (api, config) = (steam.networking_sockets, options.config.for_connection()?);
        let (count, values) = (config.len() as i32, config.as_ptr());
        let id = match (
            options.address,
            options.virtual_port,
            options.fake_port_index,
        ) {
            // SAFETY: `values` points at `count` settings.
            (Some(address), None, None) => unsafe {
                api.create_listen_socket_ip(&address.into(), count, values)
            },
            (None, None, Some(Int(index))) => {
                // SAFETY: as above.
                let id = unsafe { api.create_listen_socket_p2p_fake_ip(index, count, values) };
                if id == 0 {
                    return Err(Error::refused(
                        "Steam could not listen. Has fakeIp.request asked for that many ports, and is this one free?",
                    ));
                }
                id
            }
            // SAFETY: as above.
            (None, port, None) => unsafe {
                api.create_listen_socket_p2p(port.map_or(0, |port| port.0), count, values)
            },
            (.., Some(_)) => {
                return Err(Error::invalid(
                    "options takes fakePortIndex without address or virtualPort.",
                ));
            }
            _ => {
                return Err(Error::invalid(
                    "options takes address or virtualPort, not both.",
                ));
            }
        };
        if id == 0 {
            return Err(Error::refused(
                "Steam could not listen. The port is in use, or the address is not this computer's.",
            ));
        }
        steam.state::<Registry>().listeners.insert(id);
        Ok(id)
    }

    /// Returns the IP address and port of a listener, or `null` for one that is reached by Steam id.
    ///
    /// @throws `NotFound` if the listener is closed.
    pub fn get_listener_address(steam: &Steam, listener_id: u32) -> Result<Option<String>> {
        let mut address = SteamNetworkingIPAddr::default();
        if !steam.state::<Registry>().listeners.contains(&listener_id) {
            return Err(no_listener(listener_id));
        }
        Ok(steam
            .networking_sockets
            .get_listen_socket_address(listener_id, &mut address)
            .then(|| address_text(address))
            .flatten())
    }

    /// Stops listening, and closes every connection that the listener accepted. Returns false if it was
    /// already closed.
    pub fn close_listener(steam: &Steam, listener_id: u32) -> bool {
        let mut registry = steam.state::<Registry>();
        let taken = registry
            .connections
            .iter()
            .filter(|(_, connection)| connection.listener == listener_id);
        let taken: Vec<_> = taken.map(|(&id, _)| id).collect();
        registry.listeners.remove(&listener_id) && {
            taken.into_iter().for_each(|id| registry.forget(id));
            steam.networking_sockets.close_listen_socket(listener_id)
        }
    }

    /// Connects to a player or an IP address. Returns the connection's id when the peer has accepted.
    ///
    /// @throws `NoConnection` if the peer refuses. `error.details` has their `reason` and `message`.
    /// @throws `Timeout` if the peer does not answer.
    /// @throws `Refused` if the Steam id or the address cannot be connected to.
    /// @example
    /// ```js
    /// const connectionId = await steam.networking.sockets.connect({ steamId: hostId })
    /// steam.networking.sockets.send(connectionId, 'hello')
    /// ```
    pub async fn connect(steam: &Steam, options: ConnectOptions) -> Result<u32> {
        let mut changes = steam.watch(|change: &SteamNetConnectionStatusChangedCallback_t| {
            Some((change.m_hConn, change.m_info))
        });
        let attempt = Attempt(steam, start_connecting(steam, &options)?);
        loop {
            let (id, info) = changes.next().await;
            match info.m_eState.into() {
                _ if id != attempt.1 => {}
                ConnectionState::Connected => {
                    std::mem::forget(attempt);
                    return Ok(id);
                }
                ConnectionState::Closed => return Err(closed(id)),
                _ if has_ended(&info) => {
                    return Err(ConnectionEnd::of(&info).into_error("no connection was made"));
                }
                _ => {}
            }
        }
    }

    /// Accepts a connection from the `connectionRequested` event. Accept or close it within about two
    /// seconds.
    ///
    /// @throws `NoConnection` if the connection is closed.
    /// @throws `InvalidState` or `InvalidParam` if it is not an incoming connection that is still waiting.
    pub fn accept(steam: &Steam, connection_id: u32) -> Result<()> {
        match steam
            .networking_sockets
            .accept_connection(handle(steam, connection_id))
        {
            EResult::InvalidParam if info(steam, connection_id).is_err() => {
                Err(closed(connection_id))
            }
            result => check(result, "the connection was not accepted")
                .map_err(|error| error.hint("Is it incoming, and still waiting?")),
        }
    }

    /// Closes or refuses a connection, and drops its unread messages. Returns false if it was already closed.
    pub fn close(steam: &Steam, connection_id: u32, options: CloseConnectionOptions) -> bool {
        // Locked throughout, so that an event cannot bring the connection back in between.
        let mut registry = steam.state::<Registry>();
        registry.forget(connection_id);
        let Ok(info) = info(steam, connection_id) else {
            return false;
        };
        let farewell = Farewell {
            reason: options.reason.0,
            message: options.message,
        };
        let is_connected = { info.m_eState } == ESteamNetworkingConnectionState::Connected;
        if options.linger
            && is_connected
            && Destination::Connection(connection_id).has_backlog(steam)
        {
            linger::start(steam, connection_id, farewell);
            return true;
        }
        farewell.close(steam, connection_id, options.linger)
    }

    /// Returns two connections that are joined to each other, such as for a host who also plays. No event is
    /// emitted for their creation.
    ///
    /// @throws `Refused` if Steam does not create them.
    pub fn create_pair(steam: &Steam, options: SocketPairOptions) -> Result<SocketPair> {
        let (mut first, mut second, anonymous) = (0, 0, ptr::null());
        // SAFETY: the identities may be null.
        if !unsafe {
            steam.networking_sockets.create_socket_pair(
                &mut first,
                &mut second,
                options.network_loopback,
                anonymous,
                anonymous,
            )
        } {
            return Err(Error::refused("Steam made no pair."));
        }
        steam
            .state::<Registry>()
            .connections
            .extend([first, second].map(|id| {
                (
                    id,
                    Connection {
                        is_announced: true,
                        ..Connection::default()
                    },
                )
            }));
        Ok(SocketPair { first, second })
    }

    /// Changes a connection's settings.
    ///
    /// @throws `NoConnection` if the connection is closed.
    /// @throws `Refused` if Steam does not accept a setting.
    pub fn set_config(steam: &Steam, connection_id: u32, config: NetworkConfig) -> Result<()> {
        info(steam, connection_id)?;
        config.apply_to(steam, connection_id)
    }

    #[internal]
    pub fn has_open_sockets(steam: &Steam) -> bool {
        let registry = steam.state::<Registry>();
        !registry.listeners.is_empty() || registry.connections.len() > registry.ended.len()
    }

    /// A pending call keeps Node alive, so open sockets do.
    #[internal]
    #[no_timeout]
    pub async fn wait_until_all_closed(steam: &Steam) {
        while Self::has_open_sockets(steam) {
            steam.next_frame().await;
        }
    }

    #[on]
    fn take_in(steam: &Steam, change: &SteamNetConnectionStatusChangedCallback_t) {
        let (id, listener, is_over) = (
            change.m_hConn,
            change.m_info.m_hListenSocket,
            has_ended(&{ change.m_info }),
        );
        let mut registry = steam.state::<Registry>();
        if is_over && linger::is_lingering(steam, id) {
            return;
        }
        // An event can be stale: the game may have closed the connection since.
        if listener != 0 && info(steam, id).is_ok() {
            registry.connections.entry(id).or_insert(Connection {
                listener,
                ..Connection::default()
            });
        }
        if let Some(connection) = registry.connections.get_mut(&id) {
            connection.is_announced |=
                { change.m_info.m_eState } == ESteamNetworkingConnectionState::Connected;
            let is_announced = connection.is_announced;
            if is_over && !is_announced {
                registry.free(steam, id);
            } else if is_over && !registry.ended.contains(&id) {
                registry.ended.push_back(id);
            }
        }
        let is_abandoned = |id: &&u32| {
            registry
                .connections
                .get(id)
                .is_none_or(|connection| !connection.is_streamed)
        };
        if let Some(&oldest) = registry
            .ended
            .iter()
            .filter(is_abandoned)
            .nth_back(MAX_ENDED)
        {
            registry.free(steam, oldest);
        }
        drop(registry);
        if is_over {
            steam.raise(&traffic::LastMessages(id));
        }
        steam.raise(&Changed(*change));
    }

    /// Emitted when someone wants to connect to a listener. Call `accept` or `close`.
    #[event]
    fn connection_requested(_: &Steam, change: &Changed) -> Option<ConnectionEvent> {
        let is_new = { change.0.m_eOldState } == ESteamNetworkingConnectionState::None;
        change.event_if(|event| {
            is_new && event.listener_id.is_some() && event.state == ConnectionState::Connecting
        })
    }

    /// Emitted when a connection is ready, whichever side made it.
    #[event]
    fn connected(_: &Steam, change: &Changed) -> Option<ConnectionEvent> {
        change.event_if(|event| event.state == ConnectionState::Connected)
    }

    /// Emitted when the peer closes a connection, or it fails. Its last messages can still be received, and
    /// then it is freed.
    #[event]
    fn disconnected(_: &Steam, change: &Changed) -> Option<ConnectionEvent> {
        change.event_if(|event| event.end.is_some())
    }

    /// Emitted for every change of a connection's state, including those that this side caused.
    #[event]
    fn state_changed(_: &Steam, change: &Changed) -> Option<ConnectionEvent> {
        change.event_if(|_| true)
    }

    /// Tells the peers at once, so that they need not wait for a timeout.
    #[on]
    fn close_all(steam: &Steam, _: &Stopping) {
        linger::finish_all(steam);
        let registry = std::mem::take(&mut *steam.state::<Registry>());
        for &id in registry.connections.keys() {
            steam.networking_sockets.flush_messages_on_connection(id);
            steam
                .networking_sockets
                .close_connection(id, 0, c"The game has ended.", true);
        }
    }
}
