// Runs the test files whose paths contain any of the arguments, or all of them.
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { buildStandIn } from './harness/stand-in.mjs'
import { callLog } from './coverage/sdk.mjs'
import { listFiles, run } from './project.mjs'

const filters = process.argv.slice(2)
const isChosen = (file) => !filters.length || filters.some((filter) => file.includes(filter))
const files = listFiles('__test__').filter((file) => file.endsWith('.test.mjs') && isChosen(file))
if (!files.length) throw new Error(`No test file matches ${filters.join(' or ')}.`)

buildStandIn()
// Only a whole run that passes leaves a log of the simulator's calls.
const draft = `${callLog}.${filters.length ? 'partial' : 'new'}`
writeFileSync(draft, '')
if (!filters.length) rmSync(callLog, { force: true })
const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2', '--test-timeout=240000']
run(process.execPath, [...flags, ...files.toSorted()], {
  env: { ...process.env, STEAMWORKS_CALL_LOG: draft },
})
if (!filters.length) renameSync(draft, callLog)
