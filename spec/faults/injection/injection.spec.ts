import { expect } from 'chai';
import fc from 'fast-check';
import { END, file, text, TYPE } from '../../servlet/multipart/support.js';
import { onSpecEnd } from '../../support/serve.js';
import { TEA } from './application.js';
import { MODES, run, Trial } from './Bench.js';
import { violationsOf } from './invariants.js';

/** It chooses how each of a pair fails. `FAULT_SEED=2 npm test` tries others. */
const SEED = Number(process.env.FAULT_SEED ?? 1);

const UPLOAD = Buffer.concat([text('name', 'sencha'), file('photo', 'leaves'), END]).toString();
const EVERYWHERE = ['store get', 'store touch', 'store set', 'filter before', 'filter after', 'mapping']
  .concat('model method', 'handler')
  .concat(['outer', 'inner'].flatMap((name) => [`${name} preHandle`, `${name} postHandle`]))
  .concat('outer afterCompletion', 'inner afterCompletion');
const BINDING = ['argument resolver', 'binder', 'validator'];

const REQUESTS = {
  'a body': {
    path: '/body',
    type: TEA,
    body: 'tea',
    points: [...BINDING, 'converter read', 'request body advice'],
  },
  'an upload that is forwarded to a page': {
    path: '/page',
    type: TYPE,
    body: UPLOAD,
    points: [...BINDING, 'forwarded handler', 'view resolver', 'view'],
  },
  'a stream': { path: '/stream', type: TEA, body: '', points: ['stream start', 'stream middle'] },
};
const WRITING = ['response body advice', 'converter write'];
const ANSWERERS = {
  advice: ['exception handler', ...WRITING],
  resolver: ['resolver', 'view resolver', 'error view'],
  page: ['resolver', 'error controller', ...WRITING],
};

describe('Fault injection', function () {
  this.timeout(60_000);

  async function check(trials) {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    process.on('unhandledRejection', note);
    onSpecEnd(() => process.off('unhandledRejection', note));

    expect(await run(trials)).to.eql({ files: 0, sockets: 0 });
    const violations = trials.flatMap((trial) => [...violationsOf(trial)].map((what) => `${trial}: ${what}`));
    expect(violations, `seed ${SEED}\n${violations.slice(0, 12).join('\n')}\n`).to.have.length(0);
    expect(unhandled).to.eql([]);
  }

  for (const [what, request] of Object.entries(REQUESTS)) {
    for (const [answeredBy, errorPoints] of Object.entries(ANSWERERS)) {
      it(`ends ${what} cleanly after any fault or pair of faults, with errors answered by the ${answeredBy}`, async () => {
        const sound = new Trial(request, answeredBy);
        await check([sound]);

        const singles = [...new Set(sound.reached)].flatMap((point) =>
          MODES.map((mode) => new Trial(request, answeredBy, { [point]: mode })),
        );
        await check(singles);

        // The second fault goes to each point that is still reached after the first, or only because of it.
        const openings = singles.flatMap((single) => {
          const [first] = Object.keys(single.faults);
          const later = new Set(single.reached.slice(single.reached.indexOf(first)));
          return [...later].filter((point) => point !== first).map((point) => [single.faults, point]);
        });
        const dice = fc.sample(fc.noBias(fc.nat(7)), { seed: SEED, numRuns: openings.length });
        const pairs = openings.flatMap(([faults, point], index) =>
          MODES[dice[index]]
            ? new Trial(request, answeredBy, { ...faults, [point]: MODES[dice[index]] })
            : [],
        );
        await check(pairs);

        const failedAt = new Set(
          [...singles, ...pairs].flatMap(({ fired }) => fired.map(({ point }) => point)),
        );
        expect([...failedAt]).to.include.members([...EVERYWHERE, ...request.points, ...errorPoints]);
      });
    }
  }
});
