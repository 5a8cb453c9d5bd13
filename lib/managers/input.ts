import type { ControllerType, PolledController } from '../../index.js'
import type { Extensions, Internals } from '../runtime/client.js'

/** The types of `src/managers/input/poll.rs`, whose `pack` has the layout of the buffer. */
interface Native {
  poll(): Buffer | null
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

/** Copying an object that has the keys already is quicker than adding them, and makes `__proto__` a plain key. */
const blank = <T>(names: string[]): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, null as T]))

function makeReader({
  ids,
  types,
  digital: buttons,
  analog: axes,
}: Legend): (bytes: Buffer) => PolledController[] {
  const blankDigital = blank<PolledController['digital'][string]>(buttons)
  const blankAnalog = blank<PolledController['analog'][string]>(axes)
  return (bytes) => {
    let at = 4
    return ids.map((id, index) => {
      const digital = { ...blankDigital }
      const analog = { ...blankAnalog }
      for (const name of buttons) {
        const bits = bytes[at++]!
        digital[name] = {
          down: (bits & DOWN) !== 0,
          pressed: bits === DOWN,
          released: bits === WAS_DOWN,
        }
      }
      for (const name of axes) {
        analog[name] = { x: bytes.readFloatLE(at), y: bytes.readFloatLE(at + 4) }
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
    const bytes = native.poll()
    if (bytes === null) return []
    if (bytes.readUInt32LE(0) !== edition) {
      const legend = native.getLegend()
      edition = legend.edition
      read = makeReader(legend)
      if (legend.lacksNames && !hasWarned) warnOfNoNames()
      hasWarned ||= legend.lacksNames
      // Another thread has changed the controllers or the actions in between.
      if (bytes.readUInt32LE(0) !== edition) return poll()
    }
    return read(bytes)
  }
}

/** @internal */
export const inputExtensions: Extensions = {
  input: ({ native, onResume }) => ({ poll: makePoll(native as Native, onResume) }),
}
