export interface PlatformOptions {}

export interface PlatformControls {
  /** The player follows a `steam://run` link to the game. Before `init`, it is how the game was started. */
  setLaunchParameters(parameters: { commandLine?: string; query?: Record<string, string> }): void
}
