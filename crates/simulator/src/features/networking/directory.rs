//! How processes find each other. Each has one TCP port on loopback, and signs for a player or an IP port with
//! a file lock in the world's folder. A lock dies with its process, so nothing else is ever dialled.

use super::wire::Wire;
use crate::prelude::*;
use std::{
    fs::{self, File},
    net::{Ipv4Addr, SocketAddrV4, TcpListener, TcpStream},
    path::PathBuf,
};

#[derive(Clone, Copy)]
pub enum Name {
    Player(u64),
    IpPort(u16),
    FakeIp(SocketAddrV4),
}

impl Name {
    fn path(self, client: &Client) -> PathBuf {
        client.world.dir().join("network").join(match self {
            Self::Player(user) => format!("player-{}-{user}", client.app_id),
            Self::IpPort(port) => format!("ip-{port}"),
            // With no dots, which would pass for an extension.
            Self::FakeIp(address) => format!("fake-{}-{}", address.ip().to_bits(), address.port()),
        })
    }
}

/// Holds a name until it is dropped.
pub struct Claim {
    _lock: File,
}

pub struct Endpoint {
    listener: TcpListener,
    /// Connections that have not said who they are yet.
    pub strangers: Vec<Wire>,
    own_id: Option<Claim>,
}

impl Endpoint {
    pub fn open(client: &Client) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        listener.set_nonblocking(true)?;
        let endpoint = Self {
            listener,
            strangers: Vec::new(),
            own_id: None,
        };
        Ok(Self {
            own_id: endpoint.claim_own_id(client)?,
            ..endpoint
        })
    }

    fn claim_own_id(&self, client: &Client) -> Result<Option<Claim>> {
        if client.is_server && !client.online {
            return Ok(None);
        }
        self.claim(client, Name::Player(client.user))
    }

    /// `None` if the name is taken.
    pub fn claim(&self, client: &Client, name: Name) -> Result<Option<Claim>> {
        let path = name.path(client);
        path.parent().map(fs::create_dir_all).transpose()?;
        // Held by whoever claims or dials, so that a name is never seen with an old port.
        let contest = File::create(path.with_extension("contest"))?;
        contest.lock()?;
        let lock = File::create(path.with_extension("lock"))?;
        if lock.try_lock().is_err() {
            return Ok(None);
        }
        fs::write(&path, self.listener.local_addr()?.port().to_string())?;
        Ok(Some(Claim { _lock: lock }))
    }

    pub fn take_calls(&mut self) {
        self.strangers.extend(
            self.listener
                .incoming()
                .map_while(|stream| stream.and_then(Wire::new).ok()),
        );
    }
}

/// A game server has a Steam id only while it is logged on. An earlier server with the same token may hold the
/// name for a moment longer, so this runs in every frame.
pub fn follow_logon(client: &mut Client) -> Result<()> {
    let (is_server, is_online) = (client.is_server, client.online);
    let is_out_of_step =
        |endpoint: &mut Endpoint| is_server && endpoint.own_id.is_some() != is_online;
    let Some(mut endpoint) = super::session(client).endpoint.take_if(is_out_of_step) else {
        return Ok(());
    };
    let claimed = endpoint
        .claim_own_id(client)
        .map(|claim| endpoint.own_id = claim);
    super::session(client).endpoint = Some(endpoint);
    claimed
}

pub fn dial(client: &Client, name: Name) -> Option<Wire> {
    let path = name.path(client);
    let contest = File::open(path.with_extension("contest")).ok()?;
    contest.lock().ok()?;
    File::open(path.with_extension("lock"))
        .ok()?
        .try_lock_shared()
        .err()?;
    let port: u16 = fs::read_to_string(path).ok()?.parse().ok()?;
    TcpStream::connect((Ipv4Addr::LOCALHOST, port))
        .and_then(Wire::new)
        .ok()
}

pub fn pair() -> Result<[Wire; 2]> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let first = TcpStream::connect(listener.local_addr()?)?;
    Ok([Wire::new(first)?, Wire::new(listener.accept()?.0)?])
}
