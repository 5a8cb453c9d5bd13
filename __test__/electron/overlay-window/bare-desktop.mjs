// Runs on a desktop with no compositor.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { attachOverlay, createGameWindow } from 'steamworks-napi/electron'
import { becomes, corners, findWindow } from '../../../scripts/harness/desktop.mjs'
import { BareWindow, image } from '../../../scripts/harness/electron-windows.mjs'
import { becomeElectron, electron } from '../../../scripts/harness/electron.mjs'
import { play } from '../../support/game.mjs'

test('only the game window works, and the process can end with it open', async (t) => {
  await becomeElectron({}).whenReady()
  electron.BrowserWindow = BareWindow
  const { steam } = play(t)
  const size = { width: 200, height: 100 }
  const { browserWindow } = createGameWindow(steam, size)
  browserWindow.paint(image(Buffer.alloc(200 * 100 * 4, '563412ff', 'hex'), size))
  const id = await findWindow('Game')
  await becomes(() => corners(id), Array(4).fill('123456'))
  assert.equal(attachOverlay(steam, new BareWindow({}, id)).status.reason, 'noCompositor')
})
