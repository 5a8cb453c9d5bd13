import type { ForgeConfig } from '@electron-forge/shared-types'
import type { Configuration } from 'electron-builder'
import { SteamworksPlugin, afterExtract } from '../../dist/packaging/index.js'

export const builder: Configuration = { afterExtract }
export const forge: ForgeConfig = { plugins: [new SteamworksPlugin()] }
