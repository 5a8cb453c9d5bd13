// What steamcmd's item file means, and how a new id gets into it.
import { accessSync, constants, realpathSync, statSync, writeFileSync } from 'node:fs'
import { dirname, resolve, win32 } from 'node:path'
import { SteamError } from '../../runtime/error.js'
import { replaceFile } from '../files.js'
import { type TextFile, atLine, lineAt, readTextFile, replaceText } from '../../files/text.js'
import { type Item, findVisibility, isItemId, isWindowsPath, splitTags } from './item.js'
import { type Entry, KNOWN_KEYS, parseItem } from './syntax.js'

const MAX_KIB = 256
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }

export interface ItemFile {
  appId: number | undefined
  item: Item
  /** What was guessed or left out. */
  warnings: string[]
  /** Puts the line of one of the item's fields before a message. */
  locate(field: keyof Item, message: string): string
}

/** Lone and doubled backslashes are both separators, whatever letter follows. */
function readPath(raw: string, folder: string): string {
  const path = raw.replace(/\\+/g, (run, index) => (index === 0 && run.length > 1 ? '\\\\' : '\\'))
  if (!isWindowsPath(path)) return resolve(folder, path.replaceAll('\\', '/'))
  return win32.normalize(path).replace(/(?<!:)\\$/, '')
}

/** Backslashes escape only in a text where each of them can. Elsewhere they stay, except before a quote. */
function readText(raw: string, warn: (message: string) => void): string {
  const text = raw.replace(/\r\n?/g, '\n')
  // Whoever breaks lines for real, or names a drive, does not mean a line break by \n.
  const escapes = /\n|\b[a-z]:\\(?!\\)/i.test(text) ? /\\["\\]/g : /\\["\\nrt]/g
  if (text.replace(escapes, '').includes('\\')) return text.replaceAll('\\"', '"')
  const doubtful = /\\[nrt][a-z]+/.exec(text.replaceAll('\\\\', ''))?.[0]
  if (doubtful)
    warn(`${doubtful} was read as an escape and a word. If it is a backslash, double it.`)
  return text.replace(escapes, (pair) => ESCAPES[pair[1]!]!)
}

