import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { toGamepad } from 'steamworks-napi'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { manifest, playWithController } from '../support/input.mjs'

const IDLE = { down: false, pressed: false, released: false }
const PRESSED = { down: true, pressed: true, released: false }
const HELD = { down: true, pressed: false, released: false }
const RELEASED = { down: false, pressed: false, released: true }
const CENTRE = { x: 0, y: 0 }

test('two controllers: sets, layers, presses, releases and unplugging', async (t) => {
  const { steam, sim } = play(t)
  const { input } = steam
  const [connected, disconnected] = [record(input, 'connected'), record(input, 'disconnected')]
  input.init({ manifest, digital: ['jump', 'select', 'zoom'], analog: ['move'] })
  assert.deepEqual(input.poll(), [])

  const [one, two] = [
    sim.connectController({ type: 'ps5' }),
    sim.connectController({ type: 'switchPro' }),
  ]
  const state = (id, type, digital, move = CENTRE) => ({
    id,
    type,
    digital: { jump: IDLE, select: IDLE, zoom: IDLE, ...digital },
    analog: { move },
  })
  const first = (...rest) => state(one, 'ps5', ...rest)
  const second = (...rest) => state(two, 'switchPro', ...rest)
  assert.deepEqual(input.poll(), [first(), second()])

  for (const id of [one, two])
    for (const action of ['jump', 'select', 'zoom']) sim.pressAction(id, action)
  sim.moveAction(two, 'move', { x: -1, y: 0.5 })
  assert.deepEqual(input.poll(), [
    first({ jump: PRESSED }),
    second({ jump: PRESSED }, { x: -1, y: 0.5 }),
  ])

  input.activateLayer('Aiming', one)
  input.activateSet('Menu', two)
  assert.deepEqual(input.poll(), [
    first({ jump: HELD, zoom: PRESSED }),
    second({ jump: RELEASED, select: PRESSED }),
  ])
  assert.deepEqual([input.getActiveSet(one), input.getActiveSet(two)], ['Walking', 'Menu'])

  sim.releaseAction(one, 'jump')
  input.deactivateLayer('Aiming', one)
  assert.deepEqual(input.poll(), [
    first({ jump: RELEASED, zoom: RELEASED }),
    second({ select: HELD }),
  ])

  sim.disconnectController(one)
  assert.deepEqual(input.poll(), [second({ select: HELD })])
  await roundTrip(steam)
  assert.deepEqual(
    connected.map(({ id }) => id),
    [one, two],
  )
  assert.deepEqual(disconnected, [{ id: one }])
})

describe('starting', () => {
  test('nothing works before init or after shutdown, and init works again', (t) => {
    const { steam, sim } = play(t)
    const off = failure('InvalidState', /input\.init/)
    assert.throws(() => steam.input.poll(), off)
    const id = sim.connectController()
    steam.input.init({ manifest, digital: ['jump'], analog: [] })
    assert.deepEqual(steam.input.poll(), [
      { id, type: 'xboxOne', digital: { jump: IDLE }, analog: {} },
    ])
    steam.input.shutdown()
    assert.throws(() => steam.input.rumble(id), off)
    steam.input.init({ digital: ['fire'] })
    assert.deepEqual(steam.input.poll()[0].digital, { fire: IDLE })
  })

  test('a manifest alone polls all of its actions', (t) => {
    const [{ digital, analog }] = playWithController(t).input.poll()
    assert.deepEqual(Object.keys(digital), ['jump', 'fire', 'pause', 'select', 'zoom', 'dive'])
    assert.deepEqual(Object.keys(analog), ['throttle', 'move', 'look'])
  })

  test('handles are 0 until the first controller comes, and that is not kept', (t) => {
    const { steam, sim } = play(t, { app: { actionManifest: manifest } })
    steam.input.init({ digital: ['select'] })
    steam.input.activateSet('Menu')
    assert.deepEqual(steam.input.poll(), [])
    assert.equal(steam.input.getActionTitle('select'), null)
    sim.pressAction(sim.connectController(), 'select')
    assert.deepEqual(steam.input.poll()[0].digital, { select: PRESSED })
  })

  test('a game that never polls still hears of controllers', async (t) => {
    const { steam, sim } = play(t)
    steam.input.init()
    const id = sim.connectController({ type: 'ps4' })
    assert.deepEqual(await once(steam.input, 'connected'), [{ id, type: 'ps4' }])
  })
})

