// Compares this package with two other bindings on one instantly answering library, then runs it at scale, in
// Electron and as the nest server. Linux only. A flag such as --scale chooses one part.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { compileLibrary } from '../scripts/harness/stand-in.mjs'
import { installCopy } from '../scripts/harness/install-copy.mjs'
import { installDependencies, root, run, steamLibrary } from '../scripts/project.mjs'
import { median, printHead, printRow, quantile, show, showSpread } from './report.mjs'

const here = join(root, 'bench')
const library = join(root, 'target', 'bench', steamLibrary)
const NAMES = ['steamworks-napi', 'steamworks.js', 'steamworks-ffi-node']
const ROUNDS = 21
const JOBS = {
  instant: 'An awaited call that is answered at once (ms)',
  slow: 'Added to an answer that takes 50 ms (ms)',
  input: 'An input frame of 16 + 4 actions (µs)',
  packet: 'A 64-byte packet out and in, with its mode given (µs)',
  sync: 'A sync call (µs)',
  idle: 'Idle CPU (% of a core)',
  start: 'Load and init, with ours required by name (ms)',
  startByPath: 'The same, with ours required by path (ms)',
  memory: 'Memory that they add (MB)',
}

installDependencies(join(here, 'peers'))
const flags = ['-fPIC', '-O2', `-Wl,-soname,${steamLibrary}`]
compileLibrary(library, { sources: [join(here, 'instant.cpp')], flags })

const cwd = mkdtempSync(join(tmpdir(), 'steamworks-bench-'))
process.on('exit', () => rmSync(cwd, { recursive: true }))
installCopy(cwd, library)
const sdk = join(cwd, 'sdk', 'redistributable_bin', 'linux64')
mkdirSync(sdk, { recursive: true })
copyFileSync(library, join(sdk, steamLibrary))

function measure(script, ...args) {
  // steamworks.js has Valve's library beside it, and no other way to choose.
  const env = args[0] === 'steamworks.js' ? { ...process.env, LD_PRELOAD: library } : process.env
  const output = run(process.execPath, [join(here, script), ...args], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', args[0] === 'steamworks-ffi-node' ? 'ignore' : 'inherit'],
  })
  return JSON.parse(output.trim().split('\n').at(-1))
}

function compare() {
  // The bindings take turns, since a shared machine's speed changes from one second to the next.
  const rounds = [
    'waiting',
    ...Array.from({ length: ROUNDS }, () => ['busy', 'byPath']).flat(),
  ].map((mode) => NAMES.map((name) => measure('compare.cjs', name, mode)))
  const results = NAMES.map((_, index) =>
    Object.fromEntries(
      Object.keys(JOBS).map((job) => [job, rounds.flatMap((round) => round[index][job] ?? [])]),
    ),
  )
  printHead(['Median (p99)', ...NAMES, 'steamworks.js ÷ ours'])
  for (const [job, title] of Object.entries(JOBS)) {
    const cell = ({ [job]: samples }) =>
      !samples.length ? '-' : samples.length === 1 ? show(samples[0]) : showSpread(samples)
    printRow([title, ...results.map(cell), show(median(results[1][job]) / median(results[0][job]))])
  }
}

function scale() {
  const { streams, rows } = measure('scale.cjs')
  printHead(['Work', 'Size', 'Time (ms)', 'Longest hold of JavaScript (ms): median (worst)'])
  for (const { name, size, runs } of rows) {
    const [times, holds] = ['total', 'longest'].map((key) => runs.map((it) => it[key]))
    const hold = `${show(median(holds))} (${show(Math.max(...holds))})`
    printRow([name, size.toLocaleString('en'), show(median(times)), hold])
  }
  console.log(
    `\nA streamed file of 200 MiB adds ${show(streams.written)} MB when written, and ${show(streams.read)} MB when read.`,
  )
}

function tick() {
  printHead([
    "A server's tick: 64 connections, each with 4 messages in and 4 out",
    'Median (ms)',
    'p99 (ms)',
  ])
  for (const [mode, times] of Object.entries(measure('tick.cjs')))
    printRow([mode, show(median(times)), show(quantile(times, 0.99))])
}

const PARTS = {
  compare,
  scale,
  tick,
  electron: () => run(process.execPath, [join(here, 'electron', 'index.mjs')]),
  nest: () => run(process.execPath, [join(here, 'nest.mjs')]),
}
const chosen = Object.keys(PARTS).filter((name) => process.argv.includes(`--${name}`))
console.log('No Steam client takes part, so this measures the bindings, not Steam.')
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) PARTS[name]()
