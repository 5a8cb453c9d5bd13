// Copies what an offscreen page has painted, for the surface's thread.
//
// `toBitmap` makes a new buffer each time. For a whole frame, the system's mapping of that memory takes several times
// as long as the copy. So a frame is copied in bands, and each band of the last frame is freed just before the next
// is made. Chromium's allocator then hands the same memory out again.
import type { NativeImage, Rectangle, Size } from 'electron'
import type { Surface } from './surface.js'

/** From about twice this size, the allocator returns freed memory to the system. */
const MAX_BAND_BYTES = 480 << 10
const BYTES_PER_PIXEL = 4

function isPartOf(frame: Size, { x, y, width, height }: Rectangle): boolean {
  const isSmaller = width < frame.width || height < frame.height
  // While the page resizes, the rectangle can belong to another size.
  const isInside = Math.min(x, y, frame.width - x - width, frame.height - y - height) >= 0
  return isSmaller && isInside && width > 0 && height > 0
}

function freeNow(band: Buffer | undefined): void {
  try {
    ;(band?.buffer as { transfer?(length: number): unknown } | undefined)?.transfer?.(0)
  } catch {
    // This Electron does not allow it, so the garbage collector frees the band.
  }
}

export class Painter {
  readonly #surface: Surface
  #lastBands: Buffer[] = []

  constructor(surface: Surface) {
    this.#surface = surface
  }

  paint(dirty: Rectangle, image: NativeImage): void {
    const frame = image.getSize()
    if (frame.width === 0 || frame.height === 0) return
    if (isPartOf(frame, dirty) && this.#draw(image, dirty)) return
    this.#draw(image, { x: 0, y: 0, ...frame })
  }

  #draw(image: NativeImage, area: Rectangle): boolean {
    // Freeing a band that the surface's thread still reads would crash the game.
    const spent = this.#surface.isReadingPixels() ? [] : this.#lastBands
    const rows = Math.max(1, Math.floor(MAX_BAND_BYTES / (area.width * BYTES_PER_PIXEL)))
    const bands: Buffer[] = []
    for (let top = 0; top < area.height; top += rows) {
      freeNow(spent[bands.length])
      const height = Math.min(rows, area.height - top)
      bands.push(image.crop({ ...area, y: area.y + top, height }).toBitmap())
    }
    this.#lastBands = bands
    return this.#surface.draw(image.getSize(), area, bands)
  }
}
