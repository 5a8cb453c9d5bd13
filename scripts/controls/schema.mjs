// Spells the JSON Schemas of the simulator's table as TypeScript types.
import { comment } from '../types.mjs'

const SCALARS = {
  boolean: 'boolean',
  integer: 'number',
  null: 'null',
  number: 'number',
  string: 'string',
}

const literal = (value) => (typeof value === 'string' ? `'${value}'` : String(value))
const union = (members) => [...new Set(members)].join(' | ')

export class Speller {
  /** The declaration of each type that has a `title`, by that name. */
  declarations = new Map()
  /** Each name in a `tsType`. Some are the main package's, and have to be imported. */
  mentioned = new Set()

  constructor(table) {
    this.table = table
  }

  type(schema) {
    return union(this.#members(schema))
  }

  /** The type of what can be left out. There `null` only means "left out", so it is not offered. */
  typeWithoutNull(schema) {
    return union(this.#members(schema).filter((member) => member !== 'null'))
  }

  acceptsNull(schema) {
    return this.#members(schema).includes('null')
  }

  /** The fields of an object, as `{ name, doc, isOptional, type }`. */
  fields({ properties = {}, required = [] }) {
    return Object.entries(properties).map(([name, schema]) => {
      const isOptional = !required.includes(name)
      const type = isOptional && !schema.nullable ? this.typeWithoutNull(schema) : this.type(schema)
      return { name, doc: schema.description, isOptional, type }
    })
  }

  /** The members of the union that a schema stands for. Most schemas have one. */
  #members(schema) {
    if (schema === true) return ['unknown']
    if (schema.tsType) {
      for (const name of schema.tsType.match(/\w+/g)) this.mentioned.add(name)
      return [schema.tsType]
    }
    if (schema.$ref) return this.#follow(schema.$ref)
    if ('const' in schema) return [literal(schema.const)]
    if (schema.enum) return schema.enum.map(literal)

    const variants = schema.oneOf ?? schema.anyOf
    if (variants) {
      const members = variants.flatMap((variant) => this.#members(variant))
      // A struct that has an enum flattened into it.
      return schema.properties ? [`${this.#object(schema)} & (${union(members)})`] : members
    }
    if (!schema.type) return ['unknown']
    return [schema.type].flat().map((kind) => this.#ofKind(kind, schema))
  }

  #ofKind(kind, schema) {
    if (kind === 'object') return this.#object(schema)
    if (kind !== 'array') return SCALARS[kind]
    if (schema.prefixItems) return `[${schema.prefixItems.map((item) => this.type(item))}]`
    return `(${this.type(schema.items)})[]`
  }

  #object(schema) {
    const { properties, patternProperties, additionalProperties = true } = schema
    if (properties) return `{${spellFields(this.fields(schema))}}`
    // The only keys with a pattern are those of a map by integers.
    if (patternProperties)
      return `Record<number, ${this.type(Object.values(patternProperties)[0])}>`
    return `Record<string, ${additionalProperties ? this.type(additionalProperties) : 'never'}>`
  }

  #follow(reference) {
    const [, direction, key] = reference.split('/')
    const schema = this.table[direction][decodeURIComponent(key)]
    const { title, description } = schema
    if (!title) return this.#members(schema)

    const isInterface = schema.properties && !schema.oneOf && !schema.anyOf && !schema.tsType
    const head = isInterface ? `interface ${title}` : `type ${title} =`
    const text = `${comment(description)}export ${head} ${this.type(schema)}\n`
    if ((this.declarations.get(title) ?? text) !== text)
      throw new Error(`Two different types of the simulator are named ${title}.`)
    this.declarations.set(title, text)
    return [title]
  }
}

/** Prettier keeps an object on one line if it fits, unless it begins with a line break. */
export function spellFields(fields) {
  const lines = fields.map(
    ({ name, doc, isOptional, type }) => `${comment(doc)}${name}${isOptional ? '?' : ''}: ${type};`,
  )
  return fields.some(({ doc }) => doc) ? `\n${lines.join('\n')}\n` : lines.join(' ')
}
