// Compares the SDK with what the built addon imports and what the tests call in the simulator.
//   --write   also rewrites docs/reference/sdk-coverage.md
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { host, listFiles, root, run } from '../project.mjs'
import { reasonFor } from './left-out.mjs'
import { groupBy, renderPage } from './page.mjs'
import { callLog, readFunctions } from './sdk.mjs'

const MINIMUM = 625
const page = join(root, 'docs/reference/sdk-coverage.md')
const { values: flags } = parseArgs({ options: { write: { type: 'boolean' } } })

function isLogCurrent() {
  if (!existsSync(callLog)) return false
  const inputs = [join('binaries', host), '__test__', 'lib']
    .flatMap(listFiles)
    .map((file) => join(root, file))
  return inputs.every((file) => statSync(file).mtimeMs <= statSync(callLog).mtimeMs)
}

function count(functions) {
  const imported = functions.filter((item) => item.imported)
  return {
    sdk: functions.length,
    imported: imported.length,
    called: imported.filter((item) => item.called).length,
  }
}

function fail(message, functions = []) {
  console.error([message, ...functions.map(({ id }) => `  ${id}`)].join('\n'))
  process.exitCode = 1
}

if (process.platform !== 'linux')
  throw new Error("This reads the Linux addon's imports, so it runs only there.")
if (!isLogCurrent()) run(process.execPath, [join('scripts', 'test.mjs')])

const functions = readFunctions()
const rows = [...groupBy(functions, ({ owner }) => owner), ['all', functions]]
console.table(Object.fromEntries(rows.map(([owner, items]) => [owner, count(items)])))

const uncalled = functions.filter(({ imported, called }) => imported && !called)
const unexplained = functions.filter((item) => !item.imported && !reasonFor(item))
if (count(functions).imported < MINIMUM) fail(`Fewer than ${MINIMUM} functions are imported.`)
if (uncalled.length > 0) fail('Imported, but no test calls them in the simulator:', uncalled)
if (unexplained.length > 0)
  fail('Left out, but scripts/coverage/left-out.mjs does not say why:', unexplained)
else if (flags.write) writeFileSync(page, renderPage(functions))
else if (!existsSync(page) || readFileSync(page, 'utf8') !== renderPage(functions)) {
  fail('docs/reference/sdk-coverage.md is stale. Run `npm run coverage:sdk -- --write`.')
}
