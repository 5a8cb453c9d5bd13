// Installs the package by its name alone, so that the package manager has to choose the platform's binaries.
import assert from 'node:assert/strict'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { before, test } from 'node:test'
import { host, steamLibrary } from '../../scripts/project.mjs'
import { TOUR } from '../support/processes.mjs'
import { packForeign } from './foreign.mjs'
import { serveRegistry } from './registry.mjs'
import { makeFolder, succeed, tarballs, tool } from './support.mjs'

let registry
before(
  async () => (registry = await serveRegistry([...tarballs, ...(await packForeign()).tarballs])),
)

const managers = {
  npm: () => ({ program: ['npm'], env: { npm_config_audit: 'false' } }),
  pnpm: () => ({ program: [tool('@pnpm/exe.linux-x64/pnpm')] }),
  'Yarn 1': (url) => ({
    program: [process.execPath, tool('yarn/bin/yarn.js')],
    env: {
      YARN_REGISTRY: url,
      YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
      // For root, its cache is outside HOME, and would hold an earlier build with the same version.
      YARN_CACHE_FOLDER: makeFolder(),
    },
  }),
  "Yarn 4 with Plug'n'Play": (url) => ({
    program: [process.execPath, tool('@yarnpkg/cli-dist/bin/yarn.js')],
    env: {
      YARN_NPM_REGISTRY_SERVER: url,
      YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
      YARN_ENABLE_TELEMETRY: '0',
    },
  }),
}

const project = {
  // Plug'n'Play resolves `import` only in a project that says it has modules.
  'package.json': {
    type: 'module',
    scripts: { tour: 'steamworks-napi demo', ship: 'node ship.mjs' },
  },
  'ship.mjs': `
    import { isSteamRunning } from 'steamworks-napi'
    import { copyBinaries } from 'steamworks-napi/packaging'
    console.log('Steam runs:', isSteamRunning())
    await copyBinaries('here')
    await copyBinaries('windows', { platform: 'win32', arch: 'x64' })`,
}

for (const [name, describe] of Object.entries(managers)) {
  test(`${name} installs only this machine's binaries, which run and can be shipped`, async () => {
    const cwd = makeFolder({ ...project, '.npmrc': `registry=${registry.url}/\n` })
    const { program, env } = describe(registry.url)
    const options = { cwd, env: { ...registry.env, ...env, HOME: makeFolder() } }
    const run = (...args) => succeed(program[0], [...program.slice(1), ...args], options)

    await run('add', 'steamworks-napi')
    const addons = readdirSync(cwd, { recursive: true }).filter((path) =>
      path.endsWith('steamworks.node'),
    )
    assert.deepEqual(
      new Set(addons.map((path) => path.match(/steamworks-napi-(\w+-\w+)/)[1])),
      new Set([host]),
    )
    assert.match(await run('run', 'tour'), TOUR)
    assert.match(await run('run', 'ship'), /^Steam runs: false$/m)
    assert.ok(existsSync(join(cwd, 'here', 'steamworks-napi', steamLibrary)))
    assert.ok(existsSync(join(cwd, 'windows', 'steamworks-napi', 'steam_api64.dll')))
  })
}
