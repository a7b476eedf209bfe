import { createRequire } from 'node:module';
import { join } from 'node:path';
import { projectRoot } from '../processes.js';

/** A package of its own, so that installing this one from git does not wait for a database driver to compile. */
export const ecosystem = join(projectRoot, 'spec/system/ecosystem');

export const library = createRequire(join(ecosystem, 'package.json'));
