import assert from 'node:assert/strict'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

test('sessions, their devices and avatars', async (t) => {
  const { steam, sim } = play(t)
  const { remotePlay } = steam
  const device = { deviceName: '居間', formFactor: 'tv', resolution: { width: 3840, height: 2160 } }
  const [own, guest] = [
    sim.startRemoteSession({ user: 'alice', ...device }),
    sim.startRemoteSession(),
  ]
  const [first, second] = remotePlay.getSessions()
  assert.deepEqual(first, {
    sessionId: own,
    steamId: sim.steamId,
    guestId: null,
    together: false,
    ...device,
  })
  assert.deepEqual(
    [second.steamId, second.guestId > 0, second.together, second.resolution],
    [null, true, true, null],
  )
  for (const [size, pixels] of Object.entries({ small: 32, medium: 64, large: 184 })) {
    assert.equal((await remotePlay.getAvatar(guest, { size })).width, pixels)
  }
  sim.endRemoteSession(guest)
  assert.deepEqual(remotePlay.getSessions(), [first])
  assert.equal(await remotePlay.getAvatar(guest), null)
})

test('invitations', async (t) => {
  const { steam, sim } = play(t)
  const { remotePlay } = steam
  const bob = sim.addUser('bob')
  remotePlay.invite(bob)
  assert.throws(() => remotePlay.invite(sim.addUser('eve', { friend: false })), failure('Refused'))
  assert.deepEqual(sim.getRemotePlay().invited, [bob])
  assert.equal(
    new Set(await Promise.all([remotePlay.createGuestLink(), remotePlay.createGuestLink()])).size,
    2,
  )
  remotePlay.showPanel()
  assert.deepEqual(sim.getOverlay().showing, { page: 'remotePlayPanel' })
})

test('a game that is not set up for it is told so', async (t) => {
  const { remotePlay } = play(t, { app: { remotePlayTogether: false } }).steam
  const refused = failure('Refused', /Steamworks/)
  await assert.rejects(remotePlay.createGuestLink(), refused)
  assert.throws(() => remotePlay.showPanel(), refused)
  assert.throws(() => remotePlay.setDirectInput(true), refused)
})

test('direct input arrives whole and in order', (t) => {
  const { steam, sim } = play(t)
  const { remotePlay } = steam
  const sessionId = sim.startRemoteSession({ user: 'bob' })
  remotePlay.setDirectInput(true)
  sim.sendRemoteInput(sessionId, { type: 'mouseDown', button: 'middle' })
  sim.sendRemoteInput(sessionId, { type: 'wheel', direction: 'left', amount: 0.5 })
  sim.sendRemoteInput(sessionId, {
    type: 'keyUp',
    scancode: 4,
    character: 'Ä',
    modifiers: ['shift', 'numLock'],
  })
  const bare = { sessionId, motion: null, button: null, wheel: null, key: null }
  const modifiers = {
    shift: true,
    control: false,
    alt: false,
    meta: false,
    numLock: true,
    capsLock: false,
  }
  assert.deepEqual(remotePlay.readInput(), [
    { ...bare, type: 'mouseDown', button: 'middle' },
    { ...bare, type: 'wheel', wheel: { direction: 'left', amount: 0.5 } },
    { ...bare, type: 'keyUp', key: { scancode: 4, character: 'Ä', ...modifiers } },
  ])

  const motions = Array.from({ length: 200 }, (_, deltaX) => ({
    x: null,
    y: null,
    deltaX,
    deltaY: -1,
  }))
  for (const motion of motions) sim.sendRemoteInput(sessionId, { type: 'mouseMove', ...motion })
  assert.deepEqual(
    remotePlay.readInput().map(({ motion }) => motion),
    motions,
  )
  remotePlay.setDirectInput(false)
  assert.throws(() => remotePlay.readInput(), failure('InvalidState', /setDirectInput/))
})

test("a guest's cursor", (t) => {
  const { steam, sim } = play(t)
  const { remotePlay } = steam
  const [session, image] = [sim.startRemoteSession(), { width: 4, height: 2, hotX: 3, hotY: 1 }]
  remotePlay.setDirectInput(true)
  remotePlay.setCursor(session, remotePlay.createCursor({ ...image, pixels: new Uint8Array(32) }))
  remotePlay.setCursorVisible(session, true)
  remotePlay.setCursorPosition(session, 0.25, 1)
  assert.deepEqual(sim.getRemotePlay().cursors[session], {
    visible: true,
    position: { x: 0.25, y: 1 },
    image,
  })
  const short = { ...image, pixels: new Uint8Array(31) }
  assert.throws(() => remotePlay.createCursor(short), failure('InvalidArgument', /32 bytes/))
})
