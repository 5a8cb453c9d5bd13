//! Steam's settings, with the defaults of Valve's GameNetworkingSockets, and the test's own bad network.

use super::session;
use crate::prelude::*;
use std::{collections::HashMap, ffi::c_void, time::Duration};
use steam_abi::{
    ESteamNetworkingConfigDataType as DataType, ESteamNetworkingConfigScope as Scope,
    ESteamNetworkingConfigValue as Setting, ESteamNetworkingGetConfigValueResult as Got,
};

const DEFAULTS: &[(Setting, f64)] = &[
    (Setting::TimeoutInitial, 10_000.0),
    (Setting::TimeoutConnected, 10_000.0),
    (Setting::SendBufferSize, 524_288.0),
    (Setting::RecvBufferSize, 1_048_576.0),
    (Setting::RecvBufferMessages, 1000.0),
    (Setting::SendRateMin, 262_144.0),
    (Setting::SendRateMax, 262_144.0),
    (Setting::NagleTime, 5000.0),
    (Setting::IP_AllowWithoutAuth, 0.0),
    (Setting::FakePacketLoss_Send, 0.0),
    (Setting::FakePacketLoss_Recv, 0.0),
    (Setting::FakePacketLag_Send, 0.0),
    (Setting::FakePacketLag_Recv, 0.0),
];

fn default_of(setting: Setting) -> Option<f64> {
    DEFAULTS
        .iter()
        .find(|(known, _)| *known == setting)
        .map(|(_, value)| *value)
}

#[derive(Default, Clone)]
pub struct Config(HashMap<i32, f64>);

impl Config {
    /// # Safety
    /// `values` points at `count` settings.
    pub unsafe fn of(count: i32, values: *const SteamNetworkingConfigValue_t) -> Option<Self> {
        let mut config = Self::default();
        // SAFETY: the caller's promise.
        unsafe { marshal::slice(values, count.into()) }
            .iter()
            .all(|value| config.set_struct(value))
            .then_some(config)
    }

    pub fn with(mut self, setting: Setting, value: f64) -> Self {
        self.set(setting, value);
        self
    }

    fn set(&mut self, setting: Setting, value: f64) -> bool {
        default_of(setting)
            .map(|_| self.0.insert(setting.0, value))
            .is_some()
    }

    fn set_struct(&mut self, value: &SteamNetworkingConfigValue_t) -> bool {
        // SAFETY: any four bytes are an `i32`.
        let integer = unsafe { value.m_val.m_int32 };
        (value.m_eDataType == DataType::Int32) && self.set(value.m_eValue, integer.into())
    }

    pub fn get(&self, global: &Self, setting: Setting) -> f64 {
        self.0
            .get(&setting.0)
            .or(global.0.get(&setting.0))
            .copied()
            .or(default_of(setting))
            .unwrap_or(0.0)
    }

    pub fn milliseconds(&self, global: &Self, setting: Setting) -> Duration {
        Duration::from_millis(self.get(global, setting) as u64)
    }
}

/// The quality of the simulated network, for `setNetwork`.
#[derive(Serialize, Deserialize, Default, Clone, Copy, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "NetworkConditions")]
pub struct Conditions {
    /// How long a packet takes one way. Default: 0.
    pub latency_ms: u32,
    /// The most extra delay that each packet can get, on top of `latencyMs`. Default: 0.
    jitter_ms: u32,
    /// The share of packets that are lost, from 0 to 100. A lost unreliable message never arrives,
    /// and a reliable one arrives late. Default: 0.
    pub loss_percent: f64,
}

/// How long a message takes.
pub struct Delay {
    /// Latency and jitter.
    pub lag: Duration,
    /// What sending it again after each loss adds.
    pub resending: Duration,
}

