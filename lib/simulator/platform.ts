export interface PlatformOptions {}

export interface PlatformControls {}
