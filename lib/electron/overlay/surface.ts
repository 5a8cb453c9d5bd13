// The TypeScript side of `src/surface/`.
import type { Rectangle, Size } from 'electron'
import { fromNative } from '../../runtime/error.js'
import { loadAddon } from '../../runtime/loader.js'

export type Mode = 'idle' | 'drawing' | 'interactive'

interface Settings {
  mode: Mode
  fullScreen: boolean
  cursor: string
  locksPointer: boolean
  title: string
}

export type Modifiers = ('shift' | 'control' | 'alt' | 'meta')[]

export interface PointerEvent {
  type: 'mouseMove' | 'mouseLeave' | 'mouseDown' | 'mouseUp' | 'mouseWheel'
  x: number
  y: number
  button: 'left' | 'middle' | 'right' | 'back' | 'forward' | null
  notches: [x: number, y: number] | null
  modifiers: Modifiers
}

/** How far a locked pointer has moved. */
export interface MotionEvent {
  type: 'motion'
  x: number
  y: number
  modifiers: Modifiers
}

export interface TouchEvent {
  type: 'touchStart' | 'touchMove' | 'touchEnd'
  id: number
  x: number
  y: number
}

/** `code` and `key` are those of a page's `KeyboardEvent`. */
export interface KeyEvent {
  type: 'keyDown' | 'keyUp'
  code: string
  key: string
  /** What the key prints with no modifier. */
  unshifted: string | null
  modifiers: Modifiers
}

export type SurfaceEvent =
  | PointerEvent
  | MotionEvent
  | TouchEvent
  | KeyEvent
  | { type: 'text'; text: string }
  | { type: 'resize'; width: number; height: number }
  | { type: 'focus' | 'blur' | 'show' | 'hide' | 'close' | 'lost' }

type Listener = (json: string) => void

interface Native {
  configure(settings: Settings): void
  draw(frame: number[], rect: number[], bands: Buffer[]): boolean
  isReadingPixels(): boolean
  counts(): [presents: number, uploadedBytes: number]
  close(): void
}

interface NativeClass {
  follow(handle: Buffer, listener: Listener): Native
  open(
    size: number[],
    resizable: boolean,
    appId: number,
    appName: string,
    settings: Settings,
    listener: Listener,
  ): Native
}

type Role =
  { follows: Buffer } | { size: Size; resizable: boolean; appId: number; appName?: string }

/** Their threads have to stop before the process unloads the graphics driver. */
const open = new Set<Surface>()
const closeAll = (): void => open.forEach((surface) => surface.close())

export class Surface {
  readonly #native: Native
  readonly #settings: Settings
  onEvent: (event: SurfaceEvent) => void = () => {}

  constructor(role: Role, settings: Partial<Settings> = {}) {
    this.#settings = {
      mode: 'idle',
      fullScreen: false,
      cursor: '',
      locksPointer: false,
      title: '',
      ...settings,
    }
    const { Surface: native } = loadAddon() as unknown as { Surface: NativeClass }
    const listener: Listener = (json) =>
      open.has(this) && this.onEvent(JSON.parse(json) as SurfaceEvent)
    try {
      this.#native =
        'follows' in role
          ? native.follow(role.follows, listener)
          : native.open(
              [role.size.width, role.size.height],
              role.resizable,
              role.appId,
              role.appName ?? '',
              this.#settings,
              listener,
            )
    } catch (error) {
      throw fromNative(error, 'The native surface')
    }
    if (open.add(this).size === 1) process.on('exit', closeAll)
  }

  configure(changes: Partial<Settings>): void {
    this.#native.configure(Object.assign(this.#settings, changes))
  }

  /** Takes the bands over until `isReadingPixels` is false. False if a whole frame is needed instead. */
  draw(frame: Size, { x, y, width, height }: Rectangle, bands: Buffer[]): boolean {
    try {
      return this.#native.draw([frame.width, frame.height], [x, y, width, height], bands)
    } catch (error) {
      throw fromNative(error, 'The native surface')
    }
  }

  /** Whether any band that `draw` was given is still in use. */
  isReadingPixels(): boolean {
    return this.#native.isReadingPixels()
  }

  getCounts(): { presents: number; uploadedBytes: number } {
    const [presents, uploadedBytes] = this.#native.counts()
    return { presents, uploadedBytes }
  }

  close(): void {
    if (open.delete(this) && open.size === 0) process.off('exit', closeAll)
    this.#native.close()
  }
}
