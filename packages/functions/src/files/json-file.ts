// Reads the JSON that people write by hand, and says where a mistake is.
import { existsSync } from 'node:fs'
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { SetupError } from '../errors.js'
import type { Json, JsonObject } from '../json.js'
import { readText } from './text.js'

interface Source {
  path: string
  text: string
}

function faultAt({ path, text }: Source, offset: number, message: string): SetupError {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length
  return new SetupError(`${path}:${line}: ${message}`)
}

/** A value in a file. */
export class Entry {
  readonly #source: Source
  readonly #node: Node
  readonly #name: string

  constructor(source: Source, node: Node, name: string) {
    this.#source = source
    this.#node = node
    this.#name = name
  }

  get #written(): string {
    return this.#source.text.slice(this.#node.offset, this.#node.offset + this.#node.length)
  }

  fault(problem: string): SetupError {
    return faultAt(this.#source, this.#node.offset, `${this.#name || 'the file'} ${problem}`)
  }

  expected(what: string): SetupError {
    return this.fault(`must be ${what}, but is ${this.#written.slice(0, 40)}.`)
  }

  /** The members of an object. */
  entries(): [string, Entry][] {
    if (this.#node.type !== 'object') throw this.expected('an object')
    const found = new Map<string, Entry>()
    for (const { children } of this.#node.children!) {
      const [{ value: key }, node] = children as [Node, Node]
      const entry = new Entry(this.#source, node, this.#name ? `${this.#name}.${key}` : key)
      if (found.has(key)) throw entry.fault('is there twice. Remove one.')
      found.set(key, entry)
    }
    return [...found]
  }

  /** The members of an object that may have only these keys, so that a misspelt one is never ignored. */
  fields<Required extends string, Optional extends string>(
    required: Required[],
    optional: Optional[],
  ): Record<Required, Entry> & Partial<Record<Optional, Entry>> {
    const known: string[] = [...required, ...optional]
    const found = new Map(this.entries())
    for (const [key, entry] of found)
      if (!known.includes(key)) throw entry.fault(`is not known. Use one of: ${known.join(', ')}.`)
    for (const key of required) if (!found.has(key)) throw this.fault(`needs "${key}".`)
    return Object.fromEntries(found) as Record<Required | Optional, Entry>
  }

  list(): Entry[] {
    if (this.#node.type !== 'array') throw this.expected('a list')
    const toEntry = (node: Node, at: number) =>
      new Entry(this.#source, node, `${this.#name}[${at}]`)
    return this.#node.children!.map(toEntry)
  }

  text(maxLength = Infinity): string {
    const { value } = this.#node
    if (typeof value !== 'string' || !value) throw this.expected('text')
    if (/\p{Cc}/u.test(value)) throw this.fault('has a line break or another control character.')
    if ([...value].length > maxLength) throw this.fault(`has over ${maxLength} characters.`)
    return value
  }

  /** `2.00` is refused too: as a price, its writer did not mean two hundredths. */
  integer(min: number, max: number, what = `a whole number from ${min} to ${max}`): number {
    const value = Number(this.#written)
    if (!/^\d+$/.test(this.#written) || value < min || value > max) throw this.expected(what)
    return value
  }

  object(): JsonObject {
    return Object.fromEntries(this.entries().map(([key, entry]) => [key, entry.json()]))
  }

  json(): Json {
    if (this.#node.type === 'object') return this.object()
    if (this.#node.type === 'array') return this.list().map((entry) => entry.json())
    if (/^-?\d+$/.test(this.#written) && !Number.isSafeInteger(this.#node.value))
      throw this.fault('has more digits than a number can hold. Put it in quotes.')
    return this.#node.value as Json
  }
}

/** A file that is missing counts as `{}`. Comments, and a comma after a last entry, are allowed. */
export async function readJsonFile(path: string): Promise<Entry> {
  const source = { path, text: existsSync(path) ? await readText(path) : '{}' }
  const errors: ParseError[] = []
  const root = parseTree(source.text, errors, { allowTrailingComma: true })
  const [first] = errors
  if (first) {
    const problem = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&')
    const near = JSON.stringify(source.text.slice(first.offset, first.offset + 20))
    throw faultAt(source, first.offset, `this is not JSON: ${problem.toLowerCase()} at ${near}.`)
  }
  return new Entry(source, root!, '')
}
