import type { NativeImage, Rectangle } from 'electron'
import type { Surface } from './surface.js'

/** `toBitmap` is the only copy on this thread: the surface takes its buffer over. */
export function paint(surface: Surface, dirty: Rectangle, image: NativeImage): void {
  const frame = image.getSize()
  if (frame.width === 0 || frame.height === 0) return
  const isPart = dirty.width < frame.width || dirty.height < frame.height
  // While the page resizes, the rectangle can belong to another size.
  const isInside =
    Math.min(
      dirty.x,
      dirty.y,
      frame.width - dirty.x - dirty.width,
      frame.height - dirty.y - dirty.height,
    ) >= 0
  const hasArea = dirty.width > 0 && dirty.height > 0
  if (isPart && isInside && hasArea && surface.draw(frame, dirty, image.crop(dirty).toBitmap()))
    return
  surface.draw(frame, { x: 0, y: 0, ...frame }, image.toBitmap())
}
