// Builds Valve's open-source GameNetworkingSockets, and a Steam library that hands its networking to it.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { capture, root, steamLibrary } from '../../../scripts/project.mjs'
import { compileLibrary, standInSources } from '../../../scripts/harness/stand-in.mjs'

const here = join(root, '__test__', 'abi', 'valve-sockets')
const output = join(root, 'target', 'valve-sockets')
const valves = join(output, 'bin', 'libGameNetworkingSockets.so')

export const shimLibrary = join(output, steamLibrary)

/** Why it cannot be built here, if it cannot. */
export function findObstacle() {
  const tools = [
    ['cmake', '--version'],
    ['ninja', '--version'],
    ['protoc', '--version'],
    ['pkg-config', 'protobuf', 'openssl'],
  ]
  if (
    process.platform === 'linux' &&
    tools.every(([tool, ...args]) => spawnSync(tool, args).status === 0)
  )
    return false
  return "Valve's GameNetworkingSockets needs Linux with cmake, ninja, pkg-config, protobuf and OpenSSL"
}

export function buildValveSockets() {
  if (!existsSync(valves)) {
    const { packages } = JSON.parse(
      capture('cargo', [
        'metadata',
        '--format-version=1',
        '--manifest-path',
        join(here, 'Cargo.toml'),
      ]),
    )
    const crate = dirname(
      packages.find(({ name }) => name === 'game-networking-sockets-sys').manifest_path,
    )
    const options = [
      '-GNinja',
      '-DCMAKE_BUILD_TYPE=None',
      '-DCMAKE_CXX_FLAGS=-O1',
      '-DBUILD_STATIC_LIB=OFF',
    ]
    capture('cmake', [
      '-S',
      join(crate, 'thirdparty', 'GameNetworkingSockets'),
      '-B',
      output,
      ...options,
    ])
    capture('ninja', ['-C', output])
  }
  compileLibrary(shimLibrary, {
    sources: [
      ...standInSources.filter((source) => !source.endsWith('networking.cpp')),
      join(here, 'shim.cpp'),
    ],
    flags: ['-fPIC', valves, `-Wl,-rpath,${dirname(valves)}`],
    provided: capture('nm', ['-D', '--defined-only', valves]).match(/SteamAPI_\w+/g),
  })
}
