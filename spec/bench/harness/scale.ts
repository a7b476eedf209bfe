import { median, pairedRatios, printTable, verdict, withSpread } from './figures.js';
import { generate, generatedWorkloads } from './generate.js';
import { Server } from './Server.js';
import type { Settings } from './settings.js';
import { printCosts, rates, runRounds } from './throughput.js';

const TARGET = 0.9;
const sizes = { small: '10 routes, 1 advice class', large: '5,000 routes, 200 advice classes' };

export async function compareScale(settings: Settings): Promise<void> {
  const start = (name: string, main: string) =>
    Server.start(name, [process.execPath, ...settings.ourFlags, main], settings.core);
  const servers = [
    await start('small', generate('ours', 10, 1)),
    await start('large', generate('ours', 5000, 200)),
  ];
  const samples = await runRounds(servers, generatedWorkloads, settings);
  const rows = [...samples].map(([{ title }, { small, large }]) => {
    const ratios = pairedRatios(rates(large), rates(small));
    return [title, withSpread(ratios), verdict(`≥ ${TARGET.toFixed(2)}`, median(ratios) >= TARGET)];
  });
  printTable(`Scale: ${sizes.large} against ${sizes.small}`, ['Work', 'Ratio', 'Target'], rows);
  printCosts('Scale: medians', samples, (name) => sizes[name]);
}
