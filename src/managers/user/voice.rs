//! Steam's microphone and its codec. Sending the packets and playing the sound are the game's job.

use crate::runtime::*;
use steam_abi::*;

/// Valve's advice for a first try.
const USUAL_BYTES: u32 = 20 << 10;
/// Minutes of sound. A larger size is a corrupt answer.
const MAX_BYTES: u32 = 16 << 20;

#[derive(FromJs)]
pub struct VoiceDecodeOptions {
    /// The samples per second, from 11,025 to 48,000. Default: `getVoiceSampleRate()`.
    sample_rate: Option<Int<11025, 48000>>,
}

fn failure(result: EVoiceResult) -> Error {
    match result {
        EVoiceResult::Restricted => Error::like(
            EResult::AccessDenied,
            "this account is barred from voice chat.",
        ),
        EVoiceResult::DataCorrupted => Error::like(
            EResult::DataCorruption,
            "this is not a whole packet from readVoice.",
        ),
        EVoiceResult::UnsupportedCodec => {
            Error::refused("Steam lacks this packet's codec. Let Steam update itself.")
        }
        other => Error::refused(format!(
            "Steam's voice system failed (EVoiceResult {}). Check its settings.",
            other.0
        )),
    }
}

/// `None` for silence.
fn sound(result: EVoiceResult, mut bytes: Vec<u8>, length: u32) -> Result<Option<Bytes>> {
    bytes.truncate(length as usize);
    match result {
        EVoiceResult::OK => Ok((!bytes.is_empty()).then_some(Bytes(bytes))),
        EVoiceResult::NoData | EVoiceResult::NotRecording => Ok(None),
        other => Err(failure(other)),
    }
}

#[manager("user")]
impl Voice {
    /// Starts recording from the microphone that is set in Steam. Meanwhile, the player is muted in Steam's
    /// own voice chat.
    #[guarded]
    pub fn start_voice_recording(steam: &Steam) {
        steam.user.start_voice_recording();
        steam
            .friends
            .set_in_game_voice_speaking(steam.user.get_steam_id(), true);
    }

    /// Stops recording from the microphone. Steam records a moment longer, so keep calling `readVoice` while
    /// `isVoiceRecording()` is true.
    pub fn stop_voice_recording(steam: &Steam) {
        steam.user.stop_voice_recording();
        steam
            .friends
            .set_in_game_voice_speaking(steam.user.get_steam_id(), false);
    }

    /// Returns true while `readVoice` may return more sound.
    pub fn is_voice_recording(steam: &Steam) -> bool {
        matches!(
            steam.user.get_available_voice(&mut 0, &mut 0, 0),
            EVoiceResult::OK | EVoiceResult::NoData
        )
    }

    /// Returns the sound that was recorded since the last call, as a compressed packet, or `null`. Call it
    /// every frame.
    ///
    /// @throws `AccessDenied` if the account is barred from voice chat.
    /// @throws `Refused` if Steam's voice system fails.
    #[guarded]
    pub fn read_voice(steam: &Steam) -> Result<Option<Bytes>> {
        let mut length = 0;
        let result = steam.user.get_available_voice(&mut length, &mut 0, 0);
        if result != EVoiceResult::OK {
            return sound(result, Vec::new(), 0);
        }
        // More may be recorded between the two calls.
        let mut packet = vec![0; (length.min(MAX_BYTES) + USUAL_BYTES) as usize];
        let result =
            steam
                .user
                .get_voice(true, &mut packet, &mut length, false, &mut [], &mut 0, 0);
        sound(result, packet, length)
    }

    /// Decodes any player's packet from `readVoice` into mono 16-bit little-endian samples.
    ///
    /// @throws `DataCorruption` if the packet is damaged.
    /// @throws `Refused` if Steam lacks the packet's codec, or its voice system fails.
    pub fn decode_voice(
        steam: &Steam,
        packet: Bytes,
        options: VoiceDecodeOptions,
    ) -> Result<Bytes> {
        let rate = options
            .sample_rate
            .map_or_else(|| Self::get_voice_sample_rate(steam), |rate| rate.0 as u32);
        let decode = |size: u32| {
            let (mut samples, mut length) = (vec![0; size as usize], 0);
            (
                steam
                    .user
                    .decompress_voice(&packet.0, &mut samples, &mut length, rate),
                samples,
                length,
            )
        };
        let (result, samples, length) = match decode(USUAL_BYTES) {
            (EVoiceResult::BufferTooSmall, _, needed @ ..=MAX_BYTES) => decode(needed),
            first => first,
        };
        sound(result, samples, length).map(Option::unwrap_or_default)
    }

    /// Returns the sample rate at which `decodeVoice` needs the least work.
    pub fn get_voice_sample_rate(steam: &Steam) -> u32 {
        steam.user.get_voice_optimal_sample_rate()
    }
}
