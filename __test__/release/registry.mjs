// An npm registry on loopback, which has the given tarballs and nothing else.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { makeFolder, succeed } from './support.mjs'

/** Some package managers refuse a version that is only days old. */
const PUBLISHED = '2020-01-01T00:00:00.000Z'

export async function serveRegistry(tarballs) {
  const replies = new Map()
  const server = createServer(({ url }, response) => {
    // The slash of a scoped name is escaped.
    const reply = replies.get(decodeURIComponent(url))
    response.writeHead(reply ? 200 : 404).end(reply ?? '{}')
  })
  await once(server.unref().listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  for (const tarball of tarballs) {
    const manifest = JSON.parse(await succeed('tar', ['-xzOf', tarball, 'package/package.json']))
    const [{ name, version }, bytes] = [manifest, readFileSync(tarball)]
    const path = `/${name}/-/${name}-${version}.tgz`
    const dist = {
      tarball: url + path,
      integrity: `sha512-${createHash('sha512').update(bytes).digest('base64')}`,
    }
    const versions = { [version]: { ...manifest, dist } }
    const time = { [version]: PUBLISHED }
    replies.set(path, bytes)
    replies.set(
      `/${name}`,
      JSON.stringify({ name, versions, time, 'dist-tags': { latest: version } }),
    )
  }
  const env = {
    npm_config_registry: url,
    npm_config_cache: makeFolder(),
    npm_config_update_notifier: 'false',
    NO_PROXY: '127.0.0.1',
  }
  return { url, env, emptyEnv: { ...env, npm_config_registry: `${url}/empty/` } }
}
