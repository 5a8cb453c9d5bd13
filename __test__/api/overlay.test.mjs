import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'

const ID = '109775241058543777'

test("every page opens, by the names in Valve's header", (t) => {
  const { steam, sim } = play(t)
  const shows = (method, args, page) => {
    steam.overlay[method](...args)
    assert.deepEqual(sim.getOverlay().showing, page)
  }
  for (const dialog of [
    'Friends',
    'Community',
    'Players',
    'Settings',
    'OfficialGameGroup',
    'Stats',
    'Achievements',
  ]) {
    shows('open', [dialog[0].toLowerCase() + dialog.slice(1)], { page: 'dialog', dialog })
  }
  shows('openChatRoom', [12n], { page: 'dialog', dialog: 'chatroomgroup/12' })
  shows('openUser', [ID], { page: 'user', dialog: 'steamid', steamId: ID })
  for (const [ours, dialog] of Object.entries({
    chat: 'chat',
    trade: 'jointrade',
    stats: 'stats',
    achievements: 'achievements',
    addFriend: 'friendadd',
    removeFriend: 'friendremove',
    acceptFriendRequest: 'friendrequestaccept',
    ignoreFriendRequest: 'friendrequestignore',
  })) {
    shows('openUser', [ID, ours], { page: 'user', dialog, steamId: ID })
  }
  shows('openWebPage', ['https://a.invalid/', { modal: true }], {
    page: 'web',
    url: 'https://a.invalid/',
    modal: true,
  })
  shows('openStore', [], { page: 'store', appId: 480, addToCart: false })
  shows('openStore', [1001, { addToCart: true }], { page: 'store', appId: 1001, addToCart: true })
  shows('openLobbyInvite', [ID], { page: 'lobbyInvite', lobbyId: ID })
  shows('openGameInvite', ['+join 7'], { page: 'gameInvite', connect: '+join 7' })
  shows('openRemotePlayInvite', [], { page: 'remotePlayInvite', lobbyId: null })
  for (const url of ['a.invalid', 'file:///save.bin', 'steam://run/480']) {
    assert.throws(() => steam.overlay.openWebPage(url), failure('InvalidArgument', /https:/))
  }
})

test('it opens, needs frames and closes', async (t) => {
  const { steam, sim } = play(t)
  const { overlay } = steam
  const status = () => [overlay.isEnabled(), overlay.isActive(), overlay.needsPresent()]
  assert.deepEqual(status(), [true, false, false])
  overlay.open()
  assert.deepEqual(await once(overlay, 'activated'), [{ active: true, userInitiated: false }])
  assert.deepEqual(status(), [true, true, true])
  sim.setOverlayActive(false)
  assert.deepEqual(await once(overlay, 'activated'), [{ active: false, userInitiated: true }])

  sim.setOverlayEnabled(false)
  overlay.open('friends')
  await roundTrip(steam)
  assert.deepEqual(status(), [false, false, false])
})

test('only a modal page reports a registered scheme', async (t) => {
  const { steam, sim } = play(t)
  const seen = record(steam.overlay, 'navigated')
  assert.throws(() => steam.overlay.registerProtocol('game://'), failure('Refused', /bare scheme/))
  steam.overlay.registerProtocol('game')
  for (const modal of [false, true]) {
    steam.overlay.openWebPage('https://a.invalid/', { modal })
    sim.navigateOverlay(`game://${modal}`)
  }
  await roundTrip(steam)
  assert.deepEqual(seen, [{ url: 'game://true' }])
})

test('the place of notifications', (t) => {
  const { steam, sim } = play(t)
  steam.overlay.setNotificationPosition('topRight', { x: 8, y: 40 })
  assert.deepEqual(sim.getOverlay().notifications, { corner: 'topRight', x: 8, y: 40 })
})
