// Tests the tarballs in dist/ with other people's tools: the checks whose names contain an argument, or all of them.
import { installDependencies, installZig, listFiles, run } from '../../scripts/project.mjs'
import { buildStandIn } from '../../scripts/harness/stand-in.mjs'
import { setUpFunctions } from '../../scripts/packages.mjs'
import { here } from './support.mjs'

const words = process.argv.slice(2)
const isChosen = (file) => !words.length || words.some((word) => file.includes(word))
const files = listFiles('__test__/release').filter(
  (file) => file.endsWith('.check.mjs') && isChosen(file),
)
if (!files.length) throw new Error(`No check matches ${words.join(' or ')}.`)

installDependencies(here)
installZig()
// Here, so that two checks never install at once.
await import('./programs.mjs')
buildStandIn()
if (files.some((file) => file.includes('functions'))) setUpFunctions()
run(process.execPath, ['--test', '--test-reporter=spec', '--test-concurrency=2', ...files])
