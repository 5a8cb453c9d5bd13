import { attempt, orElse, steam } from '../session.js'

export class FileInfo {
  name: string
  /** In bytes. */
  size: bigint

  /** @internal */
  constructor(name: string, size: bigint) {
    this.name = name
    this.size = size
  }
}

export function isEnabledForAccount(): boolean {
  return orElse(false, ({ cloud }) => cloud.isEnabledForAccount())
}

export function isEnabledForApp(): boolean {
  return orElse(false, ({ cloud }) => cloud.isEnabledForApp())
}

/** Switches Steam Cloud for this game. Valve allows it only when the player asks for it. */
export function setEnabledForApp(enabled: boolean): void {
  attempt(({ cloud }) => cloud.setEnabledForApp(enabled))
}

/**
 * Returns the text of a file, or `''` if there is no such file.
 * @throws if the file cannot be read or is not UTF-8, so that the game does not save over it.
 */
export function readFile(name: string): string {
  const { cloud } = steam()
  if (!cloud.exists(name)) return ''
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(cloud.readSync(name))
}

/** Writes a whole file. If that fails, it returns false and the earlier version stays. */
export function writeFile(name: string, content: string): boolean {
  return attempt(({ cloud }) => cloud.writeSync(name, content))
}

/** Returns false if there was no such file. */
export function deleteFile(name: string): boolean {
  return orElse(false, ({ cloud }) => cloud.delete(name))
}

export function fileExists(name: string): boolean {
  return orElse(false, ({ cloud }) => cloud.exists(name))
}

export function listFiles(): FileInfo[] {
  const files = orElse([], ({ cloud }) => cloud.list({ keepCase: true }))
  return files.map(({ name, size }) => new FileInfo(name, BigInt(size)))
}
