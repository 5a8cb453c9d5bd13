// Packs plain data into one run of bytes and one string. Electron's `contextBridge` and its IPC copy each object on
// its own, which for a frame's packets costs far more than all else. Pages use this too, so it imports nothing of Node.

/** The structure and the numbers, all the strings joined, and each long run of bytes. */
export type Packed = [structure: Uint8Array, text: string, ...longBytes: Uint8Array[]]

const enum Tag {
  Undefined,
  Null,
  False,
  True,
  Number,
  BigInt,
  Date,
  /** The next so many characters of the text. */
  NewString,
  /** The number of an earlier string. Keys and ids come again and again. */
  KnownString,
  Array,
  Object,
  Bytes,
  LongBytes,
  /** Another typed array: its name, and its bytes. */
  View,
}

const LONG_BYTES = 16 << 10
const PLAIN_PROPERTY = { writable: true, enumerable: true, configurable: true }
const VIEWS = new Map<unknown, new (buffer: ArrayBuffer) => ArrayBufferView>(
  Object.entries({
    DataView,
    Uint8ClampedArray,
    Int8Array,
    Uint16Array,
    Int16Array,
    Uint32Array,
    Int32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  }),
)

const kindOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

class Writer {
  #bytes = new Uint8Array(512)
  #view = new DataView(this.#bytes.buffer)
  #length = 0
  #text = ''
  readonly #strings = new Map<string, number>()
  readonly #longBytes: Uint8Array[] = []

  finish(): Packed {
    return [this.#bytes.slice(0, this.#length), this.#text, ...this.#longBytes]
  }

  write(value: unknown): void {
    switch (typeof value) {
      case 'string':
        return this.#writeString(value)
      case 'number':
        return this.#writeNumber(Tag.Number, value)
      case 'boolean':
        return this.#writeTag(value ? Tag.True : Tag.False)
      case 'bigint':
        this.#writeTag(Tag.BigInt)
        return this.#writeString(String(value))
      case 'object':
        return value === null ? this.#writeTag(Tag.Null) : this.#writeObject(value)
      default:
        return this.#writeTag(Tag.Undefined)
    }
  }

  #writeObject(value: object): void {
    if (Array.isArray(value)) {
      this.#writeCount(Tag.Array, value.length)
      for (const item of value) this.write(item)
    } else if (ArrayBuffer.isView(value)) {
      this.#writeView(value)
    } else if (Object.getPrototypeOf(value) !== Object.prototype && kindOf(value) === 'Date') {
      this.#writeNumber(Tag.Date, Number(value))
    } else {
      const keys = Object.keys(value)
      this.#writeCount(Tag.Object, keys.length)
      for (const key of keys) {
        this.#writeString(key)
        this.write(value[key as keyof object])
      }
    }
  }

  #writeView(view: ArrayBufferView): void {
    if (view instanceof Uint8Array) return this.#writeBytes(view)
    this.#writeTag(Tag.View)
    this.#writeString(kindOf(view))
    this.#writeBytes(new Uint8Array(view.buffer, view.byteOffset, view.byteLength))
  }

  #writeBytes(bytes: Uint8Array): void {
    if (bytes.length >= LONG_BYTES) {
      // Cloning a view would clone all that lies around it.
      const isWhole = bytes.length === bytes.buffer.byteLength
      this.#longBytes.push(isWhole ? bytes : new Uint8Array(bytes))
      return this.#writeTag(Tag.LongBytes)
    }
    this.#writeCount(Tag.Bytes, bytes.length)
    const at = this.#reserve(bytes.length)
    this.#bytes.set(bytes, at)
  }

  #writeString(text: string): void {
    const known = this.#strings.get(text)
    if (known !== undefined) return this.#writeCount(Tag.KnownString, known)
    this.#strings.set(text, this.#strings.size)
    this.#text += text
    this.#writeCount(Tag.NewString, text.length)
  }

  #writeTag(tag: Tag): void {
    const at = this.#reserve(1)
    this.#bytes[at] = tag
  }

  #writeCount(tag: Tag, count: number): void {
    const at = this.#reserve(5)
    this.#bytes[at] = tag
    this.#view.setUint32(at + 1, count, true)
  }

  #writeNumber(tag: Tag, number: number): void {
    const at = this.#reserve(9)
    this.#bytes[at] = tag
    this.#view.setFloat64(at + 1, number, true)
  }

  /** Returns where the room begins. It may replace `#bytes` and `#view`. */
  #reserve(length: number): number {
    const at = this.#length
    this.#length += length
    if (this.#length > this.#bytes.length) {
      const larger = new Uint8Array(4 * this.#length)
      larger.set(this.#bytes)
      this.#bytes = larger
      this.#view = new DataView(larger.buffer)
    }
    return at
  }
}