describe('a name that the manifest lacks', () => {
  test('is an error at once if the game gives the manifest', (t) => {
    const { input, sim, id } = playWithController(t)
    assert.throws(
      () => input.init({ manifest, digital: ['jmup'] }),
      failure('NotFound', /digital action 'jmup'/),
    )
    assert.throws(
      () => input.init({ manifest, analog: ['jump'] }),
      failure('NotFound', /analog action 'jump'/),
    )
    assert.throws(() => input.activateSet('Aiming'), failure('NotFound', /action set 'Aiming'/))
    assert.throws(() => input.activateLayer('Flying'), failure('NotFound', /action layer 'Flying'/))
    assert.throws(() => input.getOrigins(id, 'fly'), failure('NotFound', /action 'fly'/))
    assert.throws(() => sim.pressAction(id, 'move'), failure('NotFound', /digital action 'move'/))
    assert.deepEqual(input.poll()[0].digital.jump, IDLE)
  })

  test('is an error of one poll if only Steam has the manifest', (t) => {
    const { steam, sim } = play(t, { app: { actionManifest: manifest } })
    steam.input.init({ digital: ['jmup', 'fire'], analog: ['mvoe'] })
    steam.input.activateSet('Mneu')
    sim.pressAction(sim.connectController(), 'fire')
    assert.throws(() => steam.input.poll(), failure('NotFound', /'jmup'.*'mvoe'/))
    assert.throws(() => steam.input.poll(), failure('NotFound', /'Mneu'/))
    assert.deepEqual(steam.input.poll()[0].digital, { jmup: IDLE, fire: PRESSED })
    assert.throws(() => steam.input.init({ digital: ['typo'] }), failure('NotFound', /'typo'/))
  })
})

describe('sets and layers', () => {
  test('layers stack in order, and only a new set clears them', (t) => {
    const { input, id } = playWithController(t)
    for (const layer of ['Swimming', 'Aiming', 'Swimming']) input.activateLayer(layer)
    input.activateSet('Walking')
    assert.deepEqual(input.getActiveLayers(id), ['Swimming', 'Aiming'])
    input.deactivateAllLayers(id)
    assert.deepEqual(input.getActiveLayers(id), [])
    input.activateLayer('Aiming')
    input.activateSet('Menu')
    assert.deepEqual(input.getActiveLayers(id), [])
  })

  test('a set that did not stick is sent again when a layout loads', async (t) => {
    const { steam, input, sim, id } = playWithController(t)
    await roundTrip(steam)
    input.poll()
    sim.failNextCall('refused', { only: 'ActivateActionSet' })
    input.activateSet('Menu')
    input.poll()
    assert.equal(input.getActiveSet(id), 'Walking')
    sim.bindAction(id, 'select', ['XBoxOne_A'])
    await once(input, 'configurationLoaded')
    input.poll()
    assert.equal(input.getActiveSet(id), 'Menu')
  })

  test('a newcomer gets what all have, and one that returns what it had', (t) => {
    const { input, sim, id } = playWithController(t)
    input.activateLayer('Aiming')
    input.activateSet('Menu', id)
    sim.disconnectController(id)
    input.poll()
    const newcomer = sim.connectController()
    sim.connectController({ id })
    input.poll()
    assert.deepEqual([input.getActiveSet(id), input.getActiveLayers(id)], ['Menu', []])
    assert.deepEqual(
      [input.getActiveSet(newcomer), input.getActiveLayers(newcomer)],
      ['Walking', ['Aiming']],
    )
  })
})

