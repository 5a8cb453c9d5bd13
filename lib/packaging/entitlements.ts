import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { SteamError } from '../runtime/error.js'
import { makeScratchFolder } from './scratch.js'

/**
 * The entitlements that Valve requires of a signed Mac app, so that it can load Steam's library and the
 * overlay.
 */
export const MAC_ENTITLEMENTS: readonly string[] = Object.freeze([
  'com.apple.security.cs.disable-library-validation',
  'com.apple.security.cs.allow-dyld-environment-variables',
])

/** @internal */
export const APP_SANDBOX = 'com.apple.security.app-sandbox'

const withoutComments = (plist: string): string => plist.replace(/<!--.*?(-->|$)/gs, '')

/** @internal The keys of a property list that are true or false. */
export function readSwitches(plist: string): Map<string, boolean> {
  const pairs = withoutComments(plist).matchAll(/<key>([^<]*)<\/key>\s*<(true|false)\b/g)
  return new Map([...pairs].map(([, key, value]) => [key!.trim(), value === 'true']))
}

const renderKeys = (keys: readonly string[]): string =>
  keys
    .map(
      (key) =>
        `  <key>${key.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`)}</key><true/>\n`,
    )
    .join('')

function readPlist(path: string): string {
  let bytes: Buffer
  try {
    bytes = readFileSync(path)
  } catch (cause) {
    throw new SteamError(
      'IoFailure',
      `The entitlements cannot be read: ${(cause as Error).message}`,
      { cause },
    )
  }
  const plist = withoutComments(new TextDecoder().decode(bytes)).replace(
    /<dict\s*\/>(?=\s*<\/plist>)/,
    '<dict></dict>',
  )
  if (/<\/dict>\s*<\/plist>\s*$/.test(plist)) return plist
  const cure = 'Convert it with `plutil -convert xml1`.'
  throw new SteamError(
    'InvalidArgument',
    `${path} must be a property list in XML and UTF-8. ${cure}`,
  )
}

/** @internal Writes the app's entitlements (a file, or keys) with Valve's to a new file, and gives its path. */
export function addEntitlements(own: string | readonly string[]): string {
  const head = '<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n'
  const plist =
    typeof own === 'string' ? readPlist(own) : `${head}${renderKeys(own)}</dict>\n</plist>\n`
  const switches = readSwitches(plist)
  const conflict = switches.get(APP_SANDBOX)
    ? APP_SANDBOX
    : MAC_ENTITLEMENTS.find((key) => switches.get(key) === false)
  if (conflict) {
    const source = typeof own === 'string' ? own : "the app's entitlements"
    throw new SteamError(
      'InvalidArgument',
      `Steam does not work with ${conflict} as it is set in ${source}. Remove it.`,
    )
  }
  const end = plist.lastIndexOf('</dict>')
  const added = renderKeys(MAC_ENTITLEMENTS.filter((key) => !switches.has(key)))
  const path = join(makeScratchFolder(), 'entitlements.plist')
  writeFileSync(path, plist.slice(0, end) + added + plist.slice(end))
  return path
}
