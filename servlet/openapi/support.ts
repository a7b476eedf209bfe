// What an application loads on first use. It is required, since for an `import(…)` a bundler makes a second file.
export { reportErrors } from '../contract/ErrorReport.js';
export { describeApplication } from './describeApplication.js';
export { OpenApiEndpoints } from './OpenApiEndpoints.js';
