// Renders the simulator's table of controls as TypeScript, and as a page of the manual.
import { join } from 'node:path'
import { root } from '../project.mjs'
import { readControlTable } from '../table.mjs'
import { comment, renderTypes } from '../types.mjs'
import { renderPage } from './page.mjs'
import { Speller, spellFields } from './schema.mjs'

const TYPES_FILE = 'lib/simulator/controls.ts'
const PAGE_FILE = 'docs/reference/simulator-controls.md'

function spellControl(speller, { name, doc, local, parameters, returns }) {
  const canBeLeftOut = ({ schema, nullable }) => !nullable && speller.acceptsNull(schema)
  const list = parameters.map((parameter, index) =>
    parameters.slice(index).every(canBeLeftOut)
      ? `${parameter.name}?: ${speller.typeWithoutNull(parameter.schema)}`
      : `${parameter.name}: ${speller.type(parameter.schema)}`,
  )
  const result = returns.type === 'null' ? 'void' : speller.type(returns)
  const [summary, ...examples] = doc.split(/\n+@example\n/)
  return {
    name,
    summary,
    isLocal: local,
    examples,
    notes: parameters.filter((parameter) => parameter.doc),
    signature: `${name}(${list.join(', ')}): ${result}`,
  }
}

/** The compiler cannot see this, since the functions may be in different modules. */
function checkNames(controls) {
  const names = controls.map(({ name }) => name)
  const repeated = names.find((name, index) => names.indexOf(name) !== index)
  if (repeated) throw new Error(`Two controls are named ${repeated}.`)
}

function listTopics(speller, { topics, controls, options }) {
  return topics.oneOf.map(({ const: name, description: heading }) => {
    const isHere = ({ topic }) => topic === name
    return {
      name,
      heading,
      controls: controls.filter(isHere).map((control) => spellControl(speller, control)),
      options: options.filter(isHere).flatMap(({ schema }) => speller.fields(schema)),
    }
  })
}

function declareControls({ name, heading, controls }) {
  const methods = controls.map(({ summary, notes, examples, signature }) => {
    const tags = [
      ...notes.map((note) => `@param ${note.name} ${note.doc}`),
      ...examples.map((example) => `@example\n${example}`),
    ]
    return comment([summary, ...tags].join('\n')) + signature
  })
  const doc = comment(`${heading}: the simulator's controls.`)
  return `${doc}export interface ${name}Controls {\n${methods.join('\n')}\n}\n`
}

function declareOptions({ name, heading, options }) {
  const doc = comment(`${heading}: the options of \`simulate({ app })\`.`)
  return `${doc}export interface ${name}Options {${spellFields(options)}}\n`
}

function renderDeclarations(speller, topics) {
  const mainTypes = renderTypes()
  const isMainType = (name) =>
    new RegExp(`^export (type|interface) ${name}\\b`, 'm').test(mainTypes)
  const imports = [...speller.mentioned].filter(isMainType).toSorted()

  // The client's own options stand directly in `SimulatedApp`.
  const client = topics.find(({ name }) => name === 'Client')
  const withOptions = topics.filter((topic) => topic !== client && topic.options.length)
  const bases = withOptions.map(({ name }) => `${name}Options`)
  return [
    '// Generated from the Rust doc comments by `npm run types`. Do not edit.',
    `import type { ${imports} } from '../../index.js'\n`,
    ...speller.declarations.values(),
    ...topics.map(declareControls),
    ...withOptions.map(declareOptions),
    '/** The game, as it is set up in Steamworks. */',
    `export interface SimulatedApp ${bases.length ? `extends ${bases}` : ''} {${spellFields(client.options)}}\n`,
    '/** Plays everything outside the game. Where a control takes a `user`, give a Steam id or a name. A new name makes a new player. */',
    `export interface Simulator extends ${topics.map(({ name }) => `${name}Controls`)} {}`,
  ].join('\n')
}

/** Returns the text of each generated file, by its path. It needs the native build, and nothing of dist/. */
export async function renderControls() {
  // It may have been installed only a moment ago.
  const prettier = await import('prettier')
  const style = await prettier.resolveConfig(join(root, TYPES_FILE))
  const format = (code) => prettier.format(code, { ...style, parser: 'typescript' })

  const table = readControlTable()
  checkNames(table.controls)
  const speller = new Speller(table)
  const topics = listTopics(speller, table)
  return {
    [TYPES_FILE]: await format(renderDeclarations(speller, topics)),
    [PAGE_FILE]: await renderPage(topics, speller.declarations, format),
  }
}
