export interface SimulatedLeaderboard {
  /** Default: `'descending'`. */
  sort?: 'ascending' | 'descending'
  /** Default: `'numeric'`. */
  display?: 'numeric' | 'seconds' | 'milliseconds'
  /** The game cannot upload to it. */
  trusted?: boolean
}

export interface LeaderboardOptions {
  /** The boards that exist from the start, by name. */
  leaderboards?: Record<string, SimulatedLeaderboard>
}

export interface LeaderboardControls {
  /** Puts scores on a board, in place of any that those players have. */
  setScores(
    leaderboard: string,
    scores: { user: string; score: number; details?: number[] }[],
  ): void
}
