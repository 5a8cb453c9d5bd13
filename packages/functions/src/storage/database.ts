// What SQLite and PostgreSQL both offer. All other code writes its SQL once, with `?` for each value.

export type Value = string | number | null
export type Scalar = string | number | boolean
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>='

export interface Sql {
  text: string
  values: Value[]
}

export interface Dialect {
  /** The type of a column of JSON. */
  json: string
  /** Ends a SELECT whose rows stay locked until the transaction ends. */
  forUpdate: string
  /** A statement that makes other hosts wait while this one migrates. */
  lockSchema: string
  /** A statement that makes other hosts wait while this one changes the orders of the account that it is given. */
  lockBuyer: string
  /**
   * Compares a field of a profile's `data`. A missing field never matches. A field of another type than the value
   * matches only `!=`. Text is ordered by its code points.
   */
  compare(path: string[], comparison: Comparison, value: Scalar): Sql
}

export interface Statements {
  readonly dialect: Dialect
  run<Row = never>(text: string, values?: Value[]): Promise<Row[]>
}

export interface Database extends Statements {
  /** Resolves once the changes are on the disk. `work` must await nothing but the statements that it is given. */
  transaction<T>(work: (transaction: Statements) => Promise<T>): Promise<T>
  /** `run`, for a read that may take long. */
  scan<Row>(text: string, values: Value[]): Promise<Row[]>
  close(): Promise<void>
}
