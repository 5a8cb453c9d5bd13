import assert from 'node:assert/strict'
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { host, root, steamLibrary } from '../../scripts/project.mjs'
import { standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { startProgram } from '../support/processes.mjs'

export const here = join(root, '__test__', 'release')
export const tool = (path) => join(here, 'node_modules', path)
export const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
export const tarballs = ['', `-${host}`].map((suffix) =>
  join(root, 'dist', `steamworks-napi${suffix}-${version}.tgz`),
)

// What `npm run` sets would point a user's npm at this checkout.
for (const name of Object.keys(process.env)) {
  if (/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)) delete process.env[name]
}

const scratch = mkdtempSync(join(tmpdir(), 'steamworks-release-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Outside the checkout, with spaces and other scripts than Latin in its path. */
export function makeFolder(files = {}) {
  return writeFiles(mkdtempSync(join(scratch, 'моя 游戏 ')), files)
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    const isText = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(join(folder, path), isText ? content : JSON.stringify(content))
  }
  return folder
}

export const attempt = (file, args, options) =>
  startProgram(file, args, { timeout: 300_000, ...options }).ended

export async function succeed(file, args, options) {
  const { status, stdout, stderr } = await attempt(file, args, options)
  assert.equal(status, 0, stdout + stderr)
  return stdout
}

/** Offline, so that npm does not look for the other platforms' packages. */
export const install = (cwd, env) =>
  succeed('npm', ['install', '--offline', '--no-audit', '--no-fund', ...tarballs], { cwd, env })

/** A project with the release installed, and the stand-in for Valve's library, so that its game can start. */
export async function makeGame(files) {
  const cwd = makeFolder({ 'package.json': {}, ...files })
  await install(cwd)
  copyFileSync(standInLibrary, join(cwd, 'node_modules', `steamworks-napi-${host}`, steamLibrary))
  return cwd
}

/** A game's statements, after its imports of `init`, `SteamError`, `simulate`, `preloadPath` and `existsSync`. */
const PLAY = `
  async function play() {
    const steam = init({ appId: 480 })
    const outcome = { players: await steam.stats.getPlayerCount(), hasPreload: existsSync(preloadPath) }
    outcome.hasStreams = typeof steam.cloud.createReadStream('save').destroy().pipe === 'function'
    steam.shutdown()
    try { simulate() } catch (error) { outcome.simulator = error instanceof SteamError && error.code }
    return outcome
  }
  play().then(
    (outcome) => console.log(JSON.stringify(outcome)),
    ({ code, message }) => console.log(JSON.stringify({ code, message })),
  )`

const IMPORTS = Object.entries({
  'init, SteamError': 'steamworks-napi',
  simulate: 'steamworks-napi/simulator',
  preloadPath: 'steamworks-napi/electron',
  existsSync: 'node:fs',
})
export const ESM_GAME =
  IMPORTS.map(([names, from]) => `import { ${names} } from '${from}'\n`).join('') + PLAY
export const CJS_GAME =
  IMPORTS.map(([names, from]) => `const { ${names} } = require('${from}')\n`).join('') + PLAY
/** The count is the stand-in's. */
export const PLAYED = {
  players: 1234567,
  hasPreload: true,
  hasStreams: true,
  simulator: 'LibraryNotFound',
}

export async function doctor(folder) {
  const cli = join(root, 'dist', 'cli', 'index.js')
  const { status, stdout } = await attempt(process.execPath, [cli, 'doctor', folder, '--json'])
  const { findings } = JSON.parse(stdout)
  return { status, findings, faults: findings.filter(({ level }) => level === 'problem') }
}