test('a trigger holds its place, and a mouse action gives its movement once', (t) => {
  const { input, sim, id } = playWithController(t)
  sim.moveAction(id, 'throttle', { x: 0.25 })
  sim.moveAction(id, 'look', { x: 10, y: -3 })
  input.getControllers()
  sim.moveAction(id, 'look', { x: 5 })
  assert.deepEqual(input.poll()[0].analog, {
    throttle: { x: 0.25, y: 0 },
    move: CENTRE,
    look: { x: 15, y: -3 },
  })
  sim.moveAction(id, 'look', { x: 5 })
  input.stopMomentum(id, 'look')
  assert.deepEqual(input.poll()[0].analog, {
    throttle: { x: 0.25, y: 0 },
    move: CENTRE,
    look: CENTRE,
  })
})

test('what is known of a controller', (t) => {
  const { input, sim, id } = playWithController(t, 'ps5')
  const remote = sim.connectController({ type: 'mobileTouch', remotePlaySessionId: 4 })
  sim.setGamepadIndex(id, 2)
  const bindingRevision = { major: 3, minor: 7 }
  const controllers = input.getControllers()
  assert.deepEqual(controllers, [
    { id, type: 'ps5', gamepadIndex: 2, remotePlaySessionId: null, bindingRevision },
    {
      id: remote,
      type: 'mobileTouch',
      gamepadIndex: null,
      remotePlaySessionId: 4,
      bindingRevision,
    },
  ])
  assert.deepEqual(
    [input.getControllerForGamepad(2), input.getControllerForGamepad(0)],
    [controllers[0], null],
  )
  assert.deepEqual(input.getEnabledTypes(), {
    playstation: true,
    xbox: true,
    generic: true,
    switch: true,
  })

  const motion = {
    rotation: { x: 0.5, y: -0.5, z: 0.25, w: 0.75 },
    acceleration: { x: 1, y: -32767, z: 3 },
    angularVelocity: { x: 4, y: 5, z: 32767 },
  }
  sim.setMotion(id, motion)
  assert.deepEqual(input.getMotion(id), motion)
  assert.equal(input.getMotion('1'), null)
})

test("toGamepad follows the browser's standard mapping", (t) => {
  const { input, sim, id } = playWithController(t)
  sim.pressAction(id, 'jump')
  sim.pressAction(id, 'pause')
  sim.moveAction(id, 'throttle', { x: 0.5 })
  sim.moveAction(id, 'move', { x: 0.25, y: 1 })
  const actions = {
    a: 'jump',
    b: 'fire',
    x: 'unpolled',
    menu: 'pause',
    rightTrigger: 'throttle',
    leftStick: 'move',
  }
  const { axes, buttons, index, mapping } = toGamepad(input.poll()[0], actions, { index: 1 })
  assert.deepEqual([index, mapping, axes], [1, 'standard', [0.25, -1, 0, 0]])
  assert.deepEqual(
    buttons.map(({ value }) => value),
    [1, 0, 0, 0, 0, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 0, 0, 0],
  )
  assert.deepEqual([buttons[7].pressed, buttons[1].pressed], [true, false])
})

describe('actions that are named at run time', () => {
  test('are read one at a time', (t) => {
    const { steam, sim } = play(t, { app: { actionManifest: manifest } })
    const { input } = steam
    const id = sim.connectController()
    input.init()
    input.activateSet('Walking')
    const read = () => [input.isActionDown(id, 'jump'), input.getActionVector(id, 'move')]
    assert.deepEqual(read(), [false, CENTRE])
    sim.pressAction(id, 'jump')
    sim.moveAction(id, 'move', { x: 0.5, y: -1 })
    assert.deepEqual(read(), [true, { x: 0.5, y: -1 }])
    assert.throws(() => input.isActionDown(id, 'move'), failure('NotFound', /digital action/))
    sim.disconnectController(id)
    assert.deepEqual(read(), [false, CENTRE])
  })

  test('a poll that has no names warns once, unless the game asked for none', (t) => {
    const { steam, sim } = play(t, { app: { actionManifest: manifest } })
    const warn = t.mock.method(process, 'emitWarning', () => {})
    const codes = () => warn.mock.calls.map((call) => call.arguments[1].code)
    sim.connectController()
    steam.input.init({ digital: [] })
    steam.input.poll()
    assert.deepEqual(codes(), [])
    for (let round = 0; round < 2; round++) {
      steam.input.init()
      steam.input.poll()
    }
    assert.deepEqual(codes(), ['NoActionsNamed'])
  })
})
