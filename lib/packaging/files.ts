// Looks into a packaged game's files without running any.
import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  readdirSync,
  statSync,
} from 'node:fs'
import { join } from 'node:path'
import { archOfSlice, splitMachO } from './mach-o.js'

/** A game of a million files stays under it. */
const MAX_ASAR_HEADER = 2 ** 29
const HEAD_BYTES = 4096
const ELF_MACHINES: Partial<Record<number, string>> = { 3: 'ia32', 62: 'x64', 183: 'arm64' }
const PE_MACHINES: Partial<Record<number, string>> = {
  0x14c: 'ia32',
  0x8664: 'x64',
  0xaa64: 'arm64',
}

interface AsarEntry {
  files?: Record<string, AsarEntry>
  unpacked?: boolean
}

function readPart(path: string, position: number, length: number): Buffer {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(length)]
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, position))
  } finally {
    closeSync(file)
  }
}

/** Links are not followed: a Mac app has loops of them. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    return entry.isDirectory() ? listFiles(path) : entry.isFile() ? [path] : []
  })
}

/** The files that exist only inside an asar archive, whose header is JSON after four lengths. Null if it is damaged. */
export function listPacked(archive: string): string[] | null {
  const list = (path: string, { files, unpacked }: AsarEntry): string[] =>
    files
      ? Object.entries(files).flatMap(([name, entry]) => list(join(path, name), entry))
      : unpacked
        ? []
        : [path]
  try {
    const length = readPart(archive, 12, 4).readUInt32LE()
    return length > MAX_ASAR_HEADER
      ? null
      : list(archive, JSON.parse(readPart(archive, 16, length).toString()) as AsarEntry)
  } catch {
    return null
  }
}

/** What a program or a library runs on, such as `linux-x64`. Several for a universal one, and none for other files. */
export function readTargets(path: string): string[] {
  const head = readPart(path, 0, HEAD_BYTES)
  if (head.length < 64) return []
  if (head.toString('latin1', 0, 4) === '\x7fELF')
    return [`linux-${ELF_MACHINES[head.readUInt16LE(18)] ?? 'unknown'}`]
  if (head.toString('latin1', 0, 2) === 'MZ') {
    const header = readPart(path, head.readUInt32LE(0x3c), 6)
    const isProgram = header.length === 6 && header.toString('latin1', 0, 4) === 'PE\0\0'
    return isProgram ? [`win32-${PE_MACHINES[header.readUInt16LE(4)] ?? 'unknown'}`] : []
  }
  const isMachO = [0xcafebabe, 0xcffaedfe].includes(head.readUInt32BE(0))
  return isMachO
    ? splitMachO(readFileSync(path)).map((slice) => `darwin-${archOfSlice(slice)}`)
    : []
}

/** The largest program that lies directly in a folder. */
export function findProgram(folder: string): string | undefined {
  if (!existsSync(folder)) return undefined
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(so(\.\d+)*|dll|dylib|node)$/i.test(entry.name))
    .map(({ name }) => join(folder, name))
    .sort((a, b) => statSync(b).size - statSync(a).size)
    .find((path) => readTargets(path).length > 0)
}
