// What `workshop publish` can send, and what is wrong with it.
import { readdirSync, statSync } from 'node:fs'
import type { WorkshopItemChanges } from '../../../index.js'

/** In the order of Valve's numbers. */
export const VISIBILITIES = ['public', 'friendsOnly', 'private', 'unlisted'] as const

type Texts =
  'title' | 'description' | 'changeNote' | 'metadata' | 'language' | 'contentFolder' | 'previewFile'

export interface Item extends Pick<
  WorkshopItemChanges,
  Texts | 'tags' | 'visibility' | 'keyValues'
> {
  itemId?: string
}

const MAX_BYTES = { title: 128, description: 7999, changeNote: 7999, metadata: 4999, language: 32 }
const MAX_TAG_BYTES = 255
const MAX_JOINED_TAG_BYTES = 1024
const PREVIEW_BYTES = { min: 16, max: 2 ** 20 - 1 }

export const isItemId = (text: string): boolean =>
  /^[1-9]\d{0,19}$/.test(text) && BigInt(text) < 2n ** 64n

/** By name, or by Valve's number. */
export function findVisibility(text: string): Item['visibility'] {
  return VISIBILITIES.find((name, number) =>
    [String(number), name.toLowerCase()].includes(text.toLowerCase()),
  )
}

export const splitTags = (text: string): string[] =>
  text
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean)

export const isWindowsPath = (path: string): boolean => /^([a-z]:|\\\\)/i.test(path)

function checkPath(path: string, flag: string, isFolder: boolean): string | null {
  const isForeign = process.platform !== 'win32' && isWindowsPath(path)
  if (isForeign)
    return `${path} is a path on Windows. Make it relative to the item file, or give ${flag}.`
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) return `${path} does not exist. Correct it, or give ${flag}.`
  if (stats.isDirectory() !== isFolder) return `${path} must be a ${isFolder ? 'folder' : 'file'}.`
  if (isFolder) return readdirSync(path).length > 0 ? null : `${path} is empty.`
  const fits = stats.size >= PREVIEW_BYTES.min && stats.size <= PREVIEW_BYTES.max
  return fits
    ? null
    : `a preview must be from 16 bytes to under 1 MB, but ${path} has ${stats.size} bytes.`
}

function checkTags(tags: readonly string[]): string | null {
  const unfit = tags.find((tag) => /\p{Cc}/u.test(tag) || Buffer.byteLength(tag) > MAX_TAG_BYTES)
  if (unfit) return `the tag '${unfit}' must be one line of up to ${MAX_TAG_BYTES} bytes.`
  const bytes = Buffer.byteLength(tags.join(','))
  return bytes > MAX_JOINED_TAG_BYTES
    ? `the tags have ${bytes} bytes, and Steam takes ${MAX_JOINED_TAG_BYTES}.`
    : null
}

/** The problem of each field that has one. `workshop.publish` checks too, but not without Steam, and knows no lines. */
export function findProblems(item: Item): [field: keyof Item, problem: string][] {
  const problems = new Map<keyof Item, string | null | undefined>()
  problems.set(
    'contentFolder',
    item.contentFolder && checkPath(item.contentFolder, '--content', true),
  )
  problems.set('previewFile', item.previewFile && checkPath(item.previewFile, '--preview', false))
  problems.set('tags', checkTags(item.tags ?? []))
  for (const [field, max] of Object.entries(MAX_BYTES) as [keyof typeof MAX_BYTES, number][]) {
    const bytes = Buffer.byteLength(item[field] ?? '')
    if (bytes > max) problems.set(field, `the ${field} has ${bytes} bytes, and Steam takes ${max}.`)
  }
  return [...problems].filter((entry): entry is [keyof Item, string] => Boolean(entry[1]))
}
