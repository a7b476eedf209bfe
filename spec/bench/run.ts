// `npm run bench`. The README beside it describes the method.
import { loadavg } from 'node:os';
import { progress } from './harness/figures.js';
import { describeMachine, watchStolenTime } from './harness/machine.js';
import { buildNodePeers } from './harness/peers.js';
import { readSettings } from './harness/settings.js';
import { compareThroughput } from './harness/throughput.js';

// The last two load the TypeScript compiler.
const sections = {
  throughput: compareThroughput,
  scale: async (settings) => (await import('./harness/scale.js')).compareScale(settings),
  startup: async (settings) => (await import('./harness/startUp.js')).compareStartUp(settings),
};

// Exiting ends the servers; dying of a signal would leave them running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

try {
  const settings = readSettings();
  console.log(
    `${describeMachine()}, Node ${process.versions.node}. Load average before the run: ${loadavg()[0].toFixed(2)}.`,
  );
  console.log(
    `${settings.load.tool}, connections: ${settings.load.connections}, rounds of one second: ${settings.rounds}.`,
  );
  console.log('A ratio is the median of the paired rounds, with its quartiles in brackets.');
  buildNodePeers();
  const stolenShare = watchStolenTime();
  for (const name of settings.sections) await sections[name](settings);
  console.log(`\nProcessor time lost to other virtual machines: ${Math.round(100 * stolenShare())}%.`);
  progress(settings.ourFlags.length > 0 ? 'Done. The profiles are in build/profiles.' : 'Done');
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
