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
  t.after(async () => {
    if (game.exitCode !== 0)
      console.log(told('counts').at(-1), await tool('xwininfo', '-root', '-tree'))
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
  await becomes(() => told('char').map(({ keyCode }) => keyCode), ['H', 'i', '!'])
  assert.deepEqual(told('keyDown').find(({ keyCode }) => keyCode === 'h').modifiers, ['shift'])

  await xdotool('key', 'F2')
  await becomes(() => corners(id), [...COLOURS.slice(0, 3), '123456'])
  await xdotool('key', 'F11')
  await becomes(() => told('resize').at(-1), { type: 'resize', ...SCREEN })
  await becomes(() => corners(id), COLOURS)
  await xdotool('key', 'alt+F4')
  await becomes(() => game.exitCode, 0)
})
