// Runs on a desktop with no compositor.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BrowserWindow, app } from 'electron'
import { attachOverlay, createGameWindow } from 'steamworks-napi/electron'
import { becomes, corners, findWindow } from '../../../scripts/harness/desktop.mjs'
import { play } from '../../support/game.mjs'

test('only the game window works, and the process can end with it open', async (t) => {
  await app.whenReady()
  const { steam } = play(t)
  const { browserWindow } = createGameWindow(steam, { width: 200, height: 100, title: 'Game' })
  await browserWindow.loadURL('data:text/html,<body style="background: %23123456">')
  const id = await findWindow('Game')
  await becomes(() => corners(id), Array(4).fill('123456'))
  assert.equal(attachOverlay(steam, new BrowserWindow()).status.reason, 'noCompositor')
})
