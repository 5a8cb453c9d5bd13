// Every check but the tests. It needs a build.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run, runTool } from './project.mjs'
import { renderTypes } from './types.mjs'

run('cargo', ['fmt', '--all', '--check'])
run('cargo', ['clippy', '--workspace', '--', '-D', 'warnings'])
runTool('prettier', 'bin/prettier.cjs', ['--check', '--log-level=warn', '.'])
runTool('oxlint', 'bin/oxlint', ['--deny-warnings'])
runTool('typescript', 'bin/tsc', ['--noEmit', '--strict'])
if (readFileSync(join(root, 'index.d.ts'), 'utf8') !== renderTypes()) {
  console.error('index.d.ts is stale. Run `npm run types`.')
  process.exit(1)
}
