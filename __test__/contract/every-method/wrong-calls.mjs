// Wrong values, and every place in a call where one can stand.
import { PROSE } from './exceptions.mjs'
import { plain } from './valid-calls.mjs'

const detached = new Uint8Array(8)
structuredClone(detached.buffer, { transfer: [detached.buffer] })

/** Each value, with the kinds of argument that may accept it. Any other must refuse it. */
const WRONG = [
  ['undefined', undefined, 'object'],
  ['null', null, 'object'],
  ['true', true, 'boolean'],
  ['a function', () => {}, ''],
  ['a symbol', Symbol('wrong'), ''],
  ['an object', {}, 'object record'],
  ['an empty array', [], 'list'],
  ['NaN', NaN, ''],
  ['Infinity', Infinity, ''],
  ['an invalid date', new Date(NaN), ''],
  ['a Map', new Map([['key', 'value']]), ''],
  ['a Set', new Set(['1']), ''],
  ['a Promise', Promise.resolve({}), ''],
  ['0', 0, 'integer number id'],
  ['-1', -1, 'integer number'],
  ['0.5', 0.5, 'number'],
  ['2 ** 31 - 1', 2 ** 31 - 1, 'integer number id'],
  ['2 ** 32 - 1', 2 ** 32 - 1, 'integer number id'],
  ['2 ** 53', 2 ** 53, 'number'],
  ['1e300', 1e300, 'number'],
  ['the largest id', 2n ** 64n - 1n, 'id'],
  ['2n ** 64n', 2n ** 64n, ''],
  ['a huge string', 'x'.repeat(70_000), 'string bytes'],
  ['a huge array', Object.assign([], { length: 2 ** 32 - 1 }), ''],
  ['an empty string', '', 'string bytes'],
  ['a NUL', 'a\0b', 'bytes prose'],
  ['a lone surrogate', '\ud800', 'prose'],
  ['a detached buffer', detached, ''],
]

function kindsOf({ kind, of }) {
  if (kind === 'optional') return [kind, ...kindsOf(of)]
  return kind === 'either' ? of.flatMap(kindsOf) : [kind]
}

/** The places inside a value. `put` gives the whole value with another in that place. */
function* placesInside({ kind, of }, value) {
  const within = function* (name, shape, inner, put) {
    yield { name, shape, put }
    for (const place of placesInside(shape, inner ?? plain(shape))) {
      yield { ...place, name: name + place.name, put: (wrong) => put(place.put(wrong)) }
    }
  }
  if (kind === 'optional') yield* placesInside(of, value)
  if (kind === 'either') for (const shape of of) yield* placesInside(shape, plain(shape))
  if (kind === 'list') yield* within('[0]', of, value[0], (item) => [item])
  if (kind === 'record') yield* within('.key', of, Object.values(value)[0], (key) => ({ key }))
  for (const { name, shape } of kind === 'object' ? of.fields : []) {
    yield* within(`.${name}`, shape, value[name], (field) => ({ ...value, [name]: field }))
  }
}

/** A valid call, again and again, with one wrong value in one place. */
export function* wrongCalls({ id, parameters }, valid) {
  for (const { name, shape, put } of placesInside(
    { kind: 'object', of: { fields: parameters } },
    byName(),
  )) {
    const kinds = kindsOf(shape)
    if (PROSE.some((pattern) => pattern.test(`${id} ${name.slice(1)}`))) kinds.push('prose')
    for (const [label, value, acceptedBy] of WRONG) {
      const isAbsent = (value ?? null) === null && kinds.includes('optional')
      const mayFit = isAbsent || kinds.some((kind) => acceptedBy.split(' ').includes(kind))
      const place = name.slice(1)
      // Without its field, an object may be meant as another kind, so the error can name only the object.
      const named = (value ?? null) === null ? place.replace(/\.\w+$/, '') : place
      yield { place, named, label, mayFit, args: Object.values(put(value)) }
    }
  }

  function byName() {
    return Object.fromEntries(parameters.map(({ name }, index) => [name, valid[index]]))
  }
}
