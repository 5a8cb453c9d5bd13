// At each scale, the game window has the sizes of an ordinary one, and shows the page pixel for pixel.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SCREEN, becomes, locate, screenshot, xdotool } from '../../../scripts/harness/desktop.mjs'
import { SCALE, compare } from './players.mjs'

/** Whether a row of the window has the page's stripes, with no mixed colour. Its last two pixels may be cut off. */
async function isSharp(id) {
  const [{ x, y, width, height }, pixel] = [await locate(id), screenshot()]
  const row = Array.from({ length: width - 2 }, (_, column) => pixel(x + column, y + height - 20))
  return row.every((colour, column) => colour === (column % 2 ? '0000ff' : 'ff0000'))
}

test(`at scale ${SCALE}, in a window and in the page's full screen`, async (t) => {
  const sizes = await compare(t, async (player) => {
    const measure = () =>
      player.read('[innerWidth, innerHeight, devicePixelRatio, screen.width, screen.height]')
    await becomes(() => isSharp(player.id))
    // At a fractional scale, an ordinary window's height is a pixel or two off what was asked for.
    const windowed = (await measure()).toSpliced(1, 1)
    await player.moveTo(30, 100)
    await xdotool('click', 1)
    await becomes(() => locate(player.id), { x: 0, y: 0, ...SCREEN })
    await becomes(() => player.read('innerWidth >= screen.width && innerHeight >= screen.height'))
    await becomes(() => isSharp(player.id))
    const full = await measure()
    await xdotool('key', 'Escape')
    await becomes(async () => (await locate(player.id)).width < SCREEN.width)
    await becomes(() => player.read('document.fullscreenElement'), null)
    await becomes(() => isSharp(player.id))
    return { windowed, full }
  })
  assert.deepEqual(sizes.windowed.slice(0, 2), [300, SCALE])
})
