// `node --import dispatcher-servlet/register main.ts` runs TypeScript through the compile step, with no build.
import { installHooks } from './servlet/compiler/load/installHooks.js';

installHooks();
