import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from '../../scripts/project.mjs'

export const cli = join(root, 'dist', 'cli', 'index.js')

/** What `demo` prints in a new world. */
export const TOUR =
  /\[x\] Winner.*Games played: 1.*1\. bob +1500.*2\. \w+ +1000 {2}<- you.*\{"level":3,"games":1\}.* create my-game/s

/** Starts a program, and collects what it prints. `user` is `{ uid, gid }`. */
export function startProgram(file, args, { cwd = root, env = {}, timeout = 120_000, user } = {}) {
  const child = spawn(file, args, {
    ...user,
    cwd,
    env: { ...process.env, ...env },
    timeout,
    killSignal: 'SIGKILL',
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }))
  return { child, ended }
}

export const startNode = (args, options) => startProgram(process.execPath, args, options)

/** Runs the `steamworks-napi` command to its end. */
export const runCli = (args, options) => startNode([cli, ...args], options).ended

/**
 * Starts a Node process that runs `main`, which is sent as text and so can use no outer variable.
 * It is passed the package's exports with `simulate`, then `input`.
 */
export function start(main, { input = null, ...options } = {}) {
  const code = `
    const api = { ...require('steamworks-napi'), ...require('steamworks-napi/simulator'), require }
    Promise.resolve((${main})(api, ${JSON.stringify(input)})).then((result) => {
      if (result !== undefined) console.log(JSON.stringify(result))
    })`
  return startNode(['-e', code], options)
}

/** Runs `main` in a process that must end by itself without an error, and gives what it returned. */
export async function inProcess(main, options) {
  const { status, signal, stdout, stderr } = await start(main, options).ended
  assert.equal(status, 0, `${signal ?? ''} ${stderr}`)
  return stdout ? JSON.parse(stdout.trim().split('\n').at(-1)) : undefined
}
