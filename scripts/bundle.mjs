// Makes the two entry points that run in Electron's renderer into single files.
import { root } from './project.mjs'

export async function bundle() {
  // It may have been installed only a moment ago.
  const { build } = await import('esbuild')
  const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning' }
  const page = {
    ...common,
    entryPoints: ['lib/renderer/index.ts'],
    alias: { 'node:util': './lib/renderer/inspect.ts' },
  }
  const preload = { ...common, entryPoints: ['lib/preload/index.ts'], external: ['electron'] }
  await Promise.all([
    build({ ...page, format: 'esm', outfile: 'dist/bundles/renderer.mjs' }),
    build({ ...page, format: 'cjs', outfile: 'dist/bundles/renderer.js' }),
    build({ ...preload, format: 'cjs', outfile: 'dist/bundles/preload.js' }),
  ])
}
