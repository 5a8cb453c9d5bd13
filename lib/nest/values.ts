import { isUint8Array } from 'node:util/types'
import type { Field, Shape } from '../rpc/table.js'
import { SteamError } from '../runtime/error.js'
import { isBase64, lengthInBase64 } from './base64.js'
import { fitsInHeap } from './json.js'

export type Values = Record<string, unknown>

/** Gives the value as a method takes it, or undefined if it does not fit. */
type Leaf = [expected: string, read: (value: unknown) => unknown]
type Leaves = Record<
  'void' | 'boolean' | 'number' | 'integer' | 'string' | 'date' | 'id' | 'bytes',
  Leaf
>

const where = (expected: string, fits: (value: unknown) => boolean): Leaf => [
  expected,
  (value) => (fits(value) ? value : undefined),
]
const isString = (value: unknown): value is string => typeof value === 'string'

export const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isUint8Array(value)

/** `parseLine` has already decoded a long string. */
function readBase64(value: unknown): Buffer | undefined {
  if (Buffer.isBuffer(value)) return value
  return isString(value) && isBase64(value) ? Buffer.from(value, 'base64') : undefined
}

/** A long text can look like base64 by chance. */
function readText(value: unknown): string | undefined {
  if (isString(value)) return value
  const isDecoded = Buffer.isBuffer(value) && fitsInHeap(lengthInBase64(value))
  return isDecoded ? value.toString('base64') : undefined
}

function readDate(text: unknown): Date | undefined {
  const hasZone = isString(text) && /^\d{4}-\d\d-\d\dT.+(Z|[+-]\d\d:\d\d)$/i.test(text)
  return hasZone && !Number.isNaN(Date.parse(text)) ? new Date(text) : undefined
}

export const FROM_JSON: Leaves = {
  void: ['anything', () => null],
  boolean: where('true or false', (value) => typeof value === 'boolean'),
  number: where('a number', Number.isFinite),
  integer: where('an integer', Number.isInteger),
  string: ['a string', readText],
  id: where('an id as a decimal string', (value) => isString(value) || Number.isSafeInteger(value)),
  date: ["a time such as '2026-01-31T12:00:00Z'", readDate],
  bytes: ['base64, with its padding', readBase64],
}

export const FROM_JAVASCRIPT: Leaves = {
  ...FROM_JSON,
  string: where('a string', isString),
  // A copy, since the game may change its buffer before the save is written.
  bytes: [
    'a Uint8Array or a string',
    (value) =>
      isString(value) ? Buffer.from(value) : isUint8Array(value) ? Buffer.from(value) : undefined,
  ],
}

export function canBeLeftOut(shape: Shape): boolean {
  return (
    shape.kind === 'optional' ||
    (shape.kind === 'object' && shape.of.fields.every((f) => canBeLeftOut(f.shape)))
  )
}

function read(shape: Shape, value: unknown, name: string, leaves: Leaves): unknown {
  if ((value === undefined || value === null) && canBeLeftOut(shape)) return null
  const refuse = (expected: string): never => {
    throw SteamError.invalid(name, expected, value)
  }
  switch (shape.kind) {
    case 'optional':
      return read(shape.of, value, name, leaves)
    case 'list':
      if (!Array.isArray(value)) return refuse('an array')
      return value.map((item, index) => read(shape.of, item, `${name}[${index}]`, leaves))
    case 'record': {
      const entries = Object.entries(isObject(value) ? value : refuse('an object'))
      return Object.fromEntries(
        entries.map(([key, item]) => [key, read(shape.of, item, `${name}.${key}`, leaves)]),
      )
    }
    case 'object':
      return readFields(
        shape.of.fields,
        isObject(value) ? value : refuse('an object'),
        leaves,
        `${name}.`,
      )
    case 'choice':
      return shape.of.values.includes(value as string)
        ? value
        : refuse(`one of '${shape.of.values.join("', '")}'`)
    case 'either':
      for (const option of shape.of) {
        try {
          return read(option, value, name, leaves)
        } catch {
          // The next one may fit.
        }
      }
      return refuse(shape.of.map(({ kind }) => `a valid ${kind}`).join(' or '))
    default:
      return leaves[shape.kind][1](value) ?? refuse(leaves[shape.kind][0])
  }
}

/** Checks and converts named values. What is left out becomes null, and what is not a field is dropped. */
export function readFields(fields: Field[], values: Values, leaves: Leaves, prefix = ''): Values {
  return Object.fromEntries(
    fields.map(({ name, shape }) => [name, read(shape, values[name], prefix + name, leaves)]),
  )
}
