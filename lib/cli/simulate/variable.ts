/** Carries `simulate`'s options to `preload.ts`, as JSON. Nothing else reads it. */
export const OPTIONS_VARIABLE = 'STEAMWORKS_SIMULATE_OPTIONS'
