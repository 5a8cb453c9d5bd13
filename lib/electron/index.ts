export { type ExposeOptions, type ExposedSteam, exposeSteam, preloadPath } from './expose.js'
export { attachOverlay } from './overlay/attach.js'
export type {
  AttachedOverlay,
  OverlayProblem,
  OverlayState,
  OverlayStatus,
} from './overlay/attached.js'
export { type GameWindow, type GameWindowOptions, createGameWindow } from './overlay/game-window.js'
export { type PrepareOverlayOptions, prepareOverlay } from './overlay/prepare.js'