impl Conditions {
    /// With the game's own fake lag and loss on top.
    pub fn and(self, global: &Config, lag: Setting, loss: Setting) -> Self {
        let kept = (100.0 - self.loss_percent) * (100.0 - global.get(global, loss)) / 100.0;
        Self {
            latency_ms: self
                .latency_ms
                .saturating_add(global.get(global, lag) as u32),
            loss_percent: 100.0 - kept,
            ..self
        }
    }

    /// How long a message takes, or `None` if it is lost. A reliable one is sent again a round trip later.
    pub fn delay(self, random: &mut fastrand::Rng, is_reliable: bool) -> Option<Delay> {
        let mut is_lost = || self.loss_percent > 0.0 && random.f64() * 100.0 < self.loss_percent;
        let losses = (0..if is_reliable { 16 } else { 1 })
            .take_while(|_| is_lost())
            .count() as u64;
        let jitter = if self.jitter_ms > 0 {
            random.u32(..=self.jitter_ms)
        } else {
            0
        };
        let latency = u64::from(self.latency_ms);
        (is_reliable || losses == 0).then(|| Delay {
            lag: Duration::from_millis(latency + u64::from(jitter)),
            resending: Duration::from_millis(losses * (2 * latency + 10)),
        })
    }
}

/// Sets the delay and the loss of the packets that this player sends. The `seed` option of
/// `simulate` decides which packets are affected.
///
/// @example
/// ```js
/// sim.setNetwork({ latencyMs: 80, jitterMs: 20, lossPercent: 5 })
/// ```
#[control(Networking, local)]
fn set_network(client: &mut Client, conditions: Conditions) -> Result<()> {
    if !(0.0..=100.0).contains(&conditions.loss_percent) {
        return Err(Error::invalid(
            "conditions.lossPercent must be from 0 to 100.",
        ));
    }
    client.features.networking.conditions = conditions;
    Ok(())
}

impl NetworkingUtils {
    pub fn set_global_config_value_int32(
        client: &mut Client,
        setting: Setting,
        value: i32,
    ) -> Result<bool> {
        Ok(session(client).config.set(setting, value.into()))
    }

    pub fn set_global_config_value_float(
        client: &mut Client,
        setting: Setting,
        value: f32,
    ) -> Result<bool> {
        Ok(session(client).config.set(setting, value.into()))
    }

    pub fn set_config_value_struct(
        client: &mut Client,
        value: &SteamNetworkingConfigValue_t,
        scope: Scope,
        object: isize,
    ) -> Result<bool> {
        let link = session(client)
            .socket(object as u32)
            .filter(|_| scope == Scope::Connection);
        Ok(link.is_some_and(|link| link.config.set_struct(value)))
    }

    pub unsafe fn get_config_value(
        client: &mut Client,
        setting: Setting,
        scope: Scope,
        object: isize,
        kind: &mut DataType,
        out: *mut c_void,
        size: &mut usize,
    ) -> Result<Got> {
        let global = session(client).config.clone();
        let own = if scope == Scope::Global {
            Some(&global)
        } else {
            session(client)
                .socket(object as u32)
                .map(|link| &link.config)
        };
        let Some(own) = own else {
            return Ok(Got::BadScopeObj);
        };
        if default_of(setting).is_none() || std::mem::replace(size, 4) < 4 {
            return Ok(if default_of(setting).is_none() {
                Got::BadValue
            } else {
                Got::BufferTooSmall
            });
        }
        let (value, is_float) = (
            own.get(&global, setting),
            [Setting::FakePacketLoss_Send, Setting::FakePacketLoss_Recv].contains(&setting),
        );
        *kind = if is_float {
            DataType::Float
        } else {
            DataType::Int32
        };
        // SAFETY: the caller has said that there is room for four bytes.
        unsafe {
            out.cast::<u32>().write_unaligned(if is_float {
                (value as f32).to_bits()
            } else {
                value as i32 as u32
            })
        };
        Ok(if own.0.contains_key(&setting.0) {
            Got::OK
        } else {
            Got::OKInherited
        })
    }
}
