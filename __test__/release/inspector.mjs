// Runs code inside a program that was started with --inspect-brk, so that a packaged game needs no code for the test.
import { once } from 'node:events'
import { WebSocket } from 'ws'

function findAddress({ child, ended }) {
  return new Promise((resolve, reject) => {
    let printed = ''
    child.stderr.on('data', (text) => {
      const address = /(ws:\/\/\S+)\n/.exec((printed += text))?.[1]
      if (address) resolve(address)
    })
    void ended.then(() => reject(new Error(`The program ended early.\n${printed}`)))
  })
}

/** `prepare` runs before the main script's first line. It and all `work` are sent as text, and are passed `require`. */
export async function inspect(program, prepare, input) {
  const socket = new WebSocket(await findAddress(program))
  socket.on('message', (text) => {
    const message = JSON.parse(text)
    socket.emit(message.method ?? `answer ${message.id}`, message)
  })
  await once(socket, 'open')
  const ending = program.ended.then(({ stderr }) => ({ error: `The program ended.\n${stderr}` }))
  let lastId = 0

  async function send(method, params) {
    socket.send(JSON.stringify({ id: ++lastId, method, params }))
    const answering = once(socket, `answer ${lastId}`).then(([answer]) => answer)
    const { result, error } = await Promise.race([answering, ending])
    const failure = error ?? result.exceptionDetails
    if (failure) throw new Error(`${method}: ${JSON.stringify(failure)}`)
    return result.result?.value
  }
  const toCall = (work, value) => `(${work})(inspectedRequire, ${JSON.stringify(value)})`
  // The inspector would otherwise run it in the midst of the program's own code.
  const toLaterCall = (...call) =>
    `new Promise((go) => setTimeout(go)).then(() => ${toCall(...call)})`

  const pausing = once(socket, 'Debugger.paused')
  await send('Debugger.enable')
  await send('Runtime.runIfWaitingForDebugger')
  const [{ callFrameId }] = (await pausing)[0].params.callFrames
  const expression = `globalThis.inspectedRequire = require; ${toCall(prepare, input)}`
  await send('Debugger.evaluateOnCallFrame', { callFrameId, expression })
  await send('Debugger.disable')
  return {
    run: (work, value) =>
      send('Runtime.evaluate', {
        expression: toLaterCall(work, value),
        awaitPromise: true,
        returnByValue: true,
      }),
    /** The program cannot end before this. */
    close: () => socket.close(),
  }
}
