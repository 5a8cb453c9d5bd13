import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { root } from '../../scripts/project.mjs'
import { TOUR } from '../support/processes.mjs'
import { makeFolder, succeed } from './support.mjs'

test('the last commit installs from git, by building from source, and npx runs the tour', async () => {
  const cwd = makeFolder()
  await succeed('npm', ['install', '--no-audit', '--no-fund', `git+${pathToFileURL(root)}`], {
    cwd,
    timeout: 1_500_000,
    // This checks the install's steps. Optimising would only make it take three times as long.
    env: { CARGO_PROFILE_RELEASE_OPT_LEVEL: '0', CARGO_PROFILE_RELEASE_LTO: 'off' },
  })
  assert.match(await succeed('npx', ['--offline', 'steamworks-napi', 'demo'], { cwd }), TOUR)
})
