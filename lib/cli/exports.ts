// The JSON files that `export` writes and `import` reads.
import { existsSync, writeFileSync } from 'node:fs'
import { isInteger, readAppIdIn, readJson, unquote } from '../files/json.js'
import { SteamError } from '../runtime/error.js'
import { replaceFile } from './files.js'
import { confirm } from './terminal.js'

const FORMAT = 1

/** A file that `command` has exported, or one like it. */
export function readExport(
  path: string,
  command: string,
): Record<string, unknown> & { appId: number } {
  const { format: stated, appId, ...content } = readJson(path)
  const format = unquote(stated)
  if (isInteger(format, FORMAT + 1, Infinity)) {
    throw new SteamError(
      'VersionMismatch',
      `${path} is from a newer steamworks-napi. Update the package.`,
    )
  }
  if (format !== FORMAT)
    throw SteamError.invalid(`${path}: format`, `1, as '${command} export' writes it`, format)
  return { ...content, appId: readAppIdIn(path, appId) }
}

export async function writeExport(
  flags: { yes?: boolean },
  path: string,
  appId: number,
  content: object,
) {
  if (existsSync(path)) await confirm(flags, `This overwrites ${path}.`)
  const text = `${JSON.stringify({ format: FORMAT, appId, ...content }, null, 2)}\n`
  replaceFile(path, (draft) => writeFileSync(draft, text))
}
