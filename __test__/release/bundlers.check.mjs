import assert from 'node:assert/strict'
import { renameSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { before, test } from 'node:test'
import { promisify } from 'node:util'
import * as esbuild from 'esbuild'
import * as vite from 'vite'
import webpack from 'webpack'
import { ESM_GAME, PLAYED, doctor, makeFolder, makeGame, succeed } from './support.mjs'

let project
before(async () => (project = await makeGame({ 'game.mjs': ESM_GAME })))

// The recipes of docs/guides/packaging.md. Each writes one file.
const bundlers = {
  esbuild: (entry, folder, file, isModule) =>
    esbuild.build({
      entryPoints: [entry],
      outfile: join(folder, file),
      bundle: true,
      minify: true,
      platform: 'node',
      external: ['electron'],
      ...(isModule && {
        format: 'esm',
        banner: {
          js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
        },
      }),
    }),
  Vite: (entry, folder, file, isModule) =>
    vite.build({
      root: project,
      logLevel: 'warn',
      ssr: { noExternal: true },
      build: {
        ssr: entry,
        outDir: folder,
        rollupOptions: {
          external: ['electron'],
          output: { format: isModule ? 'es' : 'cjs', entryFileNames: file },
        },
      },
    }),
  async webpack(entry, path, filename, isModule) {
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node20',
      entry,
      externals: { electron: 'node-commonjs electron' },
      output: { path, filename, module: isModule },
      experiments: { outputModule: isModule },
    })
    assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString())
  },
}

const play = async (path) => JSON.parse(await succeed(process.execPath, [path], { cwd: '/' }))

for (const [name, bundle] of Object.entries(bundlers)) {
  for (const file of ['game.cjs', 'game.mjs']) {
    test(`${name}'s ${file} runs in its project, says what it lacks once moved, and runs with copyBinaries`, async () => {
      const built = join(project, 'out', name + file)
      await bundle(join(project, 'game.mjs'), built, file, file.endsWith('.mjs'))
      assert.equal((await play(join(built, file))).players, PLAYED.players)

      const bare = join(makeFolder(), 'bare')
      renameSync(built, bare)
      const { code, message } = await play(join(bare, file))
      assert.equal(code, 'LibraryNotFound')
      assert.ok(
        message.includes(`${join(bare, 'steamworks-napi', 'steamworks.node')} (missing)`),
        message,
      )
      assert.match(message, /steamworks-napi\/packaging/)
      assert.equal((await doctor(bare)).faults[0].check, 'addon')

      await createRequire(join(project, 'build.js'))('steamworks-napi/packaging').copyBinaries(bare)
      const shipped = join(makeFolder(), 'shipped')
      renameSync(bare, shipped)
      assert.deepEqual(await play(join(shipped, file)), PLAYED)
      assert.deepEqual((await doctor(shipped)).faults, [])
    })
  }
}
