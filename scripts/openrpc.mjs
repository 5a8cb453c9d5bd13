// Renders openrpc.json from the addon's table of methods and nest's own. It needs a build.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

const DESCRIPTION = `JSON-RPC 2.0 over loopback TCP at NEST_ADDRESS, one message a line, in UTF-8. \
The first request is Meta.Authenticate. Methods under "Steam." are the whole Steam API; the others suit any store. \
Bytes are base64, times are RFC 3339, and 64-bit ids are decimal strings. A method with nothing to give gives "ok". \
x-notifications lists what the server sends after Meta.Subscribe. \
A method marked x-guarded is refused by a server that has no secret.`

const SCALARS = {
  void: { title: 'Ok', type: 'string', enum: ['ok'] },
  boolean: { type: 'boolean' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  string: { type: 'string' },
  date: { title: 'DateTime', type: 'string', format: 'date-time' },
  id: { title: 'Id', type: 'string', pattern: '^[0-9]+$' },
  bytes: { title: 'Base64', type: 'string', contentEncoding: 'base64' },
}

/** An example is in JavaScript, which a client of JSON-RPC cannot use. */
const withoutExample = (doc) => doc.replace(/\s*^@example[^]*/m, '')
const described = (doc) => (doc ? { description: withoutExample(doc) } : {})
const capitalise = (word) => word[0].toUpperCase() + word.slice(1)
const titleOf = (name) => name.split('.').map(capitalise).join('')

class Schemas {
  named = {}

  constructor(canBeLeftOut) {
    this.isRequired = ({ shape }) => !canBeLeftOut(shape)
  }

  declare({ name, doc }, schema) {
    this.named[name] = { title: name, ...described(doc), ...schema }
    return { $ref: `#/components/schemas/${name}` }
  }

  of({ kind, of }) {
    switch (kind) {
      case 'optional':
        return { oneOf: [this.of(of), { type: 'null' }] }
      case 'either':
        return { anyOf: of.map((shape) => this.of(shape)) }
      case 'list':
        return { type: 'array', items: this.of(of) }
      case 'record':
        return { type: 'object', additionalProperties: this.of(of) }
      case 'choice':
        return this.declare(of, { type: 'string', enum: of.values })
      case 'object':
        return this.declare(of, this.object(of.fields))
      default:
        return SCALARS[kind]
    }
  }

  object(fields) {
    const property = ({ name, doc, shape }) => {
      const schema = this.of(shape)
      // Nothing may stand beside a reference, and generators take one title to mean one schema.
      return [name, schema.$ref || schema.title ? schema : { ...described(doc), ...schema }]
    }
    const required = fields.filter(this.isRequired).map(({ name }) => name)
    return { type: 'object', properties: Object.fromEntries(fields.map(property)), required }
  }

  method(name, doc, parameters, result) {
    // OpenRPC allows no required parameter after an optional one.
    const params = parameters.map((parameter, index) => ({
      name: parameter.name,
      ...described(parameter.doc),
      required: parameters.slice(index).some(this.isRequired),
      schema: this.of(parameter.shape),
    }))
    return { name, ...described(doc), params, result: { name: 'result', schema: result } }
  }
}

/** Each method and schema on a line of its own, which keeps the file small and its changes readable. */
function format(value, levels, indent = '') {
  if (levels === 0 || typeof value !== 'object') return JSON.stringify(value)
  const isList = Array.isArray(value)
  const lines = Object.entries(value).map(([key, item]) => {
    const inner = format(item, key === 'components' ? levels : levels - 1, `${indent}  `)
    return `${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${inner}`
  })
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`
}

export function renderOpenRpc() {
  const nest = require('../dist/nest/protocol.js')
  const table = require('../dist/rpc/table.js').readTable()
  const schemas = new Schemas(require('../dist/nest/values.js').canBeLeftOut)
  const wrapping = (name, fields) => ({ title: name, ...schemas.object(fields) })

  const neutralMethod = ([name, { doc, parameters, result }]) =>
    schemas.method(
      name,
      doc,
      parameters,
      result ? wrapping(`${titleOf(name)}Result`, [result]) : SCALARS.void,
    )
  const steamMethod = ([name, { doc, parameters, returns, isAsync, progress, guarded }]) => ({
    ...schemas.method(
      nest.STEAM_PREFIX + name,
      doc,
      isAsync ? [...parameters, nest.TIMEOUT] : parameters,
      schemas.of(returns),
    ),
    ...(progress && { 'x-progress': schemas.of(progress) }),
    ...(guarded && { 'x-guarded': true }),
  })
  const neutralEvent = ([name, { doc, fields }]) => ({
    name,
    description: doc,
    params: schemas.object(fields),
  })
  const steamEvent = ([name, { doc, payload }]) => ({
    name: nest.STEAM_PREFIX + name,
    ...described(doc),
    params: payload.kind === 'void' ? schemas.object([]) : schemas.of(payload),
  })

  const document = {
    openrpc: '1.3.2',
    info: { title: 'nest', version: `${nest.PROTOCOL_VERSION}.0.0`, description: DESCRIPTION },
    'x-limits': nest.LIMITS,
    methods: [
      ...Object.entries({ ...nest.META_METHODS, ...nest.METHODS }).map(neutralMethod),
      ...[...table.methods].map(steamMethod),
    ],
    'x-notifications': [
      ...Object.entries({ [nest.PROGRESS.name]: nest.PROGRESS, ...nest.EVENTS }).map(neutralEvent),
      ...[...table.events].map(steamEvent),
    ],
    components: { errors: nest.ERRORS, schemas: schemas.named },
  }
  return `${format(document, 2)}\n`
}
