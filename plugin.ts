// The public surface of `dispatcher-servlet/plugin`.
export { type PluginOptions, type Plugins, plugins as default } from './servlet/compiler/load/plugin.js';
