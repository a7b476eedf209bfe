import plugin from 'dispatcher-servlet/plugin';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';

const stats = await promisify(webpack)({
  entry: './src/main.ts',
  plugins: [plugin.webpack()],
  mode: 'production',
  target: 'node20',
  devtool: 'source-map',
  output: { path: resolve('out'), filename: 'main.cjs' },
});
if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
