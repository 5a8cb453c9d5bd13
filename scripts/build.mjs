// Installs and builds whatever is missing or stale.
//   --debug   an unoptimised addon, which compiles sooner and has debug assertions
//   --types   also rewrites index.d.ts, openrpc.json, and the types and reference of the simulator's controls
//   --js      only the JavaScript, into an empty dist/
//   --functions   also packages/functions, with its dependencies
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { bundle } from './bundle.mjs'
import { renderControls } from './controls/index.mjs'
import { buildNative } from './native.mjs'
import { renderOpenRpc } from './openrpc.mjs'
import { compilePackages, listPackages, setUpFunctions } from './packages.mjs'
import { binaries, installDependencies, root, runTool } from './project.mjs'
import { renderTypes } from './types.mjs'

const flag = { type: 'boolean' }
const { values: flags } = parseArgs({
  options: { debug: flag, types: flag, js: flag, functions: flag },
})

// As `prepare`, this may run in the midst of npm's own install.
const isInstalling =
  process.env.npm_lifecycle_event === 'prepare' && existsSync(join(root, 'node_modules', 'esbuild'))
if (!isInstalling) installDependencies(root)
if (flags.js) {
  for (const folder of ['.', ...listPackages()])
    rmSync(join(root, folder, 'dist'), { recursive: true, force: true })
} else {
  buildNative(binaries, flags.debug ? ['build'] : ['build', '--release'])
}
if (flags.types) {
  // Before the compiler runs, since lib/ imports these.
  const files = { 'index.d.ts': renderTypes(), ...(await renderControls()) }
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text)
}
runTool('typescript', 'bin/tsc', [])
await bundle()
// A game that installs the main package from git has no use for the others.
if (process.env.npm_lifecycle_event !== 'prepare') compilePackages()
if (flags.functions) setUpFunctions()
if (flags.types) writeFileSync(join(root, 'openrpc.json'), renderOpenRpc())
