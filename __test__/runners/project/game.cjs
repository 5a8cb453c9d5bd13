// A game's module that starts Steam as it is loaded, and knows nothing of the simulator.
const { init } = require('steamworks-napi')

exports.steam = init({ appId: 480 })
