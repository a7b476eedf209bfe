import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import resolve from '@rollup/plugin-node-resolve';
import plugin from 'dispatcher-servlet/plugin';
import { rollup } from 'rollup';

const plugins = [
  plugin.rollup(),
  resolve({ exportConditions: ['node'], preferBuiltins: true }),
  commonjs(),
  json(),
];
const bundle = await rollup({ input: 'src/main.ts', plugins });
await bundle.write({ file: 'out/main.mjs', sourcemap: true });
