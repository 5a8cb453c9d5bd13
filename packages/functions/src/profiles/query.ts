// Turns a query of profiles into SQL, in the words of either database.
import { FunctionError } from '../errors.js'
import { type Json, type JsonObject, isObject, toStorableText } from '../json.js'
import type { Comparison, Dialect, Scalar, Sql } from '../storage/database.js'

const MAX_COMPARISONS = 200
const ORDERINGS = new Set<unknown>(['<', '<=', '>', '>='])

const bad = (problem: string) => new FunctionError(400, `Bad query: ${problem}`)

function joined(parts: Sql[], word: 'AND' | 'OR'): Sql {
  const ofNothing = word === 'AND' ? 'TRUE' : 'FALSE'
  return {
    text: `(${parts.map(({ text }) => text).join(` ${word} `) || ofNothing})`,
    values: parts.flatMap(({ values }) => values),
  }
}

export function toCondition(dialect: Dialect, query: JsonObject): Sql {
  toStorableText('The query', query)
  let comparisons = 0

  function readField(key: string, wanted: Json): Sql {
    function compare(comparison: Comparison, value: Json | undefined): Sql {
      if (++comparisons > MAX_COMPARISONS) throw bad(`it has over ${MAX_COMPARISONS} comparisons`)
      const types = ['number', 'string', ...(ORDERINGS.has(comparison) ? [] : ['boolean'])]
      if (!types.includes(typeof value)) throw bad(`'${key}' needs a ${types.join(' or a ')}`)
      const path = key.split('.')
      if (path.length > 256) throw bad('a path is too long')
      return dialect.compare(path, comparison, value as Scalar)
    }
    function anyOf(values: Json | undefined): Sql {
      if (!Array.isArray(values)) throw bad(`'${key}' needs a list as @values`)
      return joined(
        values.map((value) => compare('=', value)),
        'OR',
      )
    }

    if (Array.isArray(wanted)) return anyOf(wanted)
    if (!isObject(wanted)) return compare('=', wanted)
    const name = wanted['@func']
    if (name === 'in') return anyOf(wanted['@values'])
    if (name === 'between')
      return joined([compare('>=', wanted['@a']), compare('<=', wanted['@b'])], 'AND')
    if (name === '=' || name === '!=' || ORDERINGS.has(name))
      return compare(name as Comparison, wanted['@value'])
    throw bad(`'${key}' needs an @func of =, !=, <, <=, >, >=, between or in`)
  }

  return joined(
    Object.entries(query).map(([key, wanted]) => readField(key, wanted)),
    'AND',
  )
}
