mod config;
mod debug;
mod delivery;
mod fake_ip;
mod fake_udp;
mod messages;
mod p2p;
mod packets;
mod peer;
mod relay;
mod sockets;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    Networking::PART,
    sockets::connections::Connections::PART,
    sockets::traffic::Traffic::PART,
    sockets::status::Status::PART,
    sockets::streams::Streams::PART,
    messages::Messages::PART,
    p2p::P2p::PART,
    fake_ip::FakeIp::PART,
    fake_udp::FakeUdp::PART,
    relay::Relay::PART,
    config::Config::PART,
    debug::Debug::PART,
    delivery::Delivery::PART,
];

/// Sends data between players, through `sockets`, `messages` or the older `p2p`.
#[manager("networking")]
impl Networking {}
