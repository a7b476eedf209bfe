/* global Bun */
import plugin from 'dispatcher-servlet/plugin';

await Bun.build({
  entrypoints: ['src/main.ts'],
  plugins: [plugin.esbuild()],
  target: 'bun',
  minify: true,
  sourcemap: 'linked',
  outdir: 'out',
});
