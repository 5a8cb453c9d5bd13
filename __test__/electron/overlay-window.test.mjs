import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { root } from '../../scripts/project.mjs'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { needsDesktop } from '../support/tools.mjs'

// An opaque box in a colour that no page has.
const MANGOHUD_CONFIG =
  'background_color=FF00FF,background_alpha=1,gpu_stats=0,cpu_stats=0,frame_timing=0,offset_x=10,offset_y=10'

/** In a process of its own, since a hook has to be preloaded. */
async function runSuite(t, name, { hook = [], compositor = true } = {}) {
  t.after(await startDesktop({ compositor }))
  const [command, ...args] = [
    ...hook,
    process.execPath,
    '--test-reporter=spec',
    join(root, '__test__', 'electron', 'overlay-window', name),
  ]
  const { NODE_TEST_CONTEXT: _, ...env } = process.env
  const child = spawn(command, args, { env: { ...env, MANGOHUD_CONFIG }, signal: t.signal })
  const [output, errors, end] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ])
  assert.deepEqual(end, [0, null], output + errors)
  for (const line of output.match(/✔.*/g)) t.diagnostic(line)
}

test('attachOverlay, with MangoHud', needsDesktop, (t) =>
  runSuite(t, 'attached.mjs', { hook: ['mangohud'] }),
)
test('createGameWindow, with MangoHud', needsDesktop, (t) =>
  runSuite(t, 'game-window.mjs', { hook: ['mangohud'] }),
)
test('faults and leaks', needsDesktop, (t) => runSuite(t, 'faults.mjs'))
test('a desktop with no compositor', needsDesktop, (t) =>
  runSuite(t, 'bare-desktop.mjs', { compositor: false }),
)
