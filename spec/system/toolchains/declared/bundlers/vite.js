import plugin from 'dispatcher-servlet/plugin';
import { build } from 'vite';

await build({
  plugins: [plugin.vite()],
  ssr: { noExternal: true },
  build: { ssr: 'src/main.ts', outDir: 'out', minify: true, sourcemap: true },
});
