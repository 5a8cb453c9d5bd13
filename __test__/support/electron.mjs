// Starts real Electron, on a desktop of the test's own.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { electronBinary, electronFlags } from '../../scripts/harness/programs.mjs'
import { root } from '../../scripts/project.mjs'
import { temporaryFolder } from './game.mjs'
import { startProgram } from './processes.mjs'

const isLinux = process.platform === 'linux'
/** Longer than any suite takes, with one wait that fails. */
const HANG_MS = 100_000

/** Runs a main script on the current display. `hook` is a command to put before Electron, such as `mangohud`. */
export function startElectron(t, script, { hook = [], args = [], env = {} } = {}) {
  const flags = [
    ...electronFlags,
    ...(isLinux ? ['--ozone-platform=x11'] : []),
    `--user-data-dir=${temporaryFolder(t)}`,
  ]
  const [command, ...rest] = [...hook, electronBinary, script, ...flags, ...args]
  const started = startProgram(command, rest, {
    env: { ...env, NODE_TEST_CONTEXT: undefined },
    timeout: HANG_MS,
  })
  t.after(() => started.child.kill('SIGKILL'))
  return started
}

/** Chromium writes dozens of these on a desktop without D-Bus. */
const DBUS_COMPLAINT = /^.*ERROR:dbus.*\n/gm

/**
 * Runs a file of `node:test` tests in Electron's main process, and fails if any of them does.
 * `suite` is a path from `__test__/electron/`.
 */
export async function runInElectron(t, suite, { compositor, touchScreen, env, ...options } = {}) {
  if (isLinux) t.after(await startDesktop({ compositor, touchScreen }))
  const main = join(root, '__test__', 'support', 'electron-main.mjs')
  const SUITE = join(root, '__test__', 'electron', suite)
  const run = () => startElectron(t, main, { ...options, env: { ...env, SUITE } }).ended
  let outcome = await run()
  // On a busy machine, Electron 36 has hung without its GPU process once in some hundred starts. The cause is unknown.
  if (outcome.signal === 'SIGKILL' && !/[✔✖]/.test(outcome.stdout)) {
    t.diagnostic(`Electron hung before its first result, and is started again.\n${outcome.stderr}`)
    outcome = await run()
  }
  const { status, signal, stdout, stderr } = outcome
  assert.equal(signal ?? status, 0, stdout + stderr.replaceAll(DBUS_COMPLAINT, ''))
  assert.match(stdout, /✔/, 'no test ran')
  for (const line of stdout.match(/✔.*/g)) t.diagnostic(line)
}
