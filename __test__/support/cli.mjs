import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { root } from '../../scripts/project.mjs'
import { temporaryFolder } from './game.mjs'
import { cli, startProgram } from './processes.mjs'
import { needsPython, python } from './tools.mjs'

export const needsPosix = {
  skip: process.platform === 'win32' && 'Windows has no signals or links to test with',
}
export const needsTerminal = { skip: needsPosix.skip || needsPython.skip }

/** Runs a program on a pseudo-terminal, and types the second argument once the first has been shown. */
const TERMINAL = `
import os, pty, sys
cue, keys, *command = sys.argv[1:]
pid, terminal = pty.fork()
if pid == 0: os.execv(command[0], command)
shown = b''
while True:
    try: part = os.read(terminal, 4096)
    except OSError: break
    if not part: break
    shown += part
    if cue and cue.encode() in shown:
        os.write(terminal, keys.encode())
        cue = ''
sys.stdout.buffer.write(shown)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`

/** A developer's folder with a simulated world in it, and the command run there. */
export function desk(t) {
  const cwd = temporaryFolder(t)
  const dir = join(cwd, 'world')
  const quiet = {
    CI: undefined,
    NO_COLOR: undefined,
    FORCE_COLOR: undefined,
    TERM: 'xterm-256color',
  }
  const baseEnv = {
    ...quiet,
    HOME: cwd,
    STEAM_PUBLISHER_KEY: undefined,
    STEAM_WEB_API_URL: undefined,
  }
  const path = (name) => join(cwd, name)

  function write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true })
      writeFileSync(path(name), content.constructor === Object ? JSON.stringify(content) : content)
    }
  }

  /**
   * With `rig`, the process is put on the simulator before the command starts, and the command takes that for the
   * Steam client. `rig` is sent as text, and gets the simulator and `require`.
   */
  function start(args, { rig, app, terminal, env, simulated = !rig } = {}) {
    const code = `const require_ = require('node:module').createRequire(${JSON.stringify(cli)})
      const sim = require_(${JSON.stringify(join(root, 'dist', 'simulator'))}).simulate(${JSON.stringify({ dir, app })})
      process.env.SteamAppId = '480'
      ;(${rig})(sim, require_)`
    if (rig) write({ 'rig.cjs': code })
    const words = [
      ...(rig ? ['-r', path('rig.cjs')] : []),
      cli,
      ...args,
      ...(simulated ? ['--simulate', '--dir', dir] : []),
    ]
    const options = { cwd, env: { ...baseEnv, ...env }, timeout: 60_000 }
    if (!terminal) return startProgram(process.execPath, words, options)
    return startProgram(
      python,
      ['-c', TERMINAL, terminal.cue ?? '', terminal.keys ?? '', process.execPath, ...words],
      options,
    )
  }
  const run = (args, options) => start(args, options).ended

  return {
    dir,
    path,
    write,
    start,
    run,
    read: (name) => readFileSync(path(name), 'utf8'),
    /** Every file below a folder, as Latin-1. */
    readFolder(name) {
      const files = readdirSync(path(name), { recursive: true }).filter((it) =>
        statSync(join(path(name), it)).isFile(),
      )
      return Object.fromEntries(
        files.map((it) => [it.replaceAll('\\', '/'), readFileSync(join(path(name), it), 'latin1')]),
      )
    },
    /** The data of a command that must succeed. */
    async json(args, options) {
      const { status, stdout, stderr } = await run([...args, '--json'], options)
      assert.equal(status, 0, stderr)
      return JSON.parse(stdout)
    },
    async fails(args, message, { status: expected = 1, ...options } = {}) {
      const { status, stdout, stderr } = await run(args, options)
      assert.match(stderr, message)
      assert.doesNotMatch(stderr, /^\s+at |Internal/m)
      assert.deepEqual([status, stdout], [expected, ''])
      return stderr
    },
    /** Runs `work` as the same player's game. */
    async inGame(work, app) {
      const sim = simulate({ dir, app })
      const steam = init({ appId: app?.appId ?? 480 })
      try {
        return await work(steam, sim)
      } finally {
        steam.shutdown()
        sim.close()
      }
    },
  }
}
