// The little of Apple's executable format that packaging needs: <mach-o/fat.h>, <mach-o/loader.h> and xnu's cs_blobs.h.
import { SteamError } from '../runtime/error.js'

const FAT_MAGIC = 0xcafebabe
const MH_MAGIC_64 = 0xfeedfacf
const FAT_ARCH_SIZE = 20
/** As a power of two: the page size of Apple silicon. */
const ALIGNMENT = 14
const LC_CODE_SIGNATURE = 0x1d
const CSSLOT_CODEDIRECTORY = 0
const CSSLOT_ENTITLEMENTS = 5
const CS_RUNTIME = 0x10000
const CPUS: Partial<Record<number, string>> = { 0x01000007: 'x64', 0x0100000c: 'arm64' }

const isThin = (bytes: Buffer): boolean =>
  bytes.length >= 32 && bytes.readUInt32LE(0) === MH_MAGIC_64

/** One for each architecture. None if this is no Mach-O file. */
export function splitMachO(bytes: Buffer): Buffer[] {
  if (isThin(bytes)) return [bytes]
  if (bytes.length < 8 || bytes.readUInt32BE(0) !== FAT_MAGIC) return []
  const count = Math.min(bytes.readUInt32BE(4), 16, Math.floor((bytes.length - 8) / FAT_ARCH_SIZE))
  return Array.from({ length: count }, (_, index) => {
    const offset = bytes.readUInt32BE(8 + index * FAT_ARCH_SIZE + 8)
    return bytes.subarray(offset, offset + bytes.readUInt32BE(8 + index * FAT_ARCH_SIZE + 12))
  }).filter(isThin)
}

export const archOfSlice = (slice: Buffer): string => CPUS[slice.readUInt32LE(4)] ?? 'unknown'

/** What `lipo -create` does, which only a Mac has. */
export function joinMachO(slices: Buffer[]): Buffer {
  if (!slices.every(isThin))
    throw new SteamError('LibraryNotFound', 'An addon for macOS is damaged. Install it again.')
  const page = 2 ** ALIGNMENT
  const header = Buffer.alloc(page)
  header.writeUInt32BE(FAT_MAGIC)
  header.writeUInt32BE(slices.length, 4)
  const padded = slices.map((slice, index) =>
    index === slices.length - 1
      ? slice
      : Buffer.concat([slice], Math.ceil(slice.length / page) * page),
  )
  let offset = page
  slices.forEach((slice, index) => {
    const fields = [slice.readUInt32LE(4), slice.readUInt32LE(8), offset, slice.length, ALIGNMENT]
    fields.forEach((value, field) =>
      header.writeUInt32BE(value, 8 + index * FAT_ARCH_SIZE + field * 4),
    )
    offset += padded[index]!.length
  })
  return Buffer.concat([header, ...padded])
}

export interface Signature {
  hasHardenedRuntime: boolean
  /** A property list. */
  entitlements: string | null
}

/** Null if the slice is not signed. Throws a RangeError if it is damaged. */
export function readSignature(slice: Buffer): Signature | null {
  for (
    let at = 32, left = Math.min(slice.readUInt32LE(16), 4096);
    left > 0;
    left--, at += slice.readUInt32LE(at + 4)
  ) {
    if (slice.readUInt32LE(at) !== LC_CODE_SIGNATURE) continue
    const blobs = slice.subarray(slice.readUInt32LE(at + 8))
    const slots = new Map<number, Buffer>()
    for (let index = 0; index < Math.min(blobs.readUInt32BE(8), 64); index++) {
      slots.set(
        blobs.readUInt32BE(12 + index * 8),
        blobs.subarray(blobs.readUInt32BE(16 + index * 8)),
      )
    }
    const entitlements = slots.get(CSSLOT_ENTITLEMENTS)
    return {
      hasHardenedRuntime: Boolean(
        (slots.get(CSSLOT_CODEDIRECTORY)?.readUInt32BE(12) ?? 0) & CS_RUNTIME,
      ),
      entitlements: entitlements?.toString('utf8', 8, entitlements.readUInt32BE(4)) ?? null,
    }
  }
  return null
}
