/** A call of a server-side function has failed. */
export class CallError extends Error {
  /**
   * The HTTP status that the function threw, or that the host refused with. It is 0 if no answer came, and then the
   * function may have run.
   */
  readonly status: number

  constructor(status: number, message: string, options?: { cause?: unknown }) {
    super(message, options)
    this.status = status
  }
}
CallError.prototype.name = 'CallError'
