// The syntax of steamcmd's item file. It is Valve's KeyValues as people type it, so a backslash need not escape
// anything, and a text can hold bare quotes. Where a file has two readings, it is refused.
import { SteamError } from '../../runtime/error.js'
import { type TextFile, atLine, lineAt } from '../../files/text.js'

export interface Entry {
  /** In lower case. */
  key: string
  keyStart: number
  /** Where the value is in the file's text, without its quotes. */
  start: number
  end: number
  /** As it is written. Empty for a block. */
  raw: string
  /** `null` unless it is a block. */
  children: Entry[] | null
}

/** These cannot hold a quote, so the first one ends them, even after a backslash. */
const SIMPLE_KEYS = [
  'appid',
  'publishedfileid',
  'visibility',
  'language',
  'contentfolder',
  'previewfile',
]
export const KNOWN_KEYS = [...SIMPLE_KEYS, 'title', 'description', 'changenote', 'metadata', 'tags']
const KNOWN = `(?:${KNOWN_KEYS.join('|')})`

const MAX_DEPTH = 8
/** Four times what Steam takes. */
const MAX_TEXT_LENGTH = 32_000

const GAP = /(?:\s+|\/\/[^\r\n]*)*/y
const KEY = /"[^"\r\n]*"|[^\s"{}]+/y
const BARE_VALUE = /(?:(?!\/\/)[^\s"{}])+/y
const SIMPLE_VALUE = /"[^"\r\n]*"/y
const ESCAPED_VALUE = /"(?:[^"\\]|\\[^])*"/y
const QUOTED_KNOWN_KEY = new RegExp(`"${KNOWN}"`, 'iy')
const BARE_KNOWN_KEY = new RegExp(`${KNOWN}(?=[\\s{])`, 'iy')
const BARE_KNOWN_PAIR = new RegExp(`${KNOWN}\\s+["{\\d]`, 'iy')
const OTHER_PAIR =
  /(?:"[\w.-]+"|\w+(?=\s))(?:\s*(?:\{|"(?!\s*[\r\n]\s*\}))|[ \t]+[\w.-]+[ \t]*[\r\n])/y
const SWALLOWED_PAIR = new RegExp(`(?<!\\\\)"${KNOWN}"\\s*["{]|[\\r\\n]\\s*${KNOWN}[ \\t]+"`, 'i')

class Reader {
  readonly #file: TextFile
  readonly #text: string
  #at = 0

  constructor(file: TextFile) {
    this.#file = file
    // Valve's tools end some files with a NUL, and DOS's with Ctrl-Z.
    this.#text = ['\0', '\x1a'].includes(file.text.at(-1)!) ? file.text.slice(0, -1) : file.text
  }

  #fail(index: number, problem: string): never {
    throw new SteamError('InvalidArgument', atLine(this.#file, index, problem))
  }

  #match(pattern: RegExp, index: number): string {
    pattern.lastIndex = index
    return pattern.exec(this.#text)?.[0] ?? ''
  }

  #afterGap(index: number): number {
    return index + this.#match(GAP, index).length
  }

  /** What comes after `index`, if it is something that can follow a value of the item. */
  #whatFollows(index: number): 'known' | 'unknown' | null {
    const next = this.#afterGap(index)
    const isOnNewLine = /[\r\n]/.test(this.#text.slice(index, next))
    if (this.#text[next] === '}')
      return this.#afterGap(next + 1) === this.#text.length ? 'known' : null
    if (this.#match(QUOTED_KNOWN_KEY, next)) return 'known'
    if (next > index && this.#match(isOnNewLine ? BARE_KNOWN_KEY : BARE_KNOWN_PAIR, next))
      return 'known'
    return isOnNewLine && this.#match(OTHER_PAIR, next) ? 'unknown' : null
  }

  /** Whether the text has a proper end if the quote at `index` is an escaped one. */
  #closesLater(index: number): boolean {
    const rest = this.#match(ESCAPED_VALUE, index)
    return rest !== '' && this.#whatFollows(index + rest.length) !== null
  }

  /** Whether a comment after the quote at `index` could as well be the end of the text. */
  #mayContinueInComment(index: number): boolean {
    const gap = this.#match(GAP, index + 1)
    const comment = this.#match(/[ \t]*\/\/[^\r\n]*/y, index + 1)
    const mayOpenQuotation = comment.startsWith('/') || /\s/.test(this.#text[index - 1]!)
    const hasLoneQuote = gap.split('"').length % 2 === 0
    return (
      (hasLoneQuote || (mayOpenQuotation && comment.includes('"'))) && /"[ \t]*(\/\/|$)/m.test(gap)
    )
  }

  /** The quote that closes a text: the first that is followed by the next key, with all bare ones before it paired. */
  #findClosingQuote(key: string, start: number): number {
    const text = this.#text
    const unclear = (index: number, problem: string): never =>
      this.#fail(
        index,
        `it is unclear where "${key}" ends: ${problem}. Write each quote inside it as \\".`,
      )
    const bare: number[] = []
    let escaped = 0
    let lastBeforeBrace: number | undefined
    for (
      let at = start, backslashes = 0;
      at < text.length;
      backslashes = text[at++] === '\\' ? backslashes + 1 : 0
    ) {
      if (at - start > MAX_TEXT_LENGTH)
        this.#fail(start, `"${key}" is too long, or lacks its closing quote.`)
      if (text[at] !== '"') continue
      const isEscaped = backslashes % 2 === 1
      const follower = bare.length % 2 === 0 ? this.#whatFollows(at + 1) : null
      // After a backslash it can still close a text that ends in a Windows folder.
      if (
        isEscaped ? follower === 'known' && escaped % 2 === 0 && !this.#closesLater(at) : follower
      ) {
        if (follower === 'unknown' && bare.length > 0)
          unclear(at, 'the next line may be a key or more of the text')
        if (this.#mayContinueInComment(at))
          unclear(at, 'what follows // may be a comment or more of the text')
        const swallowed = bare.length > 0 ? text.slice(start, at + 1).search(SWALLOWED_PAIR) : -1
        if (swallowed < 0) return at
        unclear(
          start,
          `it runs into a key on line ${lineAt(text, this.#afterGap(start + swallowed))}`,
        )
      }
      const next = text[this.#afterGap(at + 1)] ?? '}'
      if (!isEscaped && bare.length % 2 === 0 && next === '}') lastBeforeBrace = at
      if (isEscaped) escaped++
      else bare.push(at)
    }
    // The quotes are in order, so a brace is too many or too few. The reading goes on, to name it.
    if (lastBeforeBrace !== undefined) return lastBeforeBrace
    return unclear(start, 'a quote has no partner, or neither a key nor the last } follows it')
  }

  #readValue(key: string, depth: number): Pick<Entry, 'start' | 'end' | 'children'> {
    const at = this.#at
    if (this.#text[at] === '{') {
      if (depth === MAX_DEPTH) this.#fail(at, `blocks are nested more than ${MAX_DEPTH} deep.`)
      const children = this.#readBlock(depth + 1)
      return { start: at + 1, end: this.#at - 1, children }
    }
    if (this.#text[at] !== '"') {
      this.#at += this.#match(BARE_VALUE, at).length || this.#fail(at, `"${key}" has no value.`)
      const more = this.#match(/[ \t]*(?!\/\/)[^\s}]/y, this.#at)
      if (more && depth === 1 && !this.#whatFollows(this.#at))
        this.#fail(at, `put the value of "${key}" in quotes.`)
      return { start: at, end: this.#at, children: null }
    }
    if (depth === 1 && !SIMPLE_KEYS.includes(key)) {
      this.#at = this.#findClosingQuote(key, at + 1) + 1
    } else {
      const quoted = this.#match(depth === 1 ? SIMPLE_VALUE : ESCAPED_VALUE, at)
      this.#at += quoted.length || this.#fail(at, `"${key}" lacks its closing quote.`)
    }
    return { start: at + 1, end: this.#at - 1, children: null }
  }

  #readEntry(depth: number): Entry {
    const keyStart = this.#at
    const word =
      this.#match(KEY, keyStart) || this.#fail(keyStart, 'a key in quotes should come here.')
    const key = word.replaceAll('"', '').toLowerCase()
    if (depth === 0 && key !== 'workshopitem')
      this.#fail(keyStart, 'an item file begins with "workshopitem".')
    if (depth === 1 && !/^[\w.-]+$/.test(key))
      this.#fail(keyStart, `${word} is no key. Is a quote or a value missing?`)
    this.#at = this.#afterGap(keyStart + word.length)
    const value = this.#readValue(key, depth)
    return {
      key,
      keyStart,
      ...value,
      raw: value.children ? '' : this.#text.slice(value.start, value.end),
    }
  }

  #readBlock(depth: number): Entry[] {
    const opening = this.#at++
    const entries: Entry[] = []
    while (this.#text[(this.#at = this.#afterGap(this.#at))] !== '}') {
      if (this.#at === this.#text.length) this.#fail(opening, 'this { is never closed.')
      entries.push(this.#readEntry(depth))
    }
    this.#at++
    return entries
  }

  read(): Entry & { children: Entry[] } {
    if (this.#text.includes('\0'))
      this.#fail(this.#text.indexOf('\0'), 'this is not text. Save the file as UTF-8.')
    this.#at = this.#afterGap(0)
    if (this.#at === this.#text.length) this.#fail(0, 'the file is empty.')
    const { children, ...root } = this.#readEntry(0)
    if (!children) this.#fail(root.start, 'a { should follow "workshopitem".')
    const rest = this.#afterGap(this.#at)
    if (this.#text[rest] === '}') this.#fail(rest, 'this } closes nothing. Remove the brace.')
    if (rest < this.#text.length) this.#fail(rest, 'nothing may follow the } that closes the item.')
    return { ...root, children }
  }
}

/** The `workshopitem` block. */
export const parseItem = (file: TextFile): Entry & { children: Entry[] } => new Reader(file).read()
