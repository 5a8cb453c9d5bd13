import type { ControllerType, PolledController } from '../../index.js'
import type { Extensions, Internals } from '../runtime/client.js'
import { lentBuffer } from '../runtime/loader.js'

/** The types of `src/managers/input/poll.rs`, whose `pack` has the layout of the buffer. */
interface Native {
  /** Returns how much it has written into the lent buffer. */
  poll(): number
  getLegend(): Legend
}

interface Legend {
  edition: number
  ids: string[]
  types: ControllerType[]
  digital: string[]
  analog: string[]
  lacksNames: boolean
}

const [DOWN, WAS_DOWN] = [1, 2]
const bytes = new DataView(lentBuffer)

/** Copying an object that has the keys already is quicker than adding them, and makes `__proto__` a plain key. */
const blank = <T>(names: string[]): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, null as T]))

function makeReader({
  ids,
  types,
  digital: buttons,
  analog: axes,
}: Legend): () => PolledController[] {
  const blankDigital = blank<PolledController['digital'][string]>(buttons)
  const blankAnalog = blank<PolledController['analog'][string]>(axes)
  return () => {
    let at = 4
    return ids.map((id, index) => {
      const digital = { ...blankDigital }
      const analog = { ...blankAnalog }
      for (const name of buttons) {
        const bits = bytes.getUint8(at++)
        digital[name] = {
          down: (bits & DOWN) !== 0,
          pressed: bits === DOWN,
          released: bits === WAS_DOWN,
        }
      }
      for (const name of axes) {
        analog[name] = { x: bytes.getFloat32(at, true), y: bytes.getFloat32(at + 4, true) }
        at += 8
      }
      return { id, type: types[index]!, digital, analog }
    })
  }
}

function warnOfNoNames(): void {
  process.emitWarning(
    'input.poll() has no actions to read, because Steam cannot list them. Give input.init a manifest ' +
      'that has actions, or their names in digital and analog. To poll none, pass { digital: [] }.',
    { type: 'SteamWarning', code: 'NoActionsNamed' },
  )
}

function makePoll(native: Native, onResume: Internals['onResume']): () => PolledController[] {
  let edition: number | undefined
  let read: ReturnType<typeof makeReader>
  let hasWarned = false
  onResume(() => (edition = undefined))
  return function poll() {
    if (native.poll() === 0) return []
    if (bytes.getUint32(0, true) !== edition) {
      const legend = native.getLegend()
      edition = legend.edition
      read = makeReader(legend)
      if (legend.lacksNames && !hasWarned) warnOfNoNames()
      hasWarned ||= legend.lacksNames
      // Another thread has changed the controllers or the actions in between.
      if (bytes.getUint32(0, true) !== edition) return poll()
    }
    return read()
  }
}

/** @internal */
export const inputExtensions: Extensions = {
  input: ({ native, onResume }) => ({ poll: makePoll(native as Native, onResume) }),
}
