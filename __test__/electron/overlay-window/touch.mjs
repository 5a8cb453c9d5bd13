// Runs on an X server with a touch screen.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { becomes, locate } from '../../../scripts/harness/desktop.mjs'
import { connectTouchScreen } from '../../../scripts/harness/touch-screen.mjs'
import { compare } from './players.mjs'

test('a tap, a drag and a second finger reach the page as in an ordinary window', async (t) => {
  const screen = await connectTouchScreen()
  t.after(screen.close)
  const events = await compare(t, async (player) => {
    const corner = await locate(player.id)
    async function touch(phase, finger, x, y, isSeen) {
      await player.read('count = seen.length')
      screen.touch(phase, finger, corner.x + x, corner.y + y)
      await becomes(() => player.read(isSeen ?? 'seen.length > count'))
    }
    await touch('begin', 1, 200, 150)
    await touch('end', 1, 200, 150, "seen.some((line) => line.startsWith('click'))")
    await touch('begin', 2, 100, 150)
    await touch('update', 2, 140, 170, "pointer.at === '140,170'")
    await touch('begin', 3, 250, 100)
    await touch('end', 2, 140, 170)
    await touch('end', 3, 250, 100)
    return (await player.take()).filter((line) => /^(touch|click)/.test(line))
  })
  assert.ok(events.includes('touchstart 250,100 of 2'))
})
