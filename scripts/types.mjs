// Renders index.d.ts from the addon's table of methods.
import { NAME_TYPES, markNames } from './names.mjs'
import { readServerTable, readTable } from './table.mjs'
import { TYPESCRIPT_MEMBERS, TYPESCRIPT_TYPES } from './typescript-members.mjs'
import { linkValveFunctions } from './valve-links.mjs'

const PRELUDE = `// Generated from the Rust doc comments by \`npm run types\`. Do not edit.
/// <reference types="node" />
import type { EventEmitter } from 'node:events'
import type { Duplex, Readable, Writable } from 'node:stream'

/** A 64-bit id, such as a Steam id: a decimal string, a bigint or a safe integer. Methods always return ids as strings. */
export type IdLike = string | bigint | number

/** The options that every method that returns a Promise takes. */
export interface CallOptions {
  /** Rejects the call with \`Aborted\`. What Steam has already been asked to do may still happen. */
  signal?: AbortSignal
  /**
   * Rejects the call with \`Timeout\` this long after it was made. Without it, Steam has 30 seconds from
   * when the call's turn comes, and a transfer or a wait for a person has no limit.
   */
  timeoutMs?: number
}

/** The options of a long call that reports its progress. */
export interface ProgressOptions<Progress> extends CallOptions {
  /** Called from time to time while the work goes on. */
  onProgress?: (progress: Progress) => void
}
`

const SCALARS = {
  void: ['void', 'void'],
  boolean: ['boolean', 'boolean'],
  number: ['number', 'number'],
  integer: ['number', 'number'],
  string: ['string', 'string'],
  date: ['Date', 'Date'],
  id: ['IdLike', 'string'],
  bytes: ['Uint8Array | string', 'Buffer'],
}
const [IN, OUT] = [0, 1]

export function comment(doc, indent = '') {
  if (!doc) return ''
  const lines = doc.split('\n')
  if (lines.length === 1) return `${indent}/** ${doc} */\n`
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`
}

const union = (values) => values.map((value) => `'${value}'`).join(' | ')
const capitalise = (word) => word[0].toUpperCase() + word.slice(1)
const interfaceName = (path) => (path ? path.split('.').map(capitalise).join('') : 'Steam')

function canBeLeftOut({ kind, of }) {
  return (
    kind === 'optional' ||
    (kind === 'object' && of.fields.every(({ shape }) => canBeLeftOut(shape)))
  )
}

class Declarations {
  named = new Map()

  declare(name, text) {
    if ((this.named.get(name) ?? text) !== text)
      throw new Error(`Two different types are named ${name}.`)
    this.named.set(name, text)
    return name
  }

  type({ kind, of, named }, direction) {
    switch (kind) {
      case 'optional':
        return `${this.type(of, direction)} | null`
      case 'either':
        return of.map((shape) => this.type(shape, direction)).join(' | ')
      case 'list': {
        const item = this.type(of, direction)
        return `${direction === IN ? 'readonly ' : ''}${/\||^readonly/.test(item) ? `(${item})` : item}[]`
      }
      case 'record':
        return `Record<${named ?? 'string'}, ${this.type(of, direction)}>`
      case 'choice':
        this.declare(of.name, `${comment(of.doc)}export type ${of.name} = ${union(of.values)}\n`)
        return direction === IN && of.values.includes('unknown')
          ? `Exclude<${of.name}, 'unknown'>`
          : of.name
      case 'object': {
        const fields = of.fields.map(
          (field) => `${comment(field.doc, '  ')}  ${this.field(field, direction)}\n`,
        )
        return this.declare(
          of.name,
          `${comment(of.doc)}export interface ${of.name} {\n${fields.join('')}}\n`,
        )
      }
      default:
        return named ?? SCALARS[kind][direction]
    }
  }

  field({ name, shape }, direction, isOptional = direction === IN && canBeLeftOut(shape)) {
    return `${name}${isOptional ? '?' : ''}: ${this.type(isOptional && shape.kind === 'optional' ? shape.of : shape, direction)}`
  }

  method({ name, doc, parameters, returns, progress, isAsync }) {
    const isOptional = (index) => parameters.slice(index).every(({ shape }) => canBeLeftOut(shape))
    const list = parameters.map((parameter, index) => this.field(parameter, IN, isOptional(index)))
    let result = this.type(returns, OUT)
    if (isAsync) {
      const waiting = progress ? `ProgressOptions<${this.type(progress, OUT)}>` : 'CallOptions'
      list.push(
        parameters.at(-1)?.name === 'options'
          ? `${list.pop()} & ${waiting}`
          : `options?: ${waiting}`,
      )
      result = `Promise<${result}>`
    }
    return `${comment(doc, '  ')}  ${name}(${list.join(', ')}): ${result}\n`
  }

  manager({ path, name, doc, methods, events, ownMembers = '' }, all) {
    const event = ({ name: key, doc: about, payload }) =>
      `${comment(about, '  ')}  ${key}: [${payload.kind === 'void' ? '' : `event: ${this.type(payload, OUT)}`}]\n`
    const children = all.filter((child) => child.path && child.path.replace(/\.?\w+$/, '') === path)
    const members = [
      ...children.map(
        (child) =>
          `${comment(child.doc, '  ')}  readonly ${/\w+$/.exec(child.path)}: ${child.name}\n`,
      ),
      ...methods.map((method) => this.method(method)),
      ownMembers,
    ]
    const eventMap = events.length
      ? this.declare(
          `${name}Events`,
          `export interface ${name}Events {\n${events.map(event).join('')}}\n`,
        )
      : 'Record<never, never>'
    this.declare(
      name,
      `${comment(doc)}export interface ${name} extends EventEmitter<${eventMap}> {\n${members.join('')}}\n`,
    )
  }
}

/** TypeScript cannot infer a manager's events from its base type. */
function renderEventsOf(managers) {
  const names = new Set(managers.filter(({ events }) => events.length).map(({ name }) => name))
  const cases = [...names].map((name) => `  Manager extends ${name} ? ${name}Events :\n`).join('')
  return `/** The events of a manager, by name. */\nexport type EventsOf<Manager> =\n${cases}  Record<never, never>\n`
}

function nameManagers(managers, nameOf) {
  return managers.map((manager) => ({
    ...manager,
    name: nameOf(manager.path),
    ownMembers: TYPESCRIPT_MEMBERS[nameOf(manager.path)],
  }))
}

/** A server's networking is a player's, so it has the same types. Declaring both checks that. */
function serverInterfaceName(path) {
  if (path.startsWith('networking')) return interfaceName(path)
  return `SteamServer${path && interfaceName(path)}`
}

export function renderTypes() {
  const [table, server] = [readTable(), readServerTable()]
  const { errorCodes } = table
  linkValveFunctions(table.managers, server.managers)
  const sides = [
    nameManagers(table.managers, interfaceName),
    nameManagers(server.managers, serverInterfaceName),
  ]
  const managers = sides.flat()
  markNames(managers)
  const declarations = new Declarations()
  for (const side of sides) for (const manager of side) declarations.manager(manager, side)
  declarations.type(server.options, IN)
  const codes = errorCodes.map((code) => `  | '${code}'\n`).join('')
  const errorCode = `/** This package's own codes, then the names of Steam's results. */\nexport type ErrorCode =\n${codes}`
  return [
    PRELUDE,
    NAME_TYPES,
    TYPESCRIPT_TYPES,
    ...declarations.named.values(),
    renderEventsOf(managers),
    errorCode,
  ].join('\n')
}
