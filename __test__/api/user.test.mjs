import assert from 'node:assert/strict'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { failure, play } from '../support/game.mjs'

test("the account's standing", async (t) => {
  const { steam, sim } = play(t)
  const { user } = steam
  const { allowed, reasons } = await user.getMarketEligibility()
  assert.deepEqual([allowed, reasons], [false, ['SteamGuardNotEnabled']])
  const security = {
    twoFactorEnabled: true,
    phoneVerified: true,
    phoneIdentifying: false,
    phoneNeedsVerification: false,
  }
  sim.setAccount({ ...security, badgeLevel: 4, foilBadge: true, behindNat: true })
  assert.deepEqual(user.getSecurity(), security)
  assert.deepEqual([{}, { foil: true }, { series: 2 }].map(user.getBadgeLevel), [4, 1, 0])
  assert.equal(user.isBehindNat(), true)
  assert.equal((await user.getMarketEligibility()).allowed, true)
  assert.ok(
    user
      .getDataFolder()
      .endsWith(join('userdata', String(BigInt(sim.steamId) & 0xffffffffn), '480', 'local')),
  )
})

test('a store login needs a connection', async (t) => {
  const { steam, sim } = play(t)
  assert.match(
    await steam.user.getStoreLoginUrl('https://a.invalid/cart'),
    /^https:.*a\.invalid\/cart$/,
  )
  sim.setOnline(false)
  await assert.rejects(
    steam.user.getStoreLoginUrl('https://a.invalid/cart'),
    failure('NoConnection', /offline/),
  )
})

test('duration control', async (t) => {
  const { steam, sim } = play(t)
  assert.equal((await steam.user.getDurationControl()).applicable, false)
  sim.setPlaytimeLimit({ secondsToday: 5400, secondsRemaining: 0 })
  const { applicable, shouldExit, notice, secondsToday } = await steam.user.getDurationControl()
  assert.deepEqual([applicable, shouldExit, notice, secondsToday], [true, true, 'none', 5400])
  steam.user.setDurationControlState('onlineHighPriority')
  assert.equal(sim.getDurationControlState(), 'onlineHighPriority')
})

describe('voice', () => {
  const second = Int16Array.from({ length: 24_000 }, (_, index) => index - 12_000)

  test('what is said while recording can be read after the stop, and decoded', (t) => {
    const { steam, sim } = play(t)
    const { user } = steam
    sim.speak(second)
    assert.deepEqual([user.isVoiceRecording(), user.readVoice()], [false, null])
    user.startVoiceRecording()
    assert.deepEqual([user.isVoiceRecording(), user.readVoice()], [true, null])
    sim.speak(second)
    user.stopVoiceRecording()
    assert.equal(user.isVoiceRecording(), true)
    const packet = user.readVoice()
    assert.equal(user.isVoiceRecording(), false)

    assert.equal(user.getVoiceSampleRate(), 24_000)
    assert.deepEqual(user.decodeVoice(packet), Buffer.from(second.buffer))
    assert.equal(user.decodeVoice(packet, { sampleRate: 48_000 }).length, 2 * 48_000)
    assert.throws(() => user.decodeVoice(packet.subarray(0, 100)), failure('DataCorruption'))
    assert.throws(
      () => user.decodeVoice(packet, { sampleRate: 8000 }),
      failure('InvalidArgument', /11025/),
    )
  })

  test('a restricted account is told so', (t) => {
    const { steam, sim } = play(t)
    sim.setAccount({ voiceRestricted: true })
    steam.user.startVoiceRecording()
    assert.throws(() => steam.user.readVoice(), failure('AccessDenied', /voice chat/))
  })
})
