import { SteamError, checkOptions } from '../../runtime/error.js'
import { checkFlag, loadElectron } from './host.js'

export interface PrepareOverlayOptions {
  /** Windows: draws in the main process, where Steam can hook it. Only `attachOverlay` needs it. Default: true. */
  inProcessGpu?: boolean
  /** Windows: cures the blank window that `inProcessGpu` gives on some systems. Default: as `inProcessGpu`. */
  disableDirectComposition?: boolean
  /** @deprecated It has no effect, because Electron chooses X11 or Wayland before any script runs. Use the launcher. */
  x11?: boolean
  /** Linux: lifts the GPU process's sandbox, and only if Steam's overlay library is preloaded. Default: true. */
  disableGpuSandbox?: boolean
}

/** Sets the Chromium switches that the overlay needs on this platform. Call it before Electron is ready. */
export function prepareOverlay(options?: PrepareOverlayOptions): void {
  const { app } = loadElectron('prepareOverlay')
  const given = checkOptions(options)
  const inProcessGpu = checkFlag('options.inProcessGpu', given.inProcessGpu, true)
  const disableDirectComposition = checkFlag(
    'options.disableDirectComposition',
    given.disableDirectComposition,
    inProcessGpu,
  )
  const disableGpuSandbox = checkFlag('options.disableGpuSandbox', given.disableGpuSandbox, true)
  checkFlag('options.x11', given.x11, true)
  if (app.isReady()) {
    const cure = 'Call it at the top of the main script, before any await.'
    throw new SteamError(
      'InvalidState',
      `It is too late for prepareOverlay: Electron is ready. ${cure}`,
    )
  }
  const { commandLine } = app
  if (process.platform === 'win32') {
    if (inProcessGpu) commandLine.appendSwitch('in-process-gpu')
    if (disableDirectComposition) commandLine.appendSwitch('disable-direct-composition')
  }
  const isPreloaded =
    process.platform === 'linux' && process.env.LD_PRELOAD?.includes('gameoverlayrenderer')
  if (disableGpuSandbox && isPreloaded) commandLine.appendSwitch('disable-gpu-sandbox')
}
