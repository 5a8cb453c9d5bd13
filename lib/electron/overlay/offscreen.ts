// Joins an offscreen page to the native window that shows it.
import type { BrowserWindow, NativeImage, Rectangle } from 'electron'
import type { Attachment, PageInput, Presenter } from './attached.js'
import { InputTranslator } from './input.js'
import type { Mode, Surface } from './surface.js'

/** `toBitmap` is the only copy on this thread: the surface takes its buffer over. */
function paint(surface: Surface, dirty: Rectangle, image: NativeImage): void {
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

export function showOffscreen(
  window: BrowserWindow,
  surface: Surface,
  attachment: Attachment,
  scale: number,
): Presenter {
  const { webContents } = window
  const translator = new InputTranslator(scale)
  const send = (inputs: PageInput[]): void =>
    inputs.forEach((input) => webContents.sendInputEvent(input))
  let mode: Mode = 'idle'

  webContents.on('paint', (_event, dirty, image) => paint(surface, dirty, image))
  webContents.on('cursor-changed', (_event, cursor) => surface.configure({ cursor }))
  window.once('closed', () => {
    attachment.detach()
    surface.close()
  })

  surface.onEvent = (event) => {
    if (window.isDestroyed() || webContents.isDestroyed()) return
    switch (event.type) {
      case 'resize':
        return window.setContentSize(
          Math.ceil(event.width / scale),
          Math.ceil(event.height / scale),
        )
      case 'focus':
        return window.focusOnWebView()
      case 'blur':
        send(translator.releaseAll())
        return window.blurWebView()
      case 'close':
        return window.close()
      case 'lost':
        attachment.fail('noSurface', 'The window or its graphics device has gone.')
        return window.close()
      default:
        if (mode !== 'interactive') return send(translator.translate(event))
        for (const input of translator.translate(event)) attachment.emit('input', input)
    }
  }

  function setMode(next: Mode): void {
    if (next === mode) return
    if ([mode, next].includes('interactive') && !webContents.isDestroyed())
      send(translator.releaseAll())
    surface.configure({ mode: (mode = next) })
  }
  return { surface, setMode, release: () => setMode('idle') }
}
