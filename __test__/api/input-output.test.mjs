import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { describe, test } from 'node:test'
import { PNG } from 'pngjs'
import { failure, roundTrip } from '../support/game.mjs'
import { playWithController } from '../support/input.mjs'

describe('prompts', () => {
  test("origins follow the controller, the layers and the player's bindings", (t) => {
    const { input, sim, id } = playWithController(t, 'ps5')
    const names = (...rest) => input.getOrigins(id, ...rest).map(({ name }) => name)
    assert.deepEqual(input.getOrigins(id, 'fire'), [
      { id: 259, name: 'PS5_Circle', label: 'Circle' },
    ])
    assert.deepEqual(names('move'), ['PS5_LeftStick_Move'])
    assert.deepEqual([names('select'), names('select', { set: 'Menu' })], [[], ['PS5_X']])
    assert.deepEqual(names('zoom'), [])
    input.activateLayer('Aiming')
    assert.deepEqual([names('zoom'), names('fire')], [['PS5_X'], ['PS5_Circle']])
    sim.bindAction(id, 'fire', ['PS5_Triangle', 'PS5_RightBumper'])
    assert.deepEqual(names('fire'), ['PS5_Triangle', 'PS5_RightBumper'])

    const north = input.getGamepadOrigin(id, 'y')
    assert.equal(north.name, 'PS5_Triangle')
    assert.equal(input.translateOrigin(north.id, 'steamDeck').name, 'SteamDeck_Y')
    assert.deepEqual(input.translateOrigin(north.id), north)
    assert.equal(input.getGamepadOrigin('1', 'y'), null)
  })

  test("titles are in Steam's language, or else in English", (t) => {
    const { input, sim } = playWithController(t)
    sim.setDevice({ uiLanguage: 'german' })
    const titles = ['jump', 'fire', 'move', 'pause'].map((action) => input.getActionTitle(action))
    assert.deepEqual(titles, ['Springen', 'Fire weapon', 'Walk', 'Pause, or resume'])
  })

  test('glyphs are files and data URLs', async (t) => {
    const { input, id } = playWithController(t)
    const [origin] = input.getOrigins(id, 'jump')
    for (const [size, pixels] of Object.entries({ small: 32, medium: 128, large: 256 })) {
      const { path, dataUrl } = await input.getGlyph(origin.id, { size })
      assert.equal(PNG.sync.read(readFileSync(path)).width, pixels)
      assert.equal(dataUrl, `data:image/png;base64,${readFileSync(path, 'base64')}`)
    }
    const { path, dataUrl } = await input.getGlyph(origin.id, {
      format: 'svg',
      style: 'dark',
      solid: true,
    })
    assert.match(path, /-22\.svg$/)
    assert.equal(dataUrl, `data:image/svg+xml;base64,${readFileSync(path, 'base64')}`)
    await assert.rejects(input.getGlyph(32000), failure('NotFound', /32000/))
  })

  test('each face button has a picture of its own', async (t) => {
    const { sim, input, id } = playWithController(t)
    const buttons = [
      'PS5_X',
      'PS5_Circle',
      'PS5_Square',
      'PS5_Triangle',
      'XBoxOne_A',
      'XBoxOne_B',
      'XBoxOne_Y',
    ]
    sim.bindAction(id, 'jump', buttons)
    const glyphs = await Promise.all(
      input.getOrigins(id, 'jump').map((origin) => input.getGlyph(origin.id)),
    )
    assert.equal(new Set(glyphs.map(({ dataUrl }) => dataUrl)).size, buttons.length)
  })

  test('the binding panel needs the overlay', (t) => {
    const { input, sim, id } = playWithController(t)
    input.showBindingPanel(id)
    assert.deepEqual(sim.getOverlay().showing, { page: 'bindingPanel', controllerId: id })
    sim.setOverlayEnabled(false)
    assert.throws(() => input.showBindingPanel(id), failure('Refused', /overlay/))
  })
})

describe('feedback', () => {
  const STILL = { left: 0, right: 0, leftTrigger: 0, rightTrigger: 0 }

  test('rumble lasts until its time is up, or the game ends', async (t) => {
    const { steam, input, sim, id } = playWithController(t)
    const rumble = () => sim.getControllerOutput(id).rumble
    input.rumble(id, { left: 1, right: 0.2, rightTrigger: 0.4 })
    assert.deepEqual(rumble(), { left: 65535, right: 13107, leftTrigger: 0, rightTrigger: 26214 })
    input.rumble(id, { left: 1, durationMs: 5 })
    while (rumble().left > 0) await roundTrip(steam)
    input.rumble(id, { left: 1.5, right: -0.1 })
    assert.deepEqual(rumble(), { ...STILL, left: 65535 })
    input.rumble(id, { left: 1, durationMs: -1 })
    while (rumble().left > 0) await roundTrip(steam)
    input.rumble(id, { right: 1 })
    steam.shutdown()
    assert.deepEqual(rumble(), STILL)
  })

  test('haptics', (t) => {
    const { input, sim, id } = playWithController(t, 'steamDeck')
    input.playHaptic(id, { side: 'left', intensity: 2, gainDb: -6 })
    input.playHapticPulse(id, { side: 'right', onMicroseconds: 500, count: 20 })
    const { lastHaptic, lastLeftPulse, lastRightPulse } = sim.getControllerOutput(id)
    assert.deepEqual(lastHaptic, { side: 'left', intensity: 2, gainDb: -6 })
    assert.deepEqual(
      [lastLeftPulse, lastRightPulse],
      [null, { onMicroseconds: 500, offMicroseconds: 500, count: 20 }],
    )
  })

  test("a DualSense's light and triggers", (t) => {
    const { input, sim, id } = playWithController(t, 'ps5')
    const output = () => sim.getControllerOutput(id)
    input.setLedColor(id, { red: 1, green: 2, blue: 255 })
    assert.deepEqual(output().led, { red: 1, green: 2, blue: 255 })
    input.setLedColor(id, null)
    assert.equal(output().led, null)

    input.setTriggerEffects(id, { right: { mode: 'weapon', start: 2, end: 6, strength: 8 } })
    input.setTriggerEffects(id, { left: { mode: 'feedback', start: 1, strength: 3 } })
    assert.deepEqual(output().rightTriggerEffect, { mode: 'weapon', parameters: [2, 6, 8] })
    assert.deepEqual(output().leftTriggerEffect, { mode: 'feedback', parameters: [1, 3] })
    input.setTriggerEffects(id, { right: { mode: 'off' } })
    assert.equal(output().rightTriggerEffect, null)
    for (const [left, message] of [
      [{ mode: 'weapon', start: 4, end: 4, strength: 1 }, /left\.end must be from 5 to 8/],
      [{ mode: 'vibration', start: 0, strength: 1 }, /left\.frequency/],
      [{ mode: 'multiFeedback', strengths: [1] }, /ten numbers/],
    ]) {
      assert.throws(
        () => input.setTriggerEffects(id, { left }),
        failure('InvalidArgument', message),
      )
    }
  })
})
