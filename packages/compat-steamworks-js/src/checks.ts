// steamworks.js throws at once for an argument of the wrong type, even from a function that returns a Promise.
import { SteamError } from 'steamworks-napi'

/** Throws unless `value` fits. `place` names it in the message. */
export type Check = (value: unknown, place: string) => void

function requiring(expected: string, fits: (value: unknown) => boolean): Check {
  return (value, place) => {
    if (fits(value)) return
    const type = value === null ? 'null' : typeof value
    const actual = type === 'number' ? String(value) : type
    throw new SteamError('InvalidArgument', `${place} must be ${expected}, but is ${actual}.`)
  }
}

const ofType = (type: string): Check => requiring(`a ${type}`, (value) => typeof value === type)
const isAbsent = (value: unknown): boolean => value === undefined || value === null
const array = requiring('an array', Array.isArray)
/** steamworks.js reads any other value as an object, and finds no fields in it. */
const object = requiring('an object', (value) => !isAbsent(value))

export const string = ofType('string')
export const number = ofType('number')
export const bigint = ofType('bigint')
export const boolean = ofType('boolean')
export const handler = ofType('function')
export const bytes = requiring('a Buffer', ArrayBuffer.isView)

export function memberOf(members: object): Check {
  return requiring('a member of its enum', (value) => typeof value === 'number' && value in members)
}

export function optional(check: Check): Check {
  return (value, place) => {
    if (!isAbsent(value)) check(value, place)
  }
}

export function listOf(check: Check): Check {
  return (value, place) => {
    array(value, place)
    for (const item of value as unknown[]) check(item, `Each item of ${place}`)
  }
}

export function recordOf(check: Check): Check {
  return (value, place) => {
    object(value, place)
    for (const [key, item] of Object.entries(value as object)) check(item, `${place}.${key}`)
  }
}

/** Each of the fields may be left out. */
export function withFields(fields: Record<string, Check>): Check {
  return (value, place) => {
    object(value, place)
    for (const [name, check] of Object.entries(fields))
      optional(check)((value as Record<string, unknown>)[name], `${place}.${name}`)
  }
}

type AnyFunction = (...values: unknown[]) => unknown

/** Makes each function of `owner` that `signatures` names check its arguments first. */
export function addChecks(owner: object, signatures: Partial<Record<string, Check[]>>): void {
  const functions = owner as Record<string, AnyFunction>
  for (const [name, checks = []] of Object.entries(signatures)) {
    const unchecked = functions[name] as AnyFunction
    functions[name] = function (this: unknown, ...values) {
      checks.forEach((check, index) => check(values[index], `${name}'s argument ${index + 1}`))
      return unchecked.apply(this, values)
    }
  }
}
