// scripts/test-windows.sh runs this on Linux. It watches and drives the Windows build from outside.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { openSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from '../../../scripts/project.mjs'
import {
  SCREEN,
  becomes,
  clickAt,
  corners,
  findWindow,
  locate,
  screenshot,
  startDesktop,
  tool,
  xdotool,
} from '../../../scripts/harness/desktop.mjs'
import { needsDesktop } from '../../support/tools.mjs'

const COLOURS = ['ff0000', '00ff00', '0000ff', 'ffcc00']

test('the Direct3D 11 window presents frames and reports input', needsDesktop, async (t) => {
  const work = join(root, 'target', 'windows')
  const [log, notes] = [join(work, 'log'), join(work, 'notes')]
  writeFileSync(notes, '')
  const stop = await startDesktop({ compositor: false })
  const output = openSync(log, 'w')
  const args = [
    join(work, 'node.exe'),
    '__test__/electron/overlay-window/wine-game.mjs',
    'target/windows/notes',
  ]
  const game = spawn('wine', args, { cwd: root, stdio: ['ignore', output, output] })
  const told = (kind) =>
    readFileSync(notes, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(({ type }) => type === kind)
  t.after(() => {
    if (game.exitCode !== 0) console.log(told('counts').at(-1))
    game.kill()
    stop()
    process.stdout.write(readFileSync(log))
  })

  const id = await findWindow('Direct3D')
  await becomes(() => corners(id), COLOURS)
  await xdotool('windowactivate', '--sync', id)
  await clickAt(id, 120, 80, 3)
  await becomes(
    () => told('mouseUp').map(({ x, y, button }) => [x, y, button]),
    [[120, 80, 'right']],
  )
  await clickAt(id, 120, 80, 4)
  await becomes(
    () => told('mouseWheel').map(({ x, y, wheelTicksY }) => [x, y, wheelTicksY]),
    [[120, 80, 1]],
  )
  await xdotool('type', 'Hi!')
  await becomes(() => told('char').map(({ text }) => text), ['H', 'i', '!'])
  const SHIFT_BIT = 8
  assert.equal(told('rawKeyDown').find(({ key }) => key === 'H').modifiers, SHIFT_BIT)

  // X11's key codes name positions. Wine takes the layout from the X server.
  const lastKeys = (count) =>
    told('rawKeyDown')
      .slice(-count)
      .map(({ code, key }) => `${code} ${key}`)
  await xdotool('key', 62, 105, 104, 127, 113)
  await becomes(
    () => lastKeys(5),
    [
      'ShiftRight Shift',
      'ControlRight Control',
      'NumpadEnter Enter',
      'Pause Pause',
      'ArrowLeft ArrowLeft',
    ],
  )
  for (const [layout, expected] of Object.entries({
    fr: ['KeyW z', 'Digit1 &'],
    // Wine makes up a scan code for a key whose letter is not in ASCII, so that key has no position.
    ru: [' ц', 'Digit1 1'],
    us: ['KeyW w', 'Digit1 1'],
  })) {
    await tool('setxkbmap', layout)
    await becomes(async () => (await xdotool('key', 25, 10), lastKeys(2)), expected)
  }

  await xdotool('click', 8, 'click', 9)
  await becomes(() => told('mouseReleased').map(({ button }) => button), ['back', 'forward'])

  await xdotool('key', 'F3')
  const travel = () => told('motion').reduce((sum, { y }) => sum + y, 0)
  await becomes(async () => (await xdotool('mousemove_relative', 0, 20), travel() > 600))
  await xdotool('key', 'F4')

  // A frame that misses the window by a pixel is not stretched.
  await xdotool('key', 'F5')
  await becomes(async () => {
    const [{ x, y }, pixel] = [await locate(id), screenshot()]
    return [0, 1, 200, 201, 398, 399].map((column) => pixel(x + column, y + 100))
  }, ['ff0000', '0000ff', 'ff0000', '0000ff', 'ff0000', '0000ff'])
  await xdotool('windowsize', '--sync', id, 420, 320)
  await becomes(() => corners(id), COLOURS)

  await xdotool('windowminimize', '--sync', id)
  await becomes(() => told('hide').length, 1)
  await xdotool('windowactivate', '--sync', id)
  await becomes(() => told('show').length, 1)

  await xdotool('key', 'F2')
  await becomes(() => corners(id), [...COLOURS.slice(0, 3), '123456'])
  await xdotool('key', 'F11')
  await becomes(() => told('resize').at(-1), { type: 'resize', ...SCREEN })
  await becomes(() => corners(id), COLOURS)
  await xdotool('key', 'alt+F4')
  await becomes(() => game.exitCode, 0)
})
