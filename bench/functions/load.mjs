// A load generator on bare sockets. Node's HTTP client would cost more than the servers that it measures.
import { once } from 'node:events'
import { connect } from 'node:net'

/** `makeRequest` gives a connection's request, as text. Returns each request's time in ms, sorted. */
export async function load(url, makeRequest, { connections, ms }) {
  const { hostname, port } = new URL(url)
  const times = []
  const end = performance.now() + ms

  async function drive(_, index) {
    const socket = connect({ host: hostname, port, noDelay: true }).setEncoding('latin1')
    const request = Buffer.from(makeRequest(index))
    let [received, sentAt] = ['', 0]
    function send() {
      sentAt = performance.now()
      if (sentAt < end) socket.write(request)
      else socket.end()
    }
    socket.on('connect', send).on('data', (text) => {
      received += text
      const bodyAt = received.indexOf('\r\n\r\n') + 4
      const length = Number(/content-length: (\d+)/i.exec(received)?.[1])
      if (bodyAt < 4 || received.length < bodyAt + length) return
      if (!received.startsWith('HTTP/1.1 200')) throw new Error(received)
      times.push(performance.now() - sentAt)
      received = ''
      send()
    })
    await once(socket, 'close')
  }

  await Promise.all(Array.from({ length: connections }, drive))
  return Float64Array.from(times).toSorted()
}
