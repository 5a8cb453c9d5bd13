import { SteamError } from 'steamworks-napi'

/** What Steam gives in the place of a player or a lobby that it does not have. */
export const NO_ID = '0'

/** The main package's name for one of Valve's numbers. `names` is in the order of those numbers. */
export function nameOf<Name>(names: readonly Name[], value: number, enumName: string): Name {
  const name = names[value]
  if (name !== undefined) return name
  throw new SteamError('InvalidArgument', `${value} is not a value of greenworks.${enumName}.`)
}

/** Joins the bits whose condition holds. */
export const toMask = (bits: [isSet: boolean, bit: number][]): number =>
  bits.reduce((mask, [isSet, bit]) => (isSet ? mask | bit : mask), 0)

export const toSeconds = (time: Date | null): number => Math.floor((time?.getTime() ?? 0) / 1000)

/** Turns `'192.0.2.1:27015'` into Valve's two numbers. Both are 0 if there is no address. */
export function splitAddress(address: string | null | undefined): { ip: number; port: number } {
  const [host = '0', port = '0'] = address?.split(':') ?? []
  const ip = host.split('.').reduce((sum, part) => sum * 256 + Number(part), 0)
  return { ip, port: Number(port) }
}

/** Looks a key up as Steam does: in any case, and with `''` for one that is missing. */
export function findValue(entries: Record<string, string>, key: string): string {
  const wanted = key.toLowerCase()
  return Object.entries(entries).find(([name]) => name.toLowerCase() === wanted)?.[1] ?? ''
}
