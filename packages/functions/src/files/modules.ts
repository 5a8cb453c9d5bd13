// Joins a version's ES modules and TypeScript into one module. Packages stay outside, for Node to load.
import { dirname, extname, join, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type BuildFailure, type Loader, type Plugin, build, transform } from 'esbuild'
import { SetupError } from '../errors.js'
import { readText } from './text.js'

const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.json': 'json' }
const IS_RESOLVING = Symbol('isResolving')

/** The joined module is loaded from elsewhere, so it names each package by its full path. */
const packagesByPath: Plugin = {
  name: 'packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === IS_RESOLVING) return undefined
      const external = (file: string) => ({
        path: kind === 'require-call' ? file : pathToFileURL(file).href,
        external: true,
      })
      if (path === 'steamworks-napi-functions') return external(join(__dirname, '..', 'index.js'))
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: IS_RESOLVING })
      // The rest is Node's own modules, a fault, or the game's own code, such as a package of its workspace.
      return found.path.includes(`${sep}node_modules${sep}`) ? external(found.path) : undefined
    })
  },
}

/** Reads each file in its own encoding, and lets it keep its own `import.meta`. */
function sources(seen: Set<string>): Plugin {
  async function load({ path }: { path: string }) {
    seen.add(path)
    const [contents, loader] = [await readText(path), LOADERS[extname(path)] ?? 'js']
    if (!contents.includes('import.meta')) return { contents, loader }
    const define = {
      'import.meta.url': JSON.stringify(pathToFileURL(path)),
      'import.meta.filename': JSON.stringify(path),
      'import.meta.dirname': JSON.stringify(dirname(path)),
    }
    const options = { loader, define, sourcefile: path, sourcemap: 'inline' } as const
    return { contents: (await transform(contents, options)).code, loader }
  }
  return {
    name: 'sources',
    setup: (bundler) => bundler.onLoad({ filter: /\.([cm]?[jt]s|json)$/ }, load),
  }
}

function toSetupError(folder: string, failure: BuildFailure): Error {
  const [first] = failure.errors ?? []
  if (!first) return failure
  if (first.detail instanceof SetupError) return first.detail
  const { location, text } = first
  return new SetupError(
    location ? `${resolve(folder, location.file)}:${location.line}: ${text}` : text,
  )
}

/** Returns a module whose default export lists each file with its exports. Adds every file that it reads to `seen`. */
export async function joinModules(
  folder: string,
  files: string[],
  seen: Set<string>,
): Promise<string> {
  const imports = files.map((file, at) => `import * as m${at} from ${JSON.stringify(`./${file}`)}`)
  const listed = files.map((file, at) => `[${JSON.stringify(file)}, m${at}]`)
  const folderUrl = `${pathToFileURL(folder)}/`
  const requireHere = `(await import('node:module')).createRequire(${JSON.stringify(folderUrl)})`
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: [...imports, `export default [${listed}]`].join('\n'),
        resolveDir: folder,
      },
      absWorkingDir: folder,
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      // As Node finds a package's file.
      mainFields: ['main'],
      conditions: [],
      banner: { js: `const require = ${requireHere};` },
      sourcemap: 'inline',
      sourceRoot: folderUrl,
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [packagesByPath, sources(seen)],
    })
    return outputFiles[0]!.text
  } catch (error) {
    throw toSetupError(folder, error as BuildFailure)
  }
}
