//! Addresses of game servers. This part of Steam knows only IPv4.

use crate::runtime::*;
use std::net::{Ipv4Addr, SocketAddrV4};

/// An IPv4 address with its port.
#[derive(Clone, Copy)]
pub struct Address(pub SocketAddrV4);

impl Address {
    pub fn new(ip: u32, port: u16) -> Self {
        Self(SocketAddrV4::new(Ipv4Addr::from(ip), port))
    }

    /// In host order, as Steam takes it.
    pub fn ip(self) -> u32 {
        self.0.ip().to_bits()
    }

    pub fn port(self) -> u16 {
        self.0.port()
    }
}

impl FromJs for Address {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        match <Text>::from_js(value)?.as_str().parse().map(Self) {
            Ok(address) if address.ip() != 0 && address.port() != 0 => Ok(address),
            _ => Err(Mismatch::new(
                "an IPv4 address and a port, such as '192.0.2.1:27015'",
                value,
            )),
        }
    }
}

impl ToJs for Address {
    const SHAPE: Shape = Shape::String;
    fn to_js(&self, js: Js) -> Value {
        js.string(&self.0.to_string())
    }
}

/// An IPv4 address, with a port or without one.
pub struct AddressPattern(pub String);

impl FromJs for AddressPattern {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        let text = <Text>::from_js(value)?.as_str().into_owned();
        if let Ok(address) = text.parse::<SocketAddrV4>() {
            return Ok(Self(address.to_string()));
        }
        if text.parse::<Ipv4Addr>().is_ok() {
            return Ok(Self(text));
        }
        Err(Mismatch::new(
            "an IPv4 address, such as '192.0.2.1' or '192.0.2.1:27015'",
            value,
        ))
    }
}
