/** Registered, so that it is the same in every copy of the package and in every script's context. */
const STATUS = Symbol.for('steamworks-napi-functions.status')

/** Marks an error as meant for the caller. Any other is hidden from them, whatever `status` or `code` it has. */
export function markError<T extends object>(error: T, status: number): T {
  Object.defineProperty(error, STATUS, { value: status })
  return Object.assign(error, { status, code: status })
}

/** An error that the caller is meant to see: the reply has its status, and its message as the body. */
export class FunctionError extends Error {
  /** An HTTP status, from 400 to 599. */
  declare readonly status: number

  constructor(status: number, message: string) {
    super(message)
    markError(this, status)
  }
}
FunctionError.prototype.name = 'FunctionError'

export interface Failure {
  status: number
  message: string
}

export const INTERNAL_ERROR: Failure = { status: 500, message: 'Internal error' }

/** Returns `null` for an error that the caller must not see. */
export function toFailure(error: unknown): Failure | null {
  if (typeof error !== 'object' || error === null || !(STATUS in error)) return null
  const status = Number(error[STATUS])
  const { message } = error as { message?: unknown }
  return { status: Number.isInteger(status) ? status : 500, message: String(message) }
}

/** A mistake in the developer's files or options. Its message says all, so it is shown without a stack. */
export class SetupError extends Error {}

export function messageOf(error: unknown): string {
  const { message, code } = (error ?? {}) as { message?: string; code?: string }
  return String(message || code || error)
}
