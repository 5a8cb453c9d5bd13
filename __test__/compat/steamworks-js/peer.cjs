// The other player of the tour. The original cannot share a process with one, since its calls name no player.
const { init } = require('steamworks-napi')
const { simulate } = require('steamworks-napi/simulator')

const [dir, aliceId] = process.argv.slice(2)
simulate({ user: 'carol', dir })
const { p2p } = init({ appId: 480 }).networking
p2p.on('message', ({ data }) => process.send(data[0]))
for (const text of ['first', 'the second']) p2p.send(aliceId, text)
process.on('disconnect', () => process.exit())
