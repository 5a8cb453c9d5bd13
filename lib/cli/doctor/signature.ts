import { readFileSync } from 'node:fs'
import { APP_SANDBOX, MAC_ENTITLEMENTS, readSwitches } from '../../packaging/entitlements.js'
import { type Signature, readSignature, splitMachO } from '../../packaging/mach-o.js'
import { type Finding, ok, problem, warning } from './finding.js'

const CHECK = 'entitlements'
const CURE =
  'Sign it again. The hook and the plugin of steamworks-napi/packaging supply the entitlements.'

/** Whether the program of a Mac app is signed so that Steam can load into it. */
export function checkSignature(program: string, app: string): Finding {
  let signatures: (Signature | null)[]
  try {
    signatures = splitMachO(readFileSync(program)).map(readSignature)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    return problem(CHECK, `The signature of ${app} is damaged.`, CURE)
  }
  // A linker's own signature, which every program for Apple silicon has, restricts nothing.
  const granted = signatures.flatMap((it) =>
    it?.hasHardenedRuntime || it?.entitlements ? [readSwitches(it.entitlements ?? '')] : [],
  )
  if (granted.length === 0) {
    return warning(
      CHECK,
      `${app} is not signed for release.`,
      `Sign it with ${MAC_ENTITLEMENTS.join(' and ')}.`,
    )
  }
  const missing = MAC_ENTITLEMENTS.filter((key) => granted.some((keys) => !keys.get(key)))
  const faults = [
    ...(missing.length > 0 ? [`without ${missing.join(' and ')}`] : []),
    ...(granted.some((keys) => keys.get(APP_SANDBOX))
      ? [`with ${APP_SANDBOX}, which shuts Steam out`]
      : []),
  ]
  if (faults.length > 0) return problem(CHECK, `${app} is signed ${faults.join(', and ')}.`, CURE)
  return ok(CHECK, `${app} is signed with Valve's entitlements.`)
}
