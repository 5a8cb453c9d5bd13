import { SteamError, checkOptions } from '../../runtime/error.js'
import { checkFlag, loadElectron } from './host.js'

export interface PrepareOverlayOptions {
  /**
   * On Windows, makes Chromium draw in the main process, where Steam can add its overlay. Only
   * `attachOverlay` needs this. Default: true.
   */
  inProcessGpu?: boolean
  /**
   * On Windows, fixes the blank window that `inProcessGpu` causes on some systems. Default: the value of
   * `inProcessGpu`.
   */
  disableDirectComposition?: boolean
  /** @deprecated It has no effect, because Electron chooses X11 or Wayland before any script runs. Use the launcher. */
  x11?: boolean
  /**
   * On Linux, turns off the sandbox of Chromium's GPU process, but only if Steam's overlay library is
   * preloaded. Default: true.
   */
  disableGpuSandbox?: boolean
}

/**
 * Sets the Chromium command-line switches that Steam's overlay needs on this platform. Call it before
 * Electron is ready.
 *
 * @throws `InvalidState` outside Electron's main process, or if Electron is already ready.
 */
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
