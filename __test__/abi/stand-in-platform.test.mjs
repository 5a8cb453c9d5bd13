// The expected values are the constants in stand-in/input.cpp and stand-in/platform.cpp.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { saveFile } from '../support/game-files.mjs'
import { until } from '../support/until.mjs'
import { manifest } from '../support/input.mjs'
import { HANDLE, RIVAL, failure, playOnStandIn } from '../support/stand-in.mjs'

describe('Steam Input', () => {
  const [PRESSED, IDLE] = [true, false].map((down) => ({ down, pressed: down, released: false }))

  test('structs that are returned by value arrive exactly', (t) => {
    const { input } = playOnStandIn(t).steam
    input.init({ digital: ['down', 'up', 'inactive'], analog: ['move', 'inactive', 'nan'] })
    assert.deepEqual(input.poll(), [
      {
        id: HANDLE,
        type: 'steamDeck',
        digital: { down: PRESSED, up: IDLE, inactive: IDLE },
        analog: {
          move: { x: -0.15625, y: 0.8125 },
          inactive: { x: 0, y: 0 },
          nan: { x: 0, y: 0.8125 },
        },
      },
    ])
    assert.deepEqual(input.getMotion(HANDLE), {
      rotation: { x: 0.125, y: -0.25, z: 0.375, w: 0.5 },
      acceleration: { x: -32767, y: 2, z: 16384 },
      angularVelocity: { x: 4, y: -5, z: 32767 },
    })
  })

  test('a controller that is listed before its layout has loaded works once it has', (t) => {
    const { input } = playOnStandIn(t).steam
    input.init({ digital: ['late'] })
    assert.deepEqual([input.poll()[0].digital.late, input.poll()[0].digital.late], [IDLE, PRESSED])
  })

  test('a manifest that only Steam can read does not cost the input', (t) => {
    const { input } = playOnStandIn(t).steam
    for (const contents of [
      '',
      '"lang" { }',
      Buffer.of(0, 255, 3),
      Buffer.alloc(2 ** 24 + 1, ' '),
    ]) {
      input.init({ manifest: saveFile(t, 'actions.vdf', contents), digital: ['down'] })
      assert.deepEqual(input.poll()[0].digital, { down: PRESSED })
    }
  })

  test("trigger effects match Sony's struct", (t) => {
    const { input } = playOnStandIn(t).steam
    input.init()
    const strengths = [0, 0, 0, 0, 0, 0, 0, 0, 0, 6]
    for (const [effect, text] of [
      [{ mode: 'off' }, 'off'],
      [{ mode: 'feedback', start: 9, strength: 8 }, 'feedback 9 8'],
      [{ mode: 'weapon', start: 2, end: 5, strength: 7 }, 'weapon 2 5 7'],
      [{ mode: 'vibration', start: 1, strength: 2, frequency: 255 }, 'vibration 1 2 255'],
      [{ mode: 'multiFeedback', strengths }, 'multiFeedback 6'],
      [{ mode: 'slope', start: 0, end: 9, strength: 1, endStrength: 8 }, 'slope 0 9 1 8'],
      [{ mode: 'multiVibration', frequency: 40, strengths }, 'multiVibration 40 6'],
    ]) {
      for (const [side, trigger] of Object.entries({ left: 'L2', right: 'R2' })) {
        input.setTriggerEffects(HANDLE, { [side]: effect })
        assert.equal(input.getActionTitle('any'), `${trigger} ${text};`)
      }
    }
  })

  test("events, but not another app's", async (t) => {
    const { steam, order } = playOnStandIn(t)
    const [layouts, slots] = [
      record(steam.input, 'configurationLoaded'),
      record(steam.input, 'gamepadIndexChanged'),
    ]
    order('input-events')
    await roundTrip(steam)
    const bindingRevision = { major: 4e9, minor: 2 }
    assert.deepEqual(layouts, [
      { id: HANDLE, creatorId: RIVAL, bindingRevision, usesActions: false, usesGamepad: true },
    ])
    assert.deepEqual(slots, [{ id: HANDLE, type: 'ps5', index: null, previousIndex: 3 }])
  })

  test("a poll never overlaps the input frame that Valve's dispatch runs", (t) => {
    const { steam, order } = playOnStandIn(t)
    steam.input.init()
    order('slow-dispatch')
    let [frames, overlaps] = [0, 0]
    while (frames < 5) {
      for (let poll = 0; poll < 1000; poll++) steam.input.poll()
      order('count-overlaps')
      ;[frames, overlaps] = steam.input.getActionTitle('any').split(' ').map(Number)
    }
    order('quick-dispatch')
    assert.equal(overlaps, 0)
  })

  test('refusals, wild counts and newer values', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const { input } = steam
    order('InputInit refuse')
    assert.throws(() => input.init(), failure('Refused', /did not start/))
    order('SetInputActionManifestFilePath refuse')
    input.init({ manifest })
    // The stand-in's controller comes in the second frame.
    await until(() => input.getManifestStatus() === 'accepted')
    input.shutdown()
    input.init()
    order('too-many-controllers')
    const types = input.poll().map(({ type }) => type)
    order('one-controller')
    assert.deepEqual(types, ['steamDeck', ...Array(15).fill('unknown')])
    const origins = input.getOrigins(HANDLE, 'any').map(({ name, label }) => `${name} ${label}`)
    assert.deepEqual(origins, ['SteamDeck_L5 背面', 'unknown 背面'])
  })
})

