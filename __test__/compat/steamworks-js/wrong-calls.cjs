// Calls with one wrong argument each, made from the parameters in the original's `client.d.ts`.
const { readFileSync } = require('node:fs')

const declarations = readFileSync(require.resolve('steamworks.js/client.d.ts'), 'utf8')

/** Splits at the commas that are outside brackets. */
const PARAMETER = /(\w+)(\??): ((?:\([^)]*\)|<[^>]*>|[^,])+)/g

const SAMPLES = {
  string: { right: 'a', wrong: [1, Buffer.from('a')] },
  number: { right: 1, wrong: ['1', 1n] },
  bigint: { right: 1n, wrong: [1, '1'] },
  boolean: { right: true, wrong: [1, 'true'] },
  Buffer: { right: Buffer.of(1), wrong: ['a', [1]] },
  'Array<string>': { right: ['a'], wrong: ['a', [1]] },
  'Array<bigint>': { right: [1n], wrong: [1n, [1]] },
  'Record<string, string>': { right: {}, wrong: [{ laps: 3 }] },
}
const ENUM = { right: 0, wrong: ['0', 99, -1] }

function samplesOf(declaredType) {
  const type = declaredType.replace(' | undefined | null', '')
  if (SAMPLES[type]) return SAMPLES[type]
  // The original aborts the process for a handler that is not a function.
  if (type.includes('=>')) return { right: () => {}, wrong: [], isHandler: true }
  const [, body] = new RegExp(`interface ${type} {([^}]*)}`).exec(declarations) ?? []
  if (!body) return ENUM
  const fields = [...body.matchAll(/^ +(\w+)\?: (.+)$/gm)]
  const wrong = fields.flatMap(([, name, of]) => samplesOf(of).wrong.map((it) => ({ [name]: it })))
  return { right: {}, wrong }
}

function wrongArguments(parameterList) {
  const parameters = [...parameterList.matchAll(PARAMETER)].map(([, , , type]) => {
    const samples = samplesOf(type)
    const mayBeAbsent = samples.isHandler || type.endsWith('| null')
    return { ...samples, wrong: [...samples.wrong, ...(mayBeAbsent ? [] : [undefined, null])] }
  })
  const right = parameters.map((parameter) => parameter.right)
  return parameters.flatMap(({ wrong }, place) =>
    wrong.map((value) => right.map((other, index) => (index === place ? value : other))),
  )
}

/** Each call as `{ owner, name, args }`. The owner is a namespace or a class. */
function listWrongCalls() {
  const calls = []
  let [namespace, className] = ['', '']
  for (const line of declarations.split('\n')) {
    namespace = /^export declare namespace (\w+)/.exec(line)?.[1] ?? namespace
    className = /^ {2}export class (\w+)/.exec(line)?.[1] ?? className
    const [, start, name, parameterList] =
      /^ {2}(export function | {2})(\w+)(?:<.*?>)?\((.*)\): /.exec(line) ?? []
    if (!name) continue
    const owner = start.trim() ? namespace : className
    for (const args of wrongArguments(parameterList)) calls.push({ owner, name, args })
  }
  return calls
}

module.exports = { listWrongCalls }
