// The `@func` objects of a change. Their names and their reasons for failing are Anthill's.
import { isDeepStrictEqual } from 'node:util'
import { type Json, type JsonObject, getKey, isObject } from '../json.js'

/** A guard's condition did not hold, or a spend was too large. */
export class Unmet extends Error {}
/** The operation is written wrongly, or does not fit the stored value. */
export class Malformed extends Error {}

/** `undefined` leaves the field as it is. */
type Outcome = Json | undefined
type Operation = (current: Json, given: JsonObject) => Outcome

export const isOperation = (value: unknown): value is JsonObject =>
  isObject(value) && Object.hasOwn(value, '@func')

function need(given: JsonObject, key: string): Json {
  const value = given[key]
  if (value === undefined || value === null) throw new Malformed(`${key} is not defined`)
  return value
}

function toNumber(name: string, value: Json): number {
  if (typeof value !== 'number') throw new Malformed(`${name} is not a number`)
  return value
}

function add(current: Json, amount: number): number {
  const sum = toNumber('the field', current ?? 0) + amount
  if (Math.abs(sum) > Number.MAX_SAFE_INTEGER) throw new Malformed('the result is too large')
  return sum
}

const increment: Operation = (current, given) =>
  add(current, toNumber('@value', need(given, '@value')))

function decrement(current: Json, given: JsonObject): number {
  const amount = toNumber('@value', need(given, '@value'))
  if (amount < 0) throw new Malformed('@value is negative')
  return add(current, -amount)
}

const spend: Operation = (current, given) => {
  const left = decrement(current, given)
  if (left < 0) throw new Unmet('not_enough')
  return left
}

const append: Operation = (current, given) => {
  const list = current ?? []
  if (!Array.isArray(list)) throw new Malformed('the field is not a list')
  const longer = [...list, need(given, '@value')]
  // As in Anthill, 0 is no limit.
  const limit = toNumber('@limit', given['@limit'] ?? 0) || Infinity
  if (limit < 1) throw new Malformed('@limit is less than 1')
  if (longer.length <= limit) return longer
  if (!given['@shift']) throw new Unmet('limit_exceeded')
  return longer.slice(-limit)
}

type Test = (operand: Json, given: JsonObject) => boolean

const isEqual: Test = (operand, given) => isDeepStrictEqual(operand, need(given, '@cond'))

/** A missing field counts as 0. */
const comparing =
  (compare: (operand: number, condition: number) => boolean): Test =>
  (operand, given) =>
    compare(toNumber('the field', operand ?? 0), toNumber('@cond', need(given, '@cond')))

/** Each guard's test, and the reason that it gives when the test fails. */
const GUARDS: Record<string, [Test, string]> = {
  '==': [isEqual, 'not_equal'],
  '!=': [(operand, given) => !isEqual(operand, given), 'equal'],
  '<': [comparing((operand, condition) => operand < condition), 'greater_or_equal'],
  '<=': [comparing((operand, condition) => operand <= condition), 'greater'],
  '>': [comparing((operand, condition) => operand > condition), 'smaller_or_equal'],
  '>=': [comparing((operand, condition) => operand >= condition), 'smaller'],
  exists: [(operand) => operand !== null, 'not_exists'],
  not_exists: [(operand) => operand === null, 'exists'],
}

function guard([test, reason]: [Test, string]): Operation {
  return (current, given) => {
    const replaced = evaluate(current, given['@value'])
    const operand = replaced ?? current
    if (test(operand, given)) return evaluate(operand, given['@then'])
    if (given['@else'] === undefined) throw new Unmet(reason)
    return evaluate(operand, given['@else'])
  }
}

const countChildren: Operation = (current, given) => {
  const field = String(need(given, '@field'))
  const [test] = getKey(GUARDS, String(need(given, '@test'))) ?? []
  if (!test) throw new Malformed('@test is not a guard')
  if (typeof current !== 'object') throw new Malformed('the field is not an object or a list')
  // Anthill's manual writes the condition as `@value`, and its code reads `@cond`.
  const condition = { '@cond': given['@cond'] ?? given['@value'] ?? null }
  // A mistake in the condition is reported. A child of the wrong type only does not count.
  test(null, condition)
  const passes = (child: Json) => {
    try {
      return isObject(child) && test(getKey(child, field) ?? null, condition)
    } catch {
      return false
    }
  }
  return Object.values(current ?? []).filter(passes).length
}

const OPERATIONS: Record<string, Operation> = {
  '++': increment,
  increment,
  '--': decrement,
  decrement,
  '--/0': spend,
  decrement_greater_zero: spend,
  array_append: append,
  num_child_where: countChildren,
  ...Object.fromEntries(Object.entries(GUARDS).map(([name, rule]) => [name, guard(rule)])),
}

/** Returns what an operation makes of the current value. Anything else stands for itself. */
export function evaluate(current: Json, value: Outcome): Outcome {
  if (!isOperation(value)) return value
  const name = value['@func']
  const operation = typeof name === 'string' && getKey(OPERATIONS, name)
  if (!operation) throw new Malformed(`no such function: ${JSON.stringify(name).slice(0, 40)}`)
  return operation(current, value)
}

const OPERANDS = ['@value', '@cond', '@then', '@else']

/** Throws `Malformed` for what is meant as an operation, but would be stored over the player's data as it stands. */
export function checkFields(fields: JsonObject): void {
  if (isOperation(fields))
    throw new Malformed('@func needs a field, as in { "gold": { "@func": ... } }')
  const operand = OPERANDS.find((key) => Object.hasOwn(fields, key))
  if (operand) throw new Malformed(`${operand} has no @func`)
}

/** Throws `Malformed` for an operation that is written wrongly, by trying each one on an empty field. */
export function checkOperations(changes: Json): void {
  if (!isObject(changes)) return
  if (!isOperation(changes)) checkFields(changes)
  try {
    evaluate(null, changes)
  } catch (error) {
    if (!(error instanceof Unmet)) throw error
  }
  Object.values(changes).forEach(checkOperations)
}
