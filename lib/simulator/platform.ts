import type { AppControls, AppOptions } from './apps.js'
import type { DeviceControls } from './device.js'
import type { OverlayControls } from './overlay.js'
import type { RemotePlayControls, RemotePlayOptions } from './remote-play.js'

export type * from './apps.js'
export type * from './device.js'
export type * from './overlay.js'
export type * from './remote-play.js'

export interface PlatformOptions extends AppOptions, RemotePlayOptions {}

export interface PlatformControls
  extends AppControls, DeviceControls, OverlayControls, RemotePlayControls {}
