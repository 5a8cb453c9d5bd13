// Installs and builds whatever is missing or stale.
//   --debug   an unoptimised addon, which compiles sooner and has debug assertions
//   --types   also rewrites index.d.ts and openrpc.json
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { bundle } from './bundle.mjs'
import { renderOpenRpc } from './openrpc.mjs'
import { binaries, capture, root, run, runTool, steamLibrary } from './project.mjs'
import { renderTypes } from './types.mjs'

const { values: flags } = parseArgs({ options: { debug: { type: 'boolean' }, types: { type: 'boolean' } } })

function installDependencies() {
  const installed = join(root, 'node_modules', '.package-lock.json')
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(root, 'package-lock.json')).mtimeMs) return
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'])
}

/** By renaming, so that a process which has the old file loaded keeps it. */
function place(source, target) {
  if (existsSync(target) && readFileSync(source).equals(readFileSync(target))) return
  mkdirSync(dirname(target), { recursive: true })
  copyFileSync(source, `${target}.new`)
  renameSync(`${target}.new`, target)
}

function buildNative() {
  const profile = flags.debug ? [] : ['--release']
  const output = capture('cargo', ['build', '--message-format=json-render-diagnostics', ...profile])
  const messages = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  const built = (name) =>
    messages.find(({ target }) => target?.name === name).filenames.find((file) => /\.(so|dylib|dll)$/.test(file))
  const sys = messages.find(({ out_dir: out, package_id: id }) => out && id.includes('steamworks-sys'))
  place(built('steamworks_napi'), join(binaries, 'steamworks.node'))
  place(join(sys.out_dir, steamLibrary), join(binaries, steamLibrary))
  place(built('steamworks_napi'), join(binaries, 'simulator', 'steamworks.node'))
  place(built('steam_simulator'), join(binaries, 'simulator', steamLibrary))
}

installDependencies()
buildNative()
if (flags.types) writeFileSync(join(root, 'index.d.ts'), renderTypes())
runTool('typescript', 'bin/tsc', [])
await bundle()
if (flags.types) writeFileSync(join(root, 'openrpc.json'), renderOpenRpc())
