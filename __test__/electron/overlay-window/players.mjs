// Opens the same page in an ordinary window and in the game window, for tests that compare what it sees.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { BrowserWindow, app } from 'electron'
import { createGameWindow } from 'steamworks-napi/electron'
import { becomes, findWindow, xdotool } from '../../../scripts/harness/desktop.mjs'
import { play } from '../../support/game.mjs'

const SIZE = { width: 300, height: 200 }
export const SCALE = Number(app.commandLine.getSwitchValue('force-device-scale-factor') || 1)

async function drive(window, act) {
  await window.loadFile(join(import.meta.dirname, 'parity.html'))
  // That it is found shows that the page's title has reached the window.
  const id = await findWindow('Parity')
  const read = (expression) => window.webContents.executeJavaScript(expression)
  await xdotool('windowactivate', '--sync', id)
  await becomes(() => read('document.hasFocus()'))
  const player = {
    window,
    id,
    read,
    /** In the page's own pixels. */
    async moveTo(x, y) {
      await becomes(async () => {
        for (const nudge of [2, 0])
          await xdotool('mousemove', '--window', id, (x + nudge) * SCALE, y * SCALE)
        return read('pointer.at')
      }, `${x},${y}`)
    },
    /** Returns what the page has written down, once all input so far has reached it. */
    async take() {
      await xdotool('key', 'F9')
      await becomes(() => read("seen.some((line) => line.startsWith('keyup F9'))"))
      return (await read('seen.splice(0)')).filter((line) => !line.includes('F9'))
    },
  }
  try {
    return await act(player)
  } catch (error) {
    const kind = window.webContents.isOffscreen() ? 'the game window' : 'the ordinary window'
    throw new Error(`In ${kind}: ${error.stack}`, { cause: error })
  } finally {
    window.destroy()
    await becomes(() => xdotool('search', '--name', '^Parity$'), '')
  }
}

/** Plays `act` in both windows, and asserts that it returns the same. Returns that. */
export async function compare(t, act) {
  await app.whenReady()
  const { steam } = play(t)
  const ordinary = new BrowserWindow({ ...SIZE, useContentSize: true })
  ordinary.removeMenu()
  const expected = await drive(ordinary, act)
  const found = await drive(createGameWindow(steam, SIZE).browserWindow, act)
  assert.deepEqual(found, expected)
  return found
}

/** Runs `act` on a game window alone. */
export async function playGameWindow(t, act) {
  await app.whenReady()
  return drive(createGameWindow(play(t).steam, SIZE).browserWindow, act)
}
