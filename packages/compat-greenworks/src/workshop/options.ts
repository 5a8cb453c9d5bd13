export interface WithOptions<Options, Rest extends unknown[]> {
  (...rest: Rest): void
  (options: Options, ...rest: Rest): void
}

/** Lets the caller leave out a function's first argument, which is an object of options. */
export function withOptions<Options extends object, Rest extends unknown[]>(
  run: (options: Options, ...rest: Rest) => void,
): WithOptions<Options, Rest> {
  return (...given: unknown[]) => {
    const complete = typeof given[0] === 'object' ? given : [{}, ...given]
    run(...(complete as [Options, ...Rest]))
  }
}
