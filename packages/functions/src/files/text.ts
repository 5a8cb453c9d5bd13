import { readFile } from 'node:fs/promises'
import { SetupError } from '../errors.js'

/** Windows PowerShell writes UTF-16. Without a byte order mark, it shows in the zeros beside ASCII. */
function findEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

/** Returns a file's text, without its byte order mark. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path)
  const encoding = findEncoding(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD')
    const line = before.split('\n').length
    throw new SetupError(`${path}:${line}: the text is not UTF-8 or UTF-16. Save it as UTF-8.`)
  }
}
