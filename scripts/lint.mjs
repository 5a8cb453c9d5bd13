// Every check but the tests. It needs a build.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { renderControls } from './controls/index.mjs'
import { renderOpenRpc } from './openrpc.mjs'
import { compileFunctions, compilePackages } from './packages.mjs'
import { root, run, runTool } from './project.mjs'
import { renderTypes } from './types.mjs'

run('cargo', ['fmt', '--all', '--check'])
run('cargo', ['clippy', '--workspace', '--all-targets', '--', '-D', 'warnings'])
runTool('prettier', 'bin/prettier.cjs', ['--check', '--log-level=warn', '.'])
runTool('oxlint', 'bin/oxlint', ['--deny-warnings'])
runTool('typescript', 'bin/tsc', ['--noEmit', '--strict'])
runTool('typescript', 'bin/tsc', ['--project', 'tsconfig.pages.json'])
compilePackages(['--noEmit'])
compileFunctions()
const generated = {
  'index.d.ts': renderTypes(),
  'openrpc.json': renderOpenRpc(),
  ...(await renderControls()),
}
for (const [file, text] of Object.entries(generated)) {
  if (readFileSync(join(root, file), 'utf8') === text) continue
  console.error(`${file} is stale. Run \`npm run types\`.`)
  process.exit(1)
}
run(process.execPath, ['scripts/manual/index.mjs'])
run(process.execPath, ['scripts/reference/index.mjs'])
