// Turns the JSON Schema of a control's parameter into the fields of a form, and a filled form into a value.
import type { ControlTable, Schema } from '../views.js'

export type Field = { name: string; path: string; doc: string; isRequired: boolean } & (
  | { kind: 'text' | 'number' }
  | { kind: 'choice'; choices: (string | boolean)[] }
  | { kind: 'group'; fields: Field[] }
  /** For lists, maps and unions, and where `null` has a meaning. */
  | { kind: 'json'; example: string }
)

type Definitions = ControlTable['inputs']

const variantsOf = (schema: Schema): Schema[] => schema.oneOf ?? schema.anyOf ?? []
const typesOf = (schema: Schema): string[] => [schema.type ?? []].flat()

function acceptsNull(schema: Schema): boolean {
  return typesOf(schema).includes('null') || variantsOf(schema).some(acceptsNull)
}

/** Follows references, and looks through "this or null". */
function resolve(schema: Schema, definitions: Definitions): Schema {
  if (schema.$ref) {
    const key = decodeURIComponent(schema.$ref.split('/').at(-1)!)
    return resolve(definitions[key]!, definitions)
  }
  const others = variantsOf(schema).filter((variant) => variant.type !== 'null')
  return others.length === 1 ? resolve(others[0]!, definitions) : schema
}

function listChoices(schema: Schema): (string | boolean)[] {
  if (typesOf(schema).includes('boolean')) return [true, false]
  if (schema.const !== undefined) return [schema.const]
  return schema.enum?.filter((value) => value !== null) ?? variantsOf(schema).flatMap(listChoices)
}

/** A value of the right shape, with what is required and no more. */
function makeExample(given: Schema, definitions: Definitions): unknown {
  const schema = resolve(given, definitions)
  const { items, properties, additionalProperties: values, required } = schema
  const example = (part: Schema): unknown => makeExample(part, definitions)
  const [[choice], [variant]] = [listChoices(schema), variantsOf(schema)]
  if (choice !== undefined) return choice
  if (variant) return example(variant)
  if (items) return [example(items)]
  if (properties) {
    const names = required ?? Object.keys(properties).slice(0, 2)
    return Object.fromEntries(names.map((name) => [name, example(properties[name]!)]))
  }
  if (typeof values === 'object') return { name: example(values) }
  return typesOf(schema).includes('string') ? '' : 0
}

export function toField(
  { name, path, doc, schema: given }: { name: string; path: string; doc: string; schema: Schema },
  definitions: Definitions,
  isRequired = !acceptsNull(given),
): Field {
  const schema = resolve(given, definitions)
  const common = { name, path, doc, isRequired }
  const [types, choices] = [typesOf(schema), listChoices(schema)]
  const json = (): Field => {
    const example = JSON.stringify(makeExample(schema, definitions))
    return { ...common, kind: 'json', example }
  }

  if (given.nullable) return json()
  if (choices.length > 0) return { ...common, kind: 'choice', choices }
  if (types.includes('string') || schema.tsType === 'Uint8Array | string')
    return { ...common, kind: 'text' }
  if (types.includes('integer') || types.includes('number')) return { ...common, kind: 'number' }
  if (!schema.properties || variantsOf(schema).length > 0) return json()
  const fields = Object.entries(schema.properties).map(([key, part]) =>
    toField(
      { name: key, path: `${path}.${key}`, doc: part.description ?? '', schema: part },
      definitions,
      isRequired && (schema.required?.includes(key) ?? false),
    ),
  )
  return { ...common, kind: 'group', fields }
}

/** Returns undefined for what is left empty. The simulator checks the rest. */
export function readField(field: Field, form: FormData): unknown {
  if (field.kind === 'group') {
    const entries = field.fields.map((part) => [part.name, readField(part, form)])
    const filled = entries.filter(([, value]) => value !== undefined)
    return filled.length > 0 || field.isRequired ? Object.fromEntries(filled) : undefined
  }
  const text = form.get(field.path) as string
  if (text === '') return field.kind === 'text' && field.isRequired ? text : undefined
  switch (field.kind) {
    case 'text':
      return text
    case 'number':
      return Number(text)
    case 'choice':
      return field.choices.find((choice) => String(choice) === text)
    case 'json':
      try {
        return JSON.parse(text)
      } catch (cause) {
        throw new Error(`${field.path} must be JSON, such as ${field.example}.`, { cause })
      }
  }
}
