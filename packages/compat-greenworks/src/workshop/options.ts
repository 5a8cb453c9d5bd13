/** Several functions take an object of options first, or leave it out. */
export type WithOptions<Options, Rest extends unknown[]> = Rest | [options: Options, ...Rest]

export function splitOptions<Options extends object, Rest extends unknown[]>(
  given: WithOptions<Options, Rest>,
): [Partial<Options>, ...Rest] {
  return (typeof given[0] === 'object' ? given : [{}, ...given]) as [Partial<Options>, ...Rest]
}
