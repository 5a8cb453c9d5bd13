// Which cloud names can be paths, and which paths can be cloud names.

const MAX_NAME_BYTES = 259

/**
 * Why `name` is not a relative path on every system, or `null`. These are the rules of `cloud.write`, but an
 * import has to know before its first write, and Steam can hold older files that break them.
 */
function findProblem(name: string): string | null {
  const parts = name.split('/')
  if ([...name].some((it) => it < ' ' || '<>:"|?*\\'.includes(it))) {
    return 'has a control character or one of < > : " | ? * \\'
  }
  if (parts.some((part) => /(^|[. ])$/.test(part)))
    return 'has a part that is empty, or ends in a dot or a space'
  if (parts.some((part) => /^(con|prn|aux|nul|(com|lpt)[1-9])(\.|$)/i.test(part)))
    return 'is a device on Windows'
  return Buffer.byteLength(name) > MAX_NAME_BYTES ? `is longer than ${MAX_NAME_BYTES} bytes` : null
}

/** Each name that cannot lie both in the cloud and in a folder beside the others, with the reason. */
export function findNameProblems(names: string[]): Map<string, string> {
  const keys = names.map((name) => name.toLowerCase())
  const folders = new Set(
    keys.flatMap((key) => [...key.matchAll(/\//g)].map(({ index }) => key.slice(0, index))),
  )
  const seen = new Set<string>()
  const problems = new Map<string, string>()
  for (const name of names) {
    const key = name.toLowerCase()
    const clash = seen.has(key)
      ? 'differs from another only in case'
      : folders.has(key) && 'is also the name of a folder'
    const problem = findProblem(name) ?? clash
    if (problem) problems.set(name, `${name} ${problem}.`)
    seen.add(key)
  }
  return problems
}
