import { SteamError, checkOptions } from '../../runtime/error.js'
import { checkFlag, loadElectron } from './host.js'

export interface PrepareOverlayOptions {
  /** Windows: draws in the main process, where Steam can hook it. Only `attachOverlay` needs it. Default: true. */
  inProcessGpu?: boolean
  /** Linux: asks for X11, unless a platform has been chosen. Only `attachOverlay` needs it. Default: true. */
  x11?: boolean
  /** Linux: lifts the GPU process's sandbox, and only if Steam's overlay library is preloaded. Default: true. */
  disableGpuSandbox?: boolean
}

/** Sets the Chromium switches that the overlay needs on this platform. Call it before Electron is ready. */
export function prepareOverlay(options?: PrepareOverlayOptions): void {
  const { app } = loadElectron('prepareOverlay')
  const given = checkOptions(options)
  const [inProcessGpu, x11, disableGpuSandbox] = (
    ['inProcessGpu', 'x11', 'disableGpuSandbox'] as const
  ).map((name) => checkFlag(`options.${name}`, given[name], true))
  if (app.isReady()) {
    const cure = 'Call it at the top of the main script, before any await.'
    throw new SteamError(
      'InvalidState',
      `It is too late for prepareOverlay: Electron is ready. ${cure}`,
    )
  }
  const { commandLine } = app
  if (process.platform === 'win32' && inProcessGpu) commandLine.appendSwitch('in-process-gpu')
  if (process.platform !== 'linux') return
  if (x11 && process.env.DISPLAY && !commandLine.hasSwitch('ozone-platform')) {
    commandLine.appendSwitch('ozone-platform', 'x11')
  }
  if (disableGpuSandbox && process.env.LD_PRELOAD?.includes('gameoverlayrenderer')) {
    commandLine.appendSwitch('disable-gpu-sandbox')
  }
}
