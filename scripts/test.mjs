// Runs the test files whose paths contain any of the arguments, or all of them.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { buildStandIn } from '../__test__/stand-in/build.mjs'
import { root, run } from './project.mjs'

const filters = process.argv.slice(2)
const files = readdirSync(join(root, '__test__'), { recursive: true })
  .filter((file) => file.endsWith('.test.mjs') && (!filters.length || filters.some((filter) => file.includes(filter))))
  .map((file) => join('__test__', file))
if (!files.length) throw new Error(`No test file matches ${filters.join(' or ')}.`)

buildStandIn()
run(process.execPath, [
  '--test',
  '--test-reporter=spec',
  '--test-concurrency=2',
  '--test-timeout=240000',
  ...files.toSorted(),
])