test('the text dialog, on a Steam that counts no NUL and is silent about closing', async (t) => {
  const { steam, order } = playOnStandIn(t)
  order('ShowGamepadTextInput silent')
  await assert.rejects(steam.utils.promptText({ timeoutMs: 1 }), failure('Timeout'))
  assert.equal(await steam.utils.promptText(), '名前 🎮')
  order('GetEnteredGamepadTextLength huge')
  await assert.rejects(steam.utils.promptText(), failure('IoFailure'))
})

test('results', async (t) => {
  const { apps, user, timeline } = playOnStandIn(t).steam
  const sha1 = Buffer.from(Array.from({ length: 20 }, (_, index) => index * 13)).toString('hex')
  assert.deepEqual(await apps.getFileDetails('a'), { size: 5_000_000_001, sha1 })
  assert.equal(await apps.checkFileSignature('a'), 'unknown')
  assert.deepEqual(await user.getMarketEligibility(), {
    allowed: false,
    reasons: ['AccountLimited', 'UsingNewDevice'],
    allowedAt: new Date('2100-01-01Z'),
    steamGuardRequiredDays: 15,
    newDeviceCooldownDays: 7,
  })
  assert.deepEqual(await user.getDurationControl(), {
    applicable: true,
    shouldExit: true,
    notice: 'exitNight',
    secondsSinceBreak: 1,
    secondsToday: 2,
    secondsRemaining: 3,
  })
  assert.equal(await user.getStoreLoginUrl('a'), 'u'.repeat(512))
  assert.throws(() => user.decodeVoice('a', { sampleRate: 48_000 }), failure('Refused'))
  const recording = {
    recordedMs: 5_000_000_001,
    longestClipMs: 30_000,
    clipCount: 3,
    screenshotCount: 4,
  }
  assert.deepEqual(await timeline.getPhaseRecording('a'), recording)
  assert.deepEqual(
    [await timeline.hasEventRecording(HANDLE), await timeline.hasEventRecording(1)],
    [true, false],
  )
})

test('callbacks', async (t) => {
  const { steam, order } = playOnStandIn(t)
  const seen = [
    record(steam.user, 'purchaseAnswered'),
    record(steam.apps, 'timedTrialChanged'),
    record(steam.overlay, 'activated'),
  ]
  order('platform-events')
  await roundTrip(steam)
  assert.deepEqual(seen.flat(), [
    { orderId: HANDLE, authorized: false },
    { secondsAllowed: 7200, secondsPlayed: 61, offline: false },
    { active: true, userInitiated: false },
  ])
})

test("Remote Play's input union, without a type that is newer than the SDK", (t) => {
  const { remotePlay } = playOnStandIn(t).steam
  remotePlay.setDirectInput(true)
  const bare = { sessionId: 4e9, motion: null, button: null, wheel: null, key: null }
  const modifiers = {
    shift: false,
    control: false,
    alt: true,
    meta: false,
    numLock: false,
    capsLock: true,
  }
  assert.deepEqual(remotePlay.readInput(), [
    { ...bare, type: 'mouseMove', motion: { x: 0.25, y: 0.75, deltaX: -3, deltaY: 4 } },
    { ...bare, type: 'mouseUp', button: 'x2' },
    { ...bare, type: 'wheel', wheel: { direction: 'down', amount: 1.5 } },
    { ...bare, type: 'keyDown', key: { scancode: 44, character: '🎮', ...modifiers } },
  ])
})
