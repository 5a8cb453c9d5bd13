// For a game whose package manager shows it only the packages that it names itself.
export * from 'steamworks-napi/simulator'
