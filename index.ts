export { ConfigurationError } from './core/lang/ConfigurationError.js';
