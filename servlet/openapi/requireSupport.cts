// CommonJS for the reason that core/lang/libraries.cts gives.
export = (): typeof import('./support.js') => require('./support.js');
