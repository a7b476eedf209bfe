import plugin from 'dispatcher-servlet/plugin';
import { build } from 'esbuild';

const [format, outfile] = process.argv.slice(2);
await build({
  entryPoints: ['src/main.ts'],
  plugins: [plugin.esbuild()],
  platform: 'node',
  bundle: true,
  minify: true,
  sourcemap: true,
  format,
  outfile,
});
