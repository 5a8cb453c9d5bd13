// One Electron runs them all.
await import('./calls.mjs')
await import('./page-values.mjs')
await import('./access.mjs')
await import('./lifetime.mjs')
