import { importBuilt } from '../../harness/importBuilt.js';

// To start the application alone: `WebApplication.create({ ...options, components })`.
export { options } from './configuration.js';
export const { components } = await importBuilt('topics/clinic/app', 'target/clinic/application.js');
