export { type ElectronBuilderContext, afterExtract } from './builder.js'
export { type CopyBinariesOptions, copyBinaries } from './copy.js'
export { MAC_ENTITLEMENTS } from './entitlements.js'
export { SteamworksPlugin } from './forge.js'
