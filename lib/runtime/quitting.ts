// Makes the session end last, after every exit handler of the game's.
//
// A listener of 'exit' cannot do that: later listeners run after it, and one that throws or calls
// `process.exit` keeps the rest from running. So this stands around the emitter instead.
//
// | How the process ends | What ends the session |
// |---|---|
// | It runs out of work, or Electron quits | The addon's clean-up hook |
// | `process.exit` | `process.reallyExit`, which Node calls last |
// | An uncaught error | The end of the 'exit' event |
// | Electron exits before its message loop runs | Nothing: there is no event. So its data is handed over in `app.exit` |
// | A renderer's window closes | Nothing: Chromium kills it. So its data is handed over as the page goes |

export interface Quitter {
  /** Gets all that is unsent to Steam. The session goes on. */
  handOver(): void
  end(): void
  renewSignalHandlers(): void
}

type Emit = (this: unknown, event: unknown, ...args: unknown[]) => boolean
interface ProcessInternals {
  emit: Emit
  reallyExit?: (code?: number) => void
}
interface Exits {
  exit: (code?: number) => void
}

const internals = process as unknown as ProcessInternals
const quitters = new Map<'player' | 'server', Quitter>()
const quitter: Quitter = {
  handOver: () => quitters.forEach((each) => each.handOver()),
  end: () => quitters.forEach((each) => each.end()),
  renewSignalHandlers: () => quitters.forEach((each) => each.renewSignalHandlers()),
}
let isInstalled = false
let isEmittingExit = false
let isCrashing = false

/** From now on, this is the player's or the server's session that ends with the process. `undefined` means none. */
export function setQuitter(role: 'player' | 'server', next: Quitter | undefined): void {
  if (next) quitters.set(role, next)
  else quitters.delete(role)
  if (isInstalled) return
  isInstalled = true
  const { emit } = internals
  internals.emit = function (event, ...args) {
    return emitAround(event, () => emit.call(this, event, ...args))
  }
  // Another library may put the original `emit` back.
  process.on('exit', () => {
    if (isEmittingExit) return
    endAtReallyExit()
    quitter.handOver()
  })
  if (process.type === 'renderer') handOverAsPageGoes(globalThis as unknown as EventTarget)
  if (process.type === 'browser') handOverBeforeAppExit()
}

/** `undefined` where a game's tests only pretend to be Electron. */
function findApp(): Exits | undefined {
  try {
    // Not a plain `require`, which a bundler would try to resolve in a game without Electron.
    const { createRequire } = require('node:module') as typeof import('node:module')
    return (createRequire(process.execPath)('electron') as { app?: Exits }).app
  } catch {
    return undefined
  }
}

function handOverBeforeAppExit(): void {
  const app = findApp()
  if (!app) return
  // Electron's `process.exit` is a copy of `app.exit`.
  for (const owner of [app, process as Exits]) {
    const { exit } = owner
    owner.exit = (...args) => {
      quitter.handOver()
      exit.apply(owner, args)
    }
  }
}

/** Listeners run in the order in which they were added, so each of ours is added again just before its event. */
function handOverAsPageGoes(window: EventTarget): void {
  const handOver = (): void => quitter.handOver()
  const listenLast = (event: string, listener: () => void): void => {
    window.removeEventListener(event, listener)
    window.addEventListener(event, listener)
  }
  const onPageHide = (): void => {
    handOver()
    for (const later of ['visibilitychange', 'unload']) listenLast(later, handOver)
  }
  listenLast('pagehide', onPageHide)
  listenLast('beforeunload', () => listenLast('pagehide', onPageHide))
}

function emitAround(event: unknown, emit: () => boolean): boolean {
  switch (event) {
    case 'exit':
      return emitExit(emit)
    case 'uncaughtException':
      isCrashing = !endingIfItThrows(emit)
      return !isCrashing
    case 'removeListener': {
      const hadListeners = emit()
      quitter.renewSignalHandlers()
      return hadListeners
    }
    default:
      return emit()
  }
}

function emitExit(emit: () => boolean): boolean {
  endAtReallyExit()
  isEmittingExit = true
  const hadListeners = endingIfItThrows(emit)
  isEmittingExit = false
  if (isCrashing) quitter.end()
  else quitter.handOver()
  return hadListeners
}

/** After a throw from one of these handlers, Node exits without another event. */
function endingIfItThrows(emit: () => boolean): boolean {
  let hasThrown = true
  try {
    const hadListeners = emit()
    hasThrown = false
    return hadListeners
  } finally {
    // Not a `catch`: throwing again would make Node blame this line for the game's error.
    if (hasThrown) quitter.end()
  }
}

function endAtReallyExit(): void {
  const { reallyExit } = internals
  if (!reallyExit) return
  internals.reallyExit = (code) => {
    quitter.end()
    reallyExit.call(process, code)
  }
}
