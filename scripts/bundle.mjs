// Joins into single files what runs in Electron's renderer, and what every game loads at its start.
import { readdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './project.mjs'

const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning' }

/** Node takes longer to find a file than to run it. The files that are joined become pointers, so no state is doubled. */
async function bundleCore(build) {
  const modules = readdirSync(join(root, 'lib', 'runtime')).map((file) => basename(file, '.ts'))
  const contents = [
    "export * as api from './lib/index.ts'",
    ...modules.map((name) => `export * as '${name}' from './lib/runtime/${name}.ts'`),
  ].join('\n')
  const node = { ...common, platform: 'node' }
  await build({ ...node, stdin: { contents, resolveDir: root }, outfile: 'dist/bundles/core.js' })
  for (const name of modules) {
    writeFileSync(
      join(root, 'dist', 'runtime', `${name}.js`),
      `module.exports = require('../bundles/core.js')['${name}']\n`,
    )
  }

  // Spelt out, since that is how `import` finds the names of a CommonJS module.
  const { metafile } = await build({
    ...node,
    entryPoints: ['lib/index.ts'],
    format: 'esm',
    metafile: true,
    write: false,
  })
  const lines = Object.values(metafile.outputs)[0].exports.map(
    (name) => `exports.${name} = api.${name}\n`,
  )
  const head =
    "Object.defineProperty(exports, '__esModule', { value: true })\nconst { api } = require('./bundles/core.js')\n"
  writeFileSync(join(root, 'dist', 'index.js'), head + lines.join(''))
}

export async function bundle() {
  // It may have been installed only a moment ago.
  const { build } = await import('esbuild')
  const page = {
    ...common,
    entryPoints: ['lib/renderer/index.ts'],
    alias: { 'node:util': './lib/renderer/inspect.ts' },
  }
  const preload = { ...common, entryPoints: ['lib/preload/index.ts'], external: ['electron'] }
  await Promise.all([
    bundleCore(build),
    build({ ...page, format: 'esm', outfile: 'dist/bundles/renderer.mjs' }),
    build({ ...page, format: 'cjs', outfile: 'dist/bundles/renderer.js' }),
    build({ ...preload, format: 'cjs', outfile: 'dist/bundles/preload.js' }),
  ])
  writeFileSync(
    join(root, 'dist', 'bundles', 'renderer.d.mts'),
    "export * from '../renderer/index.js'\n",
  )
}
