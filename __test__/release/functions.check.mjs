// A server that has the tarball of packages/functions, and nothing of the checkout.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { before, test } from 'node:test'
import { FUNCTIONS } from '../../scripts/packages.mjs'
import { root } from '../../scripts/project.mjs'
import { startProgram } from '../support/processes.mjs'
import { serveRegistry } from './registry.mjs'
import { makeFolder, succeed, tarballs, tool, version } from './support.mjs'

const NAME = 'steamworks-napi-functions'
const tarball = join(root, 'dist', 'packages', `${NAME}-${version}.tgz`)

const GAME = `
  import { init } from 'steamworks-napi'
  import { createFunctions } from 'steamworks-napi/functions'
  import { simulate } from 'steamworks-napi/simulator'
  import { startHost } from '${NAME}/host'
  simulate({ user: 'alice', dir: 'world' })
  const functions = createFunctions({ url: process.argv[2], version: '1.0', steam: init({ appId: 480 }) })
  console.log(typeof startHost, await functions.call('claimDaily'), await functions.call('finishRun', { jumps: [3, 4] }))`

/** The checkout's copies of what the package depends on. SQLite's has its binary, which saves compiling it again. */
async function packDependencies() {
  const { packages } = JSON.parse(readFileSync(join(root, FUNCTIONS, 'package-lock.json'), 'utf8'))
  const out = makeFolder()
  const packed = []
  for (const [path, { dev }] of Object.entries(packages)) {
    const folder = join(root, FUNCTIONS, path)
    if (!path || dev || !existsSync(folder)) continue
    const file = join(out, `${packed.length}.tgz`)
    const leftOut = ['obj', 'obj.target', 'sqlite3.?'].map((name) => `--exclude=${name}`)
    await succeed('tar', [
      '-czf',
      file,
      ...leftOut,
      '--hard-dereference',
      '--transform=s,^.,package,',
      '-C',
      folder,
      '.',
    ])
    packed.push(file)
  }
  return packed
}

let cwd

before(async () => {
  const { env } = await serveRegistry([...tarballs, ...(await packDependencies())])
  cwd = makeFolder({ 'package.json': {}, 'game.mjs': GAME })
  cpSync(join(root, 'examples', 'functions-game', 'functions'), join(cwd, 'functions'), {
    recursive: true,
  })
  await succeed('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', tarball], {
    cwd,
    env,
  })
})

test('it serves the example to a game, and stops cleanly', async (t) => {
  const command = join(cwd, 'node_modules', '.bin', NAME)
  const { child, ended } = startProgram(
    command,
    ['serve', './functions', '--simulate', '--dir', 'world'],
    { cwd },
  )
  t.after(() => child.kill('SIGKILL'))
  const failed = ended.then(({ stderr }) => [JSON.stringify({ stderr })])
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed])
  const { url } = JSON.parse(line)
  assert.ok(url, line)
  assert.equal(await succeed(process.execPath, ['game.mjs', url], { cwd }), 'function 10 7\n')
  child.kill('SIGTERM')
  assert.equal((await ended).status, 0)
})

test('publint finds nothing', () =>
  succeed(process.execPath, [tool('publint/src/cli.js'), 'run', tarball, '--strict']))

test('the types resolve under import, require and bundlers', () =>
  succeed(process.execPath, [
    tool('@arethetypeswrong/cli/dist/index.js'),
    tarball,
    '--no-definitely-typed',
  ]))
