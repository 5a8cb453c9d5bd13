// The game, its DLC and the device.
import { type Failure, type Success, ask, attempt, report, tolerate } from './calls.js'
import { nameOf } from './convert.js'
import { getClient } from './session.js'

const KEYBOARD_MODES = ['singleLine', 'multiline', 'email', 'numeric'] as const

export interface DLCData {
  appId: number
  available: boolean
  name: string
}

export const app = {
  getAppId: (): number => getClient().appId,
  /** Returns 0 if Steam did not install the game. */
  getAppBuildId: (): number => ask(0, ({ apps }) => apps.getBuildId()),
  getCurrentGameLanguage: (): string => ask('', ({ apps }) => apps.getLanguage()),
  getCurrentUILanguage: (): string => ask('', ({ utils }) => utils.getUiLanguage()),
  getCurrentGameInstallDir: (): string => ask('', ({ apps }) => apps.getInstallFolder()),
  getAppInstallDir: (appId: number): string => ask('', ({ apps }) => apps.getInstallFolder(appId)),
  getLaunchCommandLine: (): string => ask('', ({ apps }) => apps.getLaunchCommandLine()),
  getIPCountry: (): string => ask('', ({ utils }) => utils.getCountry()),
  isSubscribedApp: (appId: number): boolean => ask(false, ({ apps }) => apps.isOwned(appId)),
  isAppInstalled: (appId: number): boolean => ask(false, ({ apps }) => apps.isInstalled(appId)),
  isSteamInBigPictureMode: (): boolean => ask(false, ({ utils }) => utils.isBigPicture()),
  isSteamRunningOnSteamDeck: (): boolean => ask(false, ({ utils }) => utils.isSteamDeck()),

  getNumberOfPlayers(success: Success<[count: number]>, failure?: Failure): void {
    report(success, failure, async () => [await getClient().stats.getPlayerCount()])
  },

  /** Opens the floating keyboard, away from the given rectangle. Returns whether it opened. */
  showFloatingGamepadTextInput(
    keyboardMode: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): boolean {
    return attempt(({ utils }) => {
      const mode = nameOf(KEYBOARD_MODES, keyboardMode, 'FloatingGamepadTextInputMode')
      utils.showKeyboard({ mode, x, y, width, height })
    })
  },

  getDLCCount: (): number => ask(0, ({ apps }) => apps.listDlc().length),
  isDLCInstalled: (appId: number): boolean => ask(false, ({ apps }) => apps.isDlcInstalled(appId)),

  getDLCDataByIndex(index: number): DLCData | undefined {
    const dlc = ask(undefined, ({ apps }) => apps.listDlc()[index])
    return dlc && { appId: dlc.appId, available: dlc.available, name: dlc.name }
  },

  /** Starts the download. `dlc-installed` is emitted when it is done. */
  installDLC(appId: number): void {
    getClient().apps.installDlc(appId).catch(tolerate)
  },

  uninstallDLC(appId: number): void {
    attempt(({ apps }) => apps.uninstallDlc(appId))
  },
}
