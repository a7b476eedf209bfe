// All that an application asks of this folder. It is loaded on first use.
export { describeApplication } from './describeApplication.js';
export { OpenApiEndpoints } from './OpenApiEndpoints.js';