/** Reading past the end throws a `RangeError`, so a false count cannot keep it busy. */
class Reader {
  readonly #bytes: Uint8Array
  readonly #view: DataView
  readonly #text: string
  readonly #longBytes: Iterator<Uint8Array>
  readonly #strings: string[] = []
  #at = 0
  #textAt = 0

  constructor([structure, text, ...longBytes]: Packed) {
    // Not a Buffer, whose `slice` makes no copy.
    this.#bytes = new Uint8Array(structure.buffer, structure.byteOffset, structure.length)
    this.#view = new DataView(structure.buffer, structure.byteOffset, structure.length)
    this.#text = text
    this.#longBytes = longBytes.values()
  }

  read(): unknown {
    switch (this.#view.getUint8(this.#at++) as Tag) {
      case Tag.Undefined:
        return undefined
      case Tag.Null:
        return null
      case Tag.False:
        return false
      case Tag.True:
        return true
      case Tag.Number:
        return this.#readNumber()
      case Tag.BigInt:
        return BigInt(this.read() as string)
      case Tag.Date:
        return new Date(this.#readNumber())
      case Tag.NewString:
        return this.#readNewString()
      case Tag.KnownString:
        return this.#strings[this.#readCount()]
      case Tag.Array:
        return this.#readArray()
      case Tag.Object:
        return this.#readObject()
      case Tag.Bytes:
        return this.#readBytes()
      case Tag.LongBytes:
        return this.#longBytes.next().value
      case Tag.View:
        return this.#readView()
      default:
        throw new RangeError('The message is damaged.')
    }
  }

  #readNumber(): number {
    this.#at += 8
    return this.#view.getFloat64(this.#at - 8, true)
  }

  #readCount(): number {
    this.#at += 4
    return this.#view.getUint32(this.#at - 4, true)
  }

  #readNewString(): string {
    const start = this.#textAt
    this.#textAt += this.#readCount()
    const text = this.#text.slice(start, this.#textAt)
    this.#strings.push(text)
    return text
  }

  #readArray(): unknown[] {
    const items: unknown[] = []
    for (let left = this.#readCount(); left > 0; left--) items.push(this.read())
    return items
  }

  #readObject(): object {
    const object: Record<string, unknown> = {}
    for (let left = this.#readCount(); left > 0; left--) {
      const key = String(this.read())
      const value = this.read()
      // Assigning to `__proto__` would set the prototype.
      if (key === '__proto__') Object.defineProperty(object, key, { ...PLAIN_PROPERTY, value })
      else object[key] = value
    }
    return object
  }

  /** With a buffer of its own, so that a game can wrap that in a `DataView`. */
  #readBytes(): Uint8Array {
    const length = this.#readCount()
    this.#at += length
    return this.#bytes.slice(this.#at - length, this.#at)
  }

  #readView(): ArrayBufferView {
    const View = VIEWS.get(this.read()) ?? Uint8Array
    return new View((this.read() as Uint8Array<ArrayBuffer>).buffer)
  }
}

/** Takes what `copyData` gives, or what the addon does. */
export function pack(value: unknown): Packed {
  const writer = new Writer()
  writer.write(value)
  return writer.finish()
}

/** Throws if it is given anything that `pack` has not made. */
export const unpack = (packed: Packed): unknown => new Reader(packed).read()
