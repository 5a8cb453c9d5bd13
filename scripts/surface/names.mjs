// Lists every name that a user's program can depend on, one a line, as the built package has them now.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { host, root, steamLibrary } from '../project.mjs'
import { readTable } from '../table.mjs'

const require = createRequire(join(root, 'package.json'))
const manifest = require('./package.json')

/** The files that the manual tells users to open by path. */
const DOCUMENTED_FILES = [
  'index.d.ts',
  'openrpc.json',
  'dist/bundles/renderer.mjs',
  'binaries/<target>/steamworks.node',
  'binaries/<target>/<library>',
  'binaries/<target>/simulator/steamworks.node',
  'binaries/<target>/simulator/<library>',
  'examples/electron-game/main.cjs',
  'examples/lobby-game/start.mjs',
  'examples/nest/unlock.py',
  'examples/turn-based-game/start.mjs',
]
const NO_SUCH_FLAG = '--no-such-flag'

function listEntryPoints() {
  return Object.keys(manifest.exports).flatMap((path) => {
    const entry = manifest.name + path.slice(1)
    const loaded = require(entry)
    const names = path.endsWith('.json') ? [] : Object.keys(loaded)
    return [`entry ${entry}`, ...names.map((name) => `export ${entry} ${name}`)]
  })
}

function listFunctions(kind, prefix, object) {
  const names = Object.keys(object).filter((name) => typeof object[name] === 'function')
  return names.map((name) => `${kind} ${prefix}.${name}`)
}

/** From a running client, since some methods exist only in TypeScript. */
function listClientAndControls() {
  const { managers, errorCodes } = readTable()
  const sim = require(`${manifest.name}/simulator`).simulate()
  const steam = require(manifest.name).init({ appId: 480 })
  const names = managers.flatMap(({ path, events }) => {
    const steps = path.split('.').filter(Boolean)
    const manager = steps.reduce((parent, step) => parent[step], steam)
    const prefix = ['steam', ...steps].join('.')
    return [
      ...listFunctions('method', prefix, manager),
      ...events.map(({ name }) => `event ${prefix} ${name}`),
    ]
  })
  steam.shutdown()
  sim.close()
  return [
    ...names,
    ...listFunctions('control', 'sim', sim),
    ...errorCodes.map((code) => `code ${code}`),
  ]
}

function runCommand(args) {
  const command = join(root, manifest.bin[manifest.name])
  const { stdout, stderr } = spawnSync(process.execPath, [command, ...args], { encoding: 'utf8' })
  return stdout + stderr
}

/** The flags of a command's help that its parser takes too. The last, wrong flag keeps the command from running. */
function listAcceptedFlags(words, help) {
  const described = help.matchAll(/^ {2}(--[\w-]+)(?:, (-\w))?( [A-Z]+\b)?/gm)
  const flags = new Map()
  for (const [, long, short, value] of described) {
    flags.set(long, value ? [long, '1'] : [long])
    if (short) flags.set(short, [short])
  }
  for (;;) {
    const output = runCommand([...words, ...[...flags.values()].flat(), NO_SUCH_FLAG])
    const refused = /^Unknown option '(.+?)'/.exec(output)?.[1]
    if (refused === NO_SUCH_FLAG) return [...flags.keys()]
    if (!flags.delete(refused))
      throw new Error(`The flags of '${words.join(' ')}' cannot be told from: ${output}`)
  }
}

function listCommands(words) {
  const help = runCommand([...words, '--help'])
  const name = [manifest.name, ...words].join(' ')
  if (!/^Usage: .*<(command|action)>/.test(help)) {
    return [
      `command ${name}`,
      ...listAcceptedFlags(words, help).map((flag) => `flag ${name} ${flag}`),
    ]
  }
  const below = [...help.matchAll(/^ {2}([a-z][\w-]*) {2,}/gm)].map(([, word]) => word)
  return [`command ${name}`, ...below.flatMap((word) => listCommands([...words, word]))]
}

function listVersionFlag() {
  return runCommand(['--version']).trim() === manifest.version
    ? [`flag ${manifest.name} --version`]
    : []
}

/** A client may pass parameters by name or by position, so both count. */
function listRpc() {
  const document = JSON.parse(readFileSync(join(root, 'openrpc.json'), 'utf8'))
  const methods = document.methods.flatMap(({ name, params }) => [
    `rpc ${name}`,
    ...params.map((parameter, position) => `rpc ${name} ${position} ${parameter.name}`),
  ])
  return [...methods, ...document['x-notifications'].map(({ name }) => `rpc-notification ${name}`)]
}

function listFiles() {
  const locate = (file) =>
    join(root, file.replace('<target>', host).replace('<library>', steamLibrary))
  return DOCUMENTED_FILES.filter((file) => existsSync(locate(file))).map((file) => `file ${file}`)
}

export function listNames() {
  const lists = [
    listEntryPoints(),
    listClientAndControls(),
    listCommands([]),
    listVersionFlag(),
    listRpc(),
    listFiles(),
  ]
  return lists.flat().toSorted()
}
