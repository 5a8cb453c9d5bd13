// The page. Under `npm run dev`, the plugin gives it a simulated Steam in the place of Electron's main process.
import { steamworks } from 'steamworks-napi/vite'
import { defineConfig } from 'vite'
import { ALLOW } from './src/allow.ts'

export default defineConfig({
  base: './',
  build: { outDir: 'dist/page' },
  server: { watch: { ignored: ['**/out/**', '**/.steam-world/**'] } },
  plugins: [
    steamworks({ allow: ALLOW, simulate: { appFile: 'steam-app.json', dir: '.steam-world' } }),
  ],
})