export function readItemFile(path: string): ItemFile {
  const file = readTextFile(path, MAX_KIB)
  const warnings: string[] = []
  const warn = (index: number, message: string): void =>
    void warnings.push(atLine(file, index, message))
  function fail({ keyStart }: Entry, problem: string): never {
    throw new SteamError('InvalidArgument', atLine(file, keyStart, problem))
  }

  const entries = new Map<string, Entry>()
  const ignored: Entry[] = []
  for (const entry of parseItem(file).children) {
    const { key, raw, children } = entry
    const first = entries.get(key)
    // An id of 0 is replaced later, and the two would then differ.
    if (first?.raw === raw && !children && key !== 'publishedfileid') continue
    if (first)
      fail(entry, `"${key}" is on line ${lineAt(file.text, first.keyStart)} already. Remove one.`)
    if (
      KNOWN_KEYS.includes(raw.toLowerCase()) &&
      /[\r\n]/.test(file.text.slice(entry.keyStart, entry.start))
    ) {
      fail(entry, `"${key}" has no value.`)
    }
    if (!KNOWN_KEYS.includes(key)) ignored.push(entry)
    else if (children && key !== 'tags') fail(entry, `"${key}" must be a value, not a block.`)
    else entries.set(key, entry)
  }
  for (const { key, keyStart } of ignored.slice(0, 20))
    warn(keyStart, `"${key}" is not a known key, and is ignored.`)
  if (file.encoding === 'windows-1252') {
    warn(file.text.search(/\P{ASCII}/u), 'this is not UTF-8, and was read as Windows-1252.')
  }

  /** An empty value counts as absent: templates have them, and they must not blank an item's page. */
  function read<T>(key: string, convert: (raw: string, entry: Entry) => T): T | undefined {
    const entry = entries.get(key)
    return entry && (entry.raw.trim() || entry.children?.length)
      ? convert(entry.raw, entry)
      : undefined
  }
  const asText = (raw: string, entry: Entry): string =>
    readText(raw, (message) => warn(entry.keyStart, message))
  const asPath = (raw: string): string => readPath(raw.trim(), dirname(path))
  function asId(raw: string, entry: Entry): string | undefined {
    const id = raw.trim().replace(/^0+/, '')
    const fits = isItemId(id) && (entry.key !== 'appid' || Number(id) <= 0xffffffff)
    if (id && !fits) fail(entry, `"${entry.key}" must be an id in digits, but is "${raw}".`)
    return id || undefined
  }
  function asTags(raw: string, entry: Entry): string[] {
    const unnumbered = entry.children?.find(
      ({ key, children }) => children || !/^(tag)?\d*$/.test(key),
    )
    if (unnumbered)
      fail(unnumbered, 'write the tags as "0" "Map" "1" "Mod", or as one value with commas.')
    return entry.children?.flatMap((tag) => asTags(tag.raw, tag)) ?? splitTags(asText(raw, entry))
  }
  const asVisibility = (raw: string, entry: Entry): Item['visibility'] =>
    findVisibility(raw.trim()) ??
    fail(entry, '"visibility" must be 0 (public), 1 (friends), 2 (private) or 3 (unlisted).')

  const appId = read('appid', asId)
  return {
    appId: appId === undefined ? undefined : Number(appId),
    item: {
      itemId: read('publishedfileid', asId),
      contentFolder: read('contentfolder', asPath),
      previewFile: read('previewfile', asPath),
      visibility: read('visibility', asVisibility),
      title: read('title', asText),
      description: read('description', asText),
      changeNote: read('changenote', asText),
      tags: read('tags', asTags),
      language: read('language', (raw) => raw.trim()),
      metadata: read('metadata', asText),
    },
    warnings,
    locate: (field, message) =>
      atLine(file, entries.get(field.toLowerCase())?.keyStart ?? 0, message),
  }
}

function withItemId(file: TextFile, itemId: string): Buffer {
  const { children, end } = parseItem(file)
  const entry = children.find(({ key }) => key === 'publishedfileid')
  if (entry) return replaceText(file, entry.start, entry.end, itemId)
  const lineStart = (index: number): number =>
    Math.max(...[...'\r\n'].map((it) => file.text.lastIndexOf(it, index))) + 1
  const indentOf = (index: number): string | undefined =>
    /^[ \t]*$/.exec(file.text.slice(lineStart(index), index))?.[0]
  const pair = `"publishedfileid" "${itemId}"`
  if (indentOf(end) === undefined) return replaceText(file, end, end, ` ${pair} `)
  const [indent, lineEnd] = [
    indentOf(children[0]?.keyStart ?? end) ?? '\t',
    /\r\n?|\n/.exec(file.text)![0],
  ]
  return replaceText(file, lineStart(end), lineStart(end), indent + pair + lineEnd)
}

/** An item whose id cannot be kept would be created again by each run. */
export function checkWritable(path: string): void {
  try {
    for (const place of [path, dirname(realpathSync(path))]) accessSync(place, constants.W_OK)
    // The superuser passes that test, but a read-only file is meant to stay as it is.
    if (statSync(path).mode & constants.S_IWUSR) return
  } catch {}
  const problem = `${path} or its folder is read-only, so the new item's id could not be kept.`
  throw new SteamError('AccessDenied', `${problem} Nothing was created. Make it writable.`)
}

/** Changes nothing but the id. The file is read anew, in case it has been edited meanwhile. */
export function writeItemId(path: string, itemId: string): void {
  const bytes = withItemId(readTextFile(path, MAX_KIB), itemId)
  replaceFile(path, (draft) => writeFileSync(draft, bytes))
}
