import type { CallOptions, IdLike } from '../../index.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

/** An account with which a dedicated server logs on, and so keeps its Steam id from one start to the next. */
export interface ServerAccount {
  steamId: string
  appId: number
  /** The login token. Keep it as secret as a password. */
  token: string
  /** Your own note of what the account is for. */
  memo: string
  /**
   * True if the token has expired, which happens when it is not used for long. `resetToken` returns a new
   * one.
   */
  expired: boolean
  lastLogOnAt: Date | null
}

export interface WebServerAccounts {
  /** Lists the accounts that the key's owner has, for all apps. */
  list(options?: CallOptions): Promise<ServerAccount[]>
  /** Creates an account for the game, or with `appId` for another app. */
  create(
    memo: string,
    options?: { appId?: number } & CallOptions,
  ): Promise<{ steamId: string; token: string }>
  /** Changes your note of what an account is for. */
  setMemo(steamId: IdLike, memo: string, options?: CallOptions): Promise<void>
  /** Returns a new login token. The old one stops working. */
  resetToken(steamId: IdLike, options?: CallOptions): Promise<string>
  /** Deletes a server's account. */
  delete(steamId: IdLike, options?: CallOptions): Promise<void>
}

function readAccount(account: Reply): ServerAccount {
  return {
    steamId: account.get('steamid').id(),
    appId: account.get('appid').number(),
    token: account.get('login_token').text(),
    memo: account.get('memo').optional?.text() ?? '',
    expired: account.get('is_expired').flag(),
    lastLogOnAt: account.get('rt_last_logon').date(),
  }
}

export function serverAccounts(web: Transport): WebServerAccounts {
  return {
    list: (options) =>
      web.run('serverAccounts.list', options, async (call) => {
        const reply = await web.send(call, 'GET', 'IGameServersService/GetAccountList/v1', {})
        const all = reply.object('response').get('servers').list()
        return all.filter((account) => !account.get('is_deleted').flag()).map(readAccount)
      }),

    create: (memo, options) =>
      web.run('serverAccounts.create', options, async (call, { appId }) => {
        const fields = {
          appid: check.appId('options.appId', appId ?? web.appId),
          memo: check.text('memo', memo),
        }
        const response = (await web.post(call, 'IGameServersService/CreateAccount/v1', fields)).get(
          'response',
        )
        return { steamId: response.get('steamid').id(), token: response.get('login_token').text() }
      }),

    setMemo: (steamId, memo, options) =>
      web.run('serverAccounts.setMemo', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId), memo: check.text('memo', memo) }
        await web.send(call, 'POST', 'IGameServersService/SetMemo/v1', fields, { repeatable: true })
      }),

    resetToken: (steamId, options) =>
      web.run('serverAccounts.resetToken', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        const reply = await web.send(call, 'POST', 'IGameServersService/ResetLoginToken/v1', fields)
        return reply.get('response').get('login_token').text()
      }),

    delete: (steamId, options) =>
      web.run('serverAccounts.delete', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        await web.send(call, 'POST', 'IGameServersService/DeleteAccount/v1', fields)
      }),
  }
}
