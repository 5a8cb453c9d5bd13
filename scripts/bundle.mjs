// Joins into single files what runs in a page, and what every game loads at its start.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './project.mjs'

const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning' }

/** A manager's own file is loaded on its first use, so its code need not be parsed at the start. */
const leaveManagersOut = {
  name: 'leave-managers-out',
  setup(build) {
    build.onResolve({ filter: /^\.\// }, ({ kind, path, resolveDir }) =>
      kind === 'require-call' && basename(resolveDir) === 'managers'
        ? { path: `../managers/${path.slice(2)}`, external: true }
        : undefined,
    )
  },
}

/** Node takes longer to find a file than to run it. The files that are joined become pointers, so no state is doubled. */
async function bundleCore(build) {
  const modules = readdirSync(join(root, 'lib', 'runtime')).map((file) => basename(file, '.ts'))
  const contents = [
    "export * as api from './lib/index.ts'",
    ...modules.map((name) => `export * as '${name}' from './lib/runtime/${name}.ts'`),
  ].join('\n')
  const node = { ...common, platform: 'node' }
  await build({
    ...node,
    stdin: { contents, resolveDir: root },
    outfile: 'dist/bundles/core.js',
    plugins: [leaveManagersOut],
  })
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

/** The dashboard's page has Preact in it, so that the package needs no dependency. */
function bundleDashboard(build) {
  const licence = readFileSync(join(root, 'node_modules', 'preact', 'LICENSE'), 'utf8')
  return build({
    ...common,
    entryPoints: ['index.html', 'main.tsx', 'style.css'].map((it) => `lib/dashboard/page/${it}`),
    loader: { '.html': 'copy' },
    tsconfig: 'tsconfig.pages.json',
    banner: { js: `/* This file contains Preact.\n\n${licence}*/` },
    format: 'esm',
    outdir: 'dist/dashboard/page',
  })
}

/**
 * Makes each entry that needs Node tell a page what to import. It is a check at run time, since the `browser`
 * condition of `exports` is also chosen where Node is at hand: by Jest with jsdom, and for Electron's renderer.
 */
function guardNodeEntries() {
  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  for (const [path, { default: file }] of Object.entries(exports)) {
    if (typeof file !== 'string' || !file.endsWith('/index.js')) continue
    const message =
      `${name}${path.slice(1)} needs Node, and this is a page. Import { connect } from '${name}/renderer' here. ` +
      `It gets Steam from exposeSteam in Electron, or from the plugin ${name}/vite in a plain browser.`
    const isPage = "typeof document === 'object' && !globalThis.process?.versions?.node"
    const guard = `'use strict'\nif (${isPage}) throw new Error(${JSON.stringify(message)});\n`
    const code = readFileSync(join(root, file), 'utf8')
    if (!code.startsWith(guard)) writeFileSync(join(root, file), guard + code)
  }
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
    bundleDashboard(build),
    build({
      ...common,
      entryPoints: ['lib/vite/page/bridge.ts'],
      format: 'esm',
      outfile: 'dist/vite/page/bridge.mjs',
    }),
    build({ ...page, format: 'esm', outfile: 'dist/bundles/renderer.mjs' }),
    build({ ...page, format: 'cjs', outfile: 'dist/bundles/renderer.js' }),
    build({
      ...common,
      entryPoints: ['lib/functions/index.ts'],
      format: 'esm',
      outfile: 'dist/bundles/functions.mjs',
    }),
    build({ ...preload, format: 'cjs', outfile: 'dist/bundles/preload.js' }),
  ])
  guardNodeEntries()
  for (const entry of ['renderer', 'functions']) {
    const types = `export * from '../${entry}/index.js'\n`
    writeFileSync(join(root, 'dist', 'bundles', `${entry}.d.mts`), types)
  }
}
