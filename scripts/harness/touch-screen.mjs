// A touch screen for tests. Xvfb can have none, so this is Xorg with its dummy and inputtest drivers.
// The messages are those of xf86-input-inputtest-protocol.h.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createConnection } from 'node:net'
import { join } from 'node:path'

const [CLIENT_VERSION, TOUCH] = [0, 6]
const PHASES = { begin: 18, update: 19, end: 20 }
/** The dummy driver has a mode of this size. */
const SIZE = { width: 800, height: 600 }
/** A position is a fraction of this. */
const AXIS_MAX = 0xffff

/** Returns the command that starts such a server, and puts the device's socket in this process's environment. */
export function configureTouchServer(folder) {
  const [config, socket] = [join(folder, 'xorg.conf'), join(folder, 'touch')]
  const sections = {
    ServerFlags: ['Option "AutoAddDevices" "false"', 'Option "AutoAddGPU" "false"'],
    Device: ['Identifier "card"', 'Driver "dummy"', 'VideoRam 16384'],
    Screen: [
      'Identifier "screen"',
      'Device "card"',
      'DefaultDepth 24',
      'SubSection "Display"',
      `Virtual ${SIZE.width} ${SIZE.height}`,
      'EndSubSection',
    ],
    InputDevice: [
      'Identifier "touch"',
      'Driver "inputtest"',
      'Option "DeviceType" "Touch"',
      `Option "SocketPath" "${socket}"`,
    ],
    ServerLayout: ['Identifier "layout"', 'Screen "screen"', 'InputDevice "touch"'],
  }
  const render = ([name, lines]) => `Section "${name}"\n${lines.join('\n')}\nEndSection\n`
  writeFileSync(config, Object.entries(sections).map(render).join(''))
  process.env.TOUCH_SOCKET = socket
  return ['/usr/lib/xorg/Xorg', '-config', config, '-logfile', join(folder, 'log')]
}

function createMessage(type, length) {
  const message = Buffer.alloc(length)
  message.writeUInt32LE(length, 0)
  message.writeUInt32LE(type, 4)
  return message
}

export async function connectTouchScreen() {
  const socket = createConnection(process.env.TOUCH_SOCKET)
  const hello = createMessage(CLIENT_VERSION, 12)
  hello.writeUInt16LE(1, 8)
  hello.writeUInt16LE(1, 10)
  socket.write(hello)
  await once(socket, 'data')
  return {
    close: () => socket.destroy(),
    touch(phase, finger, x, y) {
      const message = createMessage(TOUCH, 1056)
      message.writeUInt32LE(finger, 8)
      message.writeUInt32LE(PHASES[phase], 12)
      // The mask of the axes that follow.
      message.writeUInt8(0b11, 20)
      message.writeDoubleLE(((x + 0.25) / SIZE.width) * AXIS_MAX, 32)
      message.writeDoubleLE(((y + 0.25) / SIZE.height) * AXIS_MAX, 40)
      socket.write(message)
    },
  }
}
