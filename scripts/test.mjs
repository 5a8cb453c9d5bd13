// Runs the test files whose paths contain any of the arguments, or all tests.
// The argument `rust` stands for the tests that are written in Rust.
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { buildStandIn } from './harness/stand-in.mjs'
import { callLog } from './coverage/sdk.mjs'
import { setUpFunctions } from './packages.mjs'
import { listFiles, run } from './project.mjs'

/** They share the build of `npm test`. The addon is the only large crate that is compiled again, so it is not optimised. */
function testRust() {
  const unoptimised = '--config=profile.release.package.steamworks-napi.opt-level=0'
  run('cargo', ['test', '--quiet', '--workspace', '--release', unoptimised])
}

function testJavaScript(filters) {
  const isWholeRun = filters.length === 0
  const isChosen = (file) => isWholeRun || filters.some((filter) => file.includes(filter))
  const files = listFiles('__test__').filter((file) => file.endsWith('.test.mjs') && isChosen(file))
  if (!files.length) throw new Error(`No test file matches ${filters.join(' or ')}.`)

  buildStandIn()
  if (files.some((file) => file.includes('functions'))) setUpFunctions()
  // Only a whole run that passes leaves a log of the simulator's calls.
  const draft = `${callLog}.${isWholeRun ? 'new' : 'partial'}`
  writeFileSync(draft, '')
  if (isWholeRun) rmSync(callLog, { force: true })
  const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2', '--test-timeout=240000']
  run(process.execPath, [...flags, ...files.toSorted()], {
    env: { ...process.env, STEAMWORKS_CALL_LOG: draft },
  })
  if (isWholeRun) renameSync(draft, callLog)
}

const words = process.argv.slice(2)
const filters = words.filter((word) => word !== 'rust')
if (words.length === 0 || words.includes('rust')) testRust()
if (words.length === 0 || filters.length > 0) testJavaScript(filters)
