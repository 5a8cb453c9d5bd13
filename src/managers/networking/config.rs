//! Settings for all connections, or for one.

use crate::runtime::*;
use steam_abi::{
    ESteamNetworkingConfigDataType as DataType, ESteamNetworkingConfigScope as Scope, *,
};

#[derive(Clone, Copy)]
enum Number {
    Integer(i32),
    Float(f32),
}

impl<const MIN: i32, const MAX: i32> From<Int<MIN, MAX>> for Number {
    fn from(value: Int<MIN, MAX>) -> Self {
        Self::Integer(value.0)
    }
}

#[derive(Clone, Copy)]
pub struct Percent(f32);

impl FromJs for Percent {
    const SHAPE: Shape = Shape::Number;
    fn from_js(value: Value) -> Read<Self> {
        let percent = f32::from_js(value)
            .ok()
            .filter(|percent| (0.0..=100.0).contains(percent));
        percent
            .map(Self)
            .ok_or_else(|| Mismatch::new("a number from 0 to 100", value))
    }
}

impl From<Percent> for Number {
    fn from(value: Percent) -> Self {
        Self::Float(value.0)
    }
}

macro_rules! settings {
    ($($(#[$doc:meta])* $field:ident / $name:ident: $ty:ty = $steam:ident,)*) => {
        #[derive(FromJs)]
        pub struct NetworkConfig {
            $($(#[$doc])* $field: Option<$ty>,)*
        }

        #[derive(Choice, Clone, Copy)]
        #[js(steam = ESteamNetworkingConfigValue)]
        pub enum NetworkSetting {
            $(#[js(steam = $steam)] $name,)*
        }

        impl NetworkConfig {
            fn given(&self) -> impl Iterator<Item = (NetworkSetting, Number)> {
                [$(self.$field.map(|value| (NetworkSetting::$name, value.into())),)*].into_iter().flatten()
            }
        }
    };
}

const MAX_BYTES: i32 = 1 << 28;

settings! {
    /// How long it may take to connect. Default: 10,000.
    connect_timeout_ms / ConnectTimeoutMs: Int<0> = TimeoutInitial,
    /// How long a connected peer may be unreachable. Default: 10,000.
    silence_timeout_ms / SilenceTimeoutMs: Int<0> = TimeoutConnected,
    /// The most bytes that can wait to be sent. Default: 524,288.
    send_buffer_bytes / SendBufferBytes: Int<4096, MAX_BYTES> = SendBufferSize,
    /// The most bytes that can wait to be read. Default: 1,048,576.
    receive_buffer_bytes / ReceiveBufferBytes: Int<4096, MAX_BYTES> = RecvBufferSize,
    /// The most messages that wait to be read. Default: 1,000.
    receive_buffer_messages / ReceiveBufferMessages: Int<2, MAX_BYTES> = RecvBufferMessages,
    /// The lowest send rate, in bytes a second. Valve advises the same value for both limits. Default: 262,144.
    min_send_rate / MinSendRate: Int<1024, MAX_BYTES> = SendRateMin,
    /// The highest send rate, in bytes a second. Default: 262,144.
    max_send_rate / MaxSendRate: Int<1024, MAX_BYTES> = SendRateMax,
    /// How long Steam gathers small messages before it sends them. Default: 5,000.
    nagle_microseconds / NagleMicroseconds: Int<0, 20_000> = NagleTime,
    /// For IP connections: 0 demands that Steam vouches for the peer, 1 tries that first, and 2 does not try.
    allow_without_auth / AllowWithoutAuth: Int<0, 2> = IP_AllowWithoutAuth,
    /// Drops this share of the packets that are sent, for testing. Only `utils.setConfig` takes it.
    fake_send_loss_percent / FakeSendLossPercent: Percent = FakePacketLoss_Send,
    /// Drops this share of the packets that arrive, for testing. Only `utils.setConfig` takes it.
    fake_receive_loss_percent / FakeReceiveLossPercent: Percent = FakePacketLoss_Recv,
    /// Delays the packets that are sent, for testing. Only `utils.setConfig` takes it.
    fake_send_lag_ms / FakeSendLagMs: Int<0, 5000> = FakePacketLag_Send,
    /// Delays the packets that arrive, for testing. Only `utils.setConfig` takes it.
    fake_receive_lag_ms / FakeReceiveLagMs: Int<0, 5000> = FakePacketLag_Recv,
}

fn require(accepted: bool) -> Result<()> {
    if accepted {
        Ok(())
    } else {
        Err(Error::refused("Steam did not take one of the settings."))
    }
}

impl NetworkConfig {
    pub fn for_connection(&self) -> Result<Vec<SteamNetworkingConfigValue_t>> {
        use NetworkSetting::*;
        let convert = |(setting, number)| match (setting, number) {
            (FakeSendLagMs | FakeReceiveLagMs, _) | (_, Number::Float(_)) => Err(Error::invalid(
                "config can hold fake loss and lag only for networking.utils.setConfig.",
            )),
            (_, Number::Integer(integer)) => {
                let mut value = SteamNetworkingConfigValue_t {
                    m_eValue: setting.into(),
                    m_eDataType: DataType::Int32,
                    ..Default::default()
                };
                value.m_val.m_int32 = integer;
                Ok(value)
            }
        };
        self.given().map(convert).collect()
    }

    pub fn apply_to(&self, steam: &Steam, connection: HSteamNetConnection) -> Result<()> {
        let utils = steam.networking_utils;
        for value in self.for_connection()? {
            // SAFETY: `for_connection` makes only numbers, so Steam follows no pointer.
            require(unsafe {
                utils.set_config_value_struct(&value, Scope::Connection, connection as isize)
            })?;
        }
        Ok(())
    }
}

#[manager("networking.utils")]
impl Config {
    /// Changes the network settings of every connection and `messages` session that has no settings of its
    /// own.
    ///
    /// @throws `Refused` if Steam does not accept a setting.
    pub fn set_config(steam: &Steam, config: NetworkConfig) -> Result<()> {
        config.given().try_for_each(|(setting, number)| {
            require(match number {
                Number::Integer(value) => steam
                    .networking_utils
                    .set_global_config_value_int32(setting.into(), value),
                Number::Float(value) => steam
                    .networking_utils
                    .set_global_config_value_float(setting.into(), value),
            })
        })
    }

    /// Returns the value of a network setting: the global one, or the one that a connection uses.
    ///
    /// @throws `NoConnection` if the connection is closed.
    /// @throws `Refused` if Steam does not know the setting.
    pub fn get_config(
        steam: &Steam,
        setting: NetworkSetting,
        connection_id: Option<u32>,
    ) -> Result<f64> {
        let (scope, object) = connection_id.map_or((Scope::Global, 0), |id| {
            (
                Scope::Connection,
                super::sockets::handle(steam, id) as isize,
            )
        });
        let (mut kind, mut bits, mut size) = (DataType::default(), 0_u32, size_of::<u32>());
        // SAFETY: `size` is the size of `bits`.
        let result = unsafe {
            steam.networking_utils.get_config_value(
                setting.into(),
                scope,
                object,
                &mut kind,
                (&raw mut bits).cast(),
                &mut size,
            )
        };
        match kind {
            _ if result == ESteamNetworkingGetConfigValueResult::BadScopeObj => {
                Err(super::sockets::closed(connection_id.unwrap_or(0)))
            }
            DataType::Int32 if result.0 > 0 => Ok((bits as i32).into()),
            DataType::Float if result.0 > 0 => Ok(f32::from_bits(bits).into()),
            _ => Err(Error::refused("Steam does not know this setting.")),
        }
    }
}
