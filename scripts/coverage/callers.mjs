// Finds the methods that lead to each of Valve's functions, by following names through the addon's source.
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../project.mjs'

const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
const squash = (name) => name.replaceAll('_', '').toLowerCase()

/** Without comments and the insides of strings, but for a manager's name, so that only code has braces. */
function readCode(path) {
  const noise = /#\[manager\("[\w.]*"\)\]|\/\/.*|r#".*?"#|'(?:\\.|[^\\'])'|"(?:\\[^]|[^\\"])*"/g
  return readFileSync(path, 'utf8').replace(noise, (text) => (text.startsWith('#[') ? text : ''))
}

function blockEnd(code, start) {
  let depth = 0
  for (const { 0: brace, index } of code.slice(start).matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1
    if (depth === 0) return start + index
  }
  return code.length
}

/** How a user knows a function: as a method, as an event, or only by its manager. */
function labelOf(manager, name, markers) {
  if (manager === undefined) return undefined
  if (markers.includes('#[event')) return `${manager || 'steam'}.on('${camel(name)}')`
  if (/#\[(on|internal)\]/.test(markers)) return manager || 'steam'
  return /\bpub\b/.test(markers) ? `${manager}.${camel(name)}` : undefined
}

function readItems(file) {
  const code = readCode(join(root, 'src', file))
  const blocks = [
    ...code.matchAll(/^(?:#\[manager\("(.*)"\)\]\n)? *impl(?:<.*?>)? (.* for )?\$?(\w+).*\{$/gm),
  ].map(({ 1: manager, 2: trait, 3: type, index }) => ({
    manager,
    trait,
    type,
    start: index,
    end: blockEnd(code, index),
  }))
  const [area, module] = file.startsWith('managers') ? file.split(/[\\/.]/).slice(1) : ['runtime']
  const items =
    /((?:#\[.*\]\s*)*(?:pub\S* )?(?:async |unsafe |const )*)fn (\w+)((?:\{ .*? \}>|[^{;]|; \w+\])*)\{/g
  return [...code.matchAll(items)].map(({ 0: head, 1: markers, 2: name, 3: signature, index }) => {
    const { manager, trait, type } =
      blocks.find(({ start, end }) => start < index && index < end) ?? {}
    const start = index + head.length - 1
    const [body, label] = [
      code.slice(start, blockEnd(code, start)),
      labelOf(manager, name, markers),
    ]
    const isPrivate = !trait && !markers.includes('pub') && !file.endsWith('mod.rs')
    return {
      file,
      code,
      area,
      module,
      type,
      name,
      body,
      squashedBody: squash(body),
      label,
      isPrivate,
      takesSelf: /\bself\b/.test(signature),
    }
  })
}

function mentions(caller, { file, area, module, type, name, isPrivate, takesSelf }) {
  const has = (pattern) => new RegExp(pattern).test(caller.body)
  const isShared =
    area === 'shared' && [module, type ?? ''].every((word) => caller.code.includes(word))
  const isInReach = caller.area === area || isShared
  if (name === 'drop')
    return isInReach && has(`\\b${caller.type === type ? `(Self|${type})` : type} ?[({]`)
  if (!caller.body.includes(name) || (isPrivate && caller.file !== file)) return false
  if (
    type &&
    has(`\\b(${type}${caller.type === type && caller.file === file ? '|Self' : ''})::${name}\\b`)
  )
    return true
  if (!isInReach) return false
  if (type) return takesSelf && has(`\\.${name}\\(`)
  const isInScope =
    caller.file === file || new RegExp(`^use [^;]*\\b${name}\\b`, 'm').test(caller.code)
  return (
    has(`\\b(${module}|super|${file.match(/(\w+)\.rs$/)[1]})::${name}\\b`) ||
    (isInScope && has(`(?<![.:\\w])${name}[(),]`))
  )
}

/** Where two interfaces have a function of one name, the receiver decides, or else which of them the file names. */
function callsSteam({ body, code }, { owner, name, symbol }, isShared) {
  const field = squash(owner.slice('ISteam'.length))
  // This macro calls the player's interface or the server's, whichever the session has.
  const isEithers = squash(body).includes(`onowninterface!(steam.${squash(name)}(`)
  if (isEithers && ['user', 'gameserver'].includes(field)) return true
  const fitsFile = !isShared || new RegExp(`\\.${field}\\b`).test(squash(code))
  const isOwn = ([, receiver, method]) =>
    squash(method) === squash(name) &&
    (squash(receiver) === field || (fitsFile && !/^self$/i.test(receiver)))
  return (
    body.includes(symbol) || [...body.matchAll(/(?=(\b\w+|[)?])\s*(?:\.|::)(\w+))/g)].some(isOwn)
  )
}

/** The share of a label's own words that are in Valve's name too. */
function likeness(label, { name }) {
  const words = /(\w+)\W*$/.exec(label)[1].split(/(?=[A-Z])/)
  return words.filter((word) => squash(name).includes(squash(word))).length / words.length
}

function readAllItems() {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((file) =>
    file.endsWith('.rs'),
  )
  return files.toSorted().flatMap(readItems)
}

function findDirectCallers(items, steamFunction, functions) {
  const isShared = functions.filter(({ name }) => name === steamFunction.name).length > 1
  const name = squash(steamFunction.name)
  return items.filter(
    (item) => item.squashedBody.includes(name) && callsSteam(item, steamFunction, isShared),
  )
}

/** Maps each item that leads to one of `direct` to its distance in calls, the nearest first. */
function followCallers(items, direct, endsAt) {
  const distances = new Map(direct.map((item) => [item, 0]))
  for (const [item, distance] of distances) {
    if (endsAt(item)) continue
    item.callers ??= items.filter((caller) => mentions(caller, item))
    for (const caller of item.callers)
      if (!distances.has(caller)) distances.set(caller, distance + 1)
  }
  return distances
}

/** Gives a function that lists the labels for one of Valve's functions: the most alike first, then the nearest. */
export function traceCallers(functions) {
  const items = readAllItems()
  return (steamFunction) => {
    const direct = findDirectCallers(items, steamFunction, functions)
    const reached = [...followCallers(items, direct, ({ label }) => label).keys()]
    const labels = reached.map(({ label }) => label).filter(Boolean)
    labels.sort((a, b) => likeness(b, steamFunction) - likeness(a, steamFunction))
    // What the runtime calls belongs to the client itself.
    const areas = reached.map(({ area }) => (area === 'runtime' ? 'steam' : camel(area)))
    return [...new Set(labels.length > 0 ? labels : areas)]
  }
}

/** Lists each pair of a method and one of Valve's functions that it leads to, also through other methods. */
export function listCalls(functions) {
  const items = readAllItems().filter(({ area }) => area !== 'runtime')
  return functions.flatMap((steamFunction) => {
    const direct = findDirectCallers(items, steamFunction, functions)
    return [...followCallers(items, direct, () => false)]
      .filter(([{ label }]) => label)
      .map(([{ label, area }, distance]) => ({
        label,
        area,
        steamFunction,
        distance,
        likeness: likeness(label, steamFunction),
      }))
  })
}
