import { type Failure, type Success, attempt, report } from './calls.js'
import { getClient } from './session.js'

export interface SessionTicket {
  ticket: Buffer
  /** For `cancelAuthTicket`. */
  handle: number
}

export const auth = {
  getAuthSessionTicket(success: Success<[ticket: SessionTicket]>, failure?: Failure): void {
    report(success, failure, async () => {
      const { id, data } = await getClient().auth.getSessionTicket()
      return [{ ticket: data, handle: id }]
    })
  },

  cancelAuthTicket(handle: number): void {
    attempt((steam) => steam.auth.cancelTicket(handle))
  },

  getEncryptedAppTicket(data: string, success: Success<[ticket: Buffer]>, failure?: Failure): void {
    report(success, failure, async () => [await getClient().auth.getEncryptedAppTicket({ data })])
  },
}
