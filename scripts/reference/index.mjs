// Writes the API reference to docs/api/, from the types of each entry point in package.json. It needs a build.
import { readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { readDeclaredMethods } from '../declared-methods.mjs'
import { installDependencies, listEntryTypes, root } from '../project.mjs'

const here = join(root, 'scripts', 'reference')
const { name } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

installDependencies(here)
const { Application, TSConfigReader, TypeScript } = await import('typedoc')

/** The name that a game imports, by its file of types. */
const titles = new Map(listEntryTypes().map((entry) => [entry.types, entry.name]))

/** The methods in index.d.ts that the reference does not show with a comment, as `Cloud.batch`. */
function listMissingMethods(project) {
  const main = project.getChildByName([name])
  const isShown = (path) => main.getChildByName(path)?.signatures?.[0].comment
  return [...readDeclaredMethods()].filter((path) => !isShown(path))
}

const app = await Application.bootstrap(
  {
    name,
    tsconfig: join(here, 'tsconfig.json'),
    // These are globs, in which a backslash escapes.
    entryPoints: [...titles.keys()].map((file) =>
      relative(process.cwd(), file).replaceAll('\\', '/'),
    ),
    readme: 'none',
    includeVersion: true,
    disableSources: true,
    excludeExternals: true,
    sortEntryPoints: false,
    logLevel: 'Warn',
    // Parts of public types that are not meant to be named. Any other is a forgotten export.
    intentionallyNotExported: ['BUTTONS', 'Emitter', 'Members', 'Polled', 'STATUSES'],
  },
  [new TSConfigReader()],
)

const entryPoints = app.getDefinedEntryPoints() ?? []
for (const entry of entryPoints) entry.displayName = titles.get(resolve(entry.sourceFile.fileName))
// A declaration that refers to something stripped or missing would be shown as `any`.
const programs = [...new Set(entryPoints.map(({ program }) => program))]
for (const { file, messageText } of programs.flatMap((program) =>
  TypeScript.getPreEmitDiagnostics(program),
)) {
  app.logger.error(
    `${file?.fileName ?? 'tsconfig.json'}: ${TypeScript.flattenDiagnosticMessageText(messageText, '\n')}`,
  )
}
const project = app.converter.convert(entryPoints)
app.validate(project)
for (const path of listMissingMethods(project)) app.logger.error(`The reference lacks ${path}.`)
await app.generateDocs(project, join(root, 'docs', 'api'))

if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1
else console.log(`The reference of ${entryPoints.length} entry points is in docs/api/index.html.`)
