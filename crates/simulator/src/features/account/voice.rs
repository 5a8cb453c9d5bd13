//! Voice. A packet is a mark, a length and the samples as they were spoken, so only a simulator can decode it.

use super::account;
use crate::prelude::*;

const SAMPLE_RATE: u32 = 24_000;
const MARK: &[u8] = b"SIMV";
const HEADER_BYTES: usize = MARK.len() + 4;

#[derive(Deserialize, JsonSchema)]
#[schemars(extend("tsType" = "Int16Array | Uint8Array"))]
struct Samples(Blob);

#[derive(Default)]
pub struct Microphone {
    is_on: bool,
    samples: Vec<u8>,
}

/// The player speaks into the microphone. The sound is lost unless the game is recording.
#[control(App, local)]
fn speak(
    client: &mut Client,
    /// Mono 16-bit samples at 24,000 Hz.
    samples: Samples,
) -> Result<()> {
    let (microphone, samples) = (
        &mut client.features.account.microphone,
        samples.0.into_bytes(),
    );
    if samples.len() % 2 != 0 {
        return Err(Error::invalid(
            "samples must be 16 bits each, but their length in bytes is odd.",
        ));
    }
    if microphone.is_on {
        microphone.samples.extend(samples);
    }
    Ok(())
}

fn unpack(packet: &[u8]) -> Option<&[[u8; 2]]> {
    let (length, samples) = packet.strip_prefix(MARK)?.split_first_chunk()?;
    (u32::from_le_bytes(*length) as usize == samples.len()).then_some(samples.as_chunks().0)
}

/// Says how much room is needed, even if there is too little.
fn hand_over(bytes: &[u8], out: &mut [u8], written: &mut u32) -> EVoiceResult {
    *written = bytes.len() as u32;
    let Some(out) = out.get_mut(..bytes.len()) else {
        return EVoiceResult::BufferTooSmall;
    };
    out.copy_from_slice(bytes);
    EVoiceResult::OK
}

impl User {
    pub fn start_voice_recording(client: &mut Client) -> Result<()> {
        client.features.account.microphone.is_on = true;
        Ok(())
    }

    pub fn stop_voice_recording(client: &mut Client) -> Result<()> {
        client.features.account.microphone.is_on = false;
        Ok(())
    }

    pub fn get_available_voice(
        client: &mut Client,
        size: &mut u32,
        _: &mut u32,
        _: u32,
    ) -> Result<EVoiceResult> {
        let Microphone { is_on, samples } = &client.features.account.microphone;
        *size = if samples.is_empty() {
            0
        } else {
            (HEADER_BYTES + samples.len()) as u32
        };
        Ok(match (is_on, samples.is_empty()) {
            (false, true) => EVoiceResult::NotRecording,
            _ if account(client).voice_restricted => EVoiceResult::Restricted,
            (true, true) => EVoiceResult::NoData,
            (_, false) => EVoiceResult::OK,
        })
    }

    #[expect(clippy::too_many_arguments, reason = "Valve's signature")]
    pub fn get_voice(
        client: &mut Client,
        _: bool,
        out: &mut [u8],
        written: &mut u32,
        _: bool,
        _: &mut [u8],
        _: &mut u32,
        _: u32,
    ) -> Result<EVoiceResult> {
        let mut result = Self::get_available_voice(client, written, &mut 0, 0)?;
        let samples = &mut client.features.account.microphone.samples;
        if result == EVoiceResult::OK {
            result = hand_over(
                &[MARK, &(samples.len() as u32).to_le_bytes(), samples].concat(),
                out,
                written,
            );
        }
        if result == EVoiceResult::OK {
            samples.clear();
        }
        Ok(result)
    }

    pub fn decompress_voice(
        _: &mut Client,
        packet: &[u8],
        out: &mut [u8],
        written: &mut u32,
        rate: u32,
    ) -> Result<EVoiceResult> {
        let Some(samples) = unpack(packet) else {
            return Ok(EVoiceResult::DataCorrupted);
        };
        let (from, to) = (SAMPLE_RATE as usize, rate.clamp(11_025, 48_000) as usize);
        let resampled =
            (0..samples.len() * to / from).filter_map(|index| samples.get(index * from / to));
        Ok(hand_over(
            &resampled.flatten().copied().collect::<Vec<_>>(),
            out,
            written,
        ))
    }

    pub fn get_voice_optimal_sample_rate(_: &mut Client) -> Result<u32> {
        Ok(SAMPLE_RATE)
    }
}

impl Friends {
    /// It mutes Steam's own voice chat, which is not simulated.
    pub fn set_in_game_voice_speaking(_: &mut Client, _: u64, _: bool) -> Result<()> {
        Ok(())
    }
}
