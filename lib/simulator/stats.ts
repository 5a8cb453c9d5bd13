export interface SimulatedStat {
  /** Default: `'integer'`, unless the schema's default value has a fraction. */
  type?: 'integer' | 'float' | 'averageRate'
  default?: number
  min?: number
  max?: number
  /** The most that one `set` may change it by. */
  maxChange?: number
  incrementOnly?: boolean
  /** The window of an average rate. Default: all time. */
  window?: number
  /** Whether it has a global total. */
  aggregated?: boolean
  /** The game cannot set it. */
  serverOnly?: boolean
}

export interface SimulatedAchievement {
  displayName?: string
  description?: string
  hidden?: boolean
  /** Default: true. The picture is a generated pattern. */
  icon?: boolean
  /** The game cannot unlock it. */
  serverOnly?: boolean
  /** It unlocks by itself when `stat` is stored at `max` or more. */
  progress?: { stat: string; min?: number; max: number }
}

export interface StatOptions {
  /** The path of a saved reply of the Web API's GetSchemaForGame. */
  schema?: string | URL
  /** By API name: more stats, or what the schema does not say about its own. */
  stats?: Record<string, SimulatedStat>
  /** By API name: more achievements, or what the schema does not say about its own. */
  achievements?: Record<string, SimulatedAchievement>
}

export interface StatControls {
  /** Writes a player's stats on the server, whatever their rules. */
  setStats(user: string, stats: Record<string, number>): void
  /** Unlocks or locks a player's achievements on the server. */
  setAchievements(user: string, achievements: Record<string, boolean>): void
  /** How many people are playing. Default: 1. */
  setPlayerCount(count: number): void
}
