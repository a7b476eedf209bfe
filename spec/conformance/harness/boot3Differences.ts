import { isDeepStrictEqual } from 'node:util';
import type { Answer, Case, Difference } from './cases.js';

type Pin = Difference['answer'];

/** Under a heading of docs/boot3.md, by topic: the cases that we answer as Boot 4 does, and Boot 3 does not. */
const AS_BOOT_4: Record<string, Record<string, RegExp>> = {
  'What Boot 4 has mended stays mended': {
    clinic: /<firstName=%zz>/,
    cors: /OPTIONS \/mixed .*Method: POST$/,
    exceptionHandlers: /half-done/,
    porting: /If-Range: "v0"/,
    resources: /Range: bytes=$|If-Range: (Wed|"x"|W\/)/,
    urls: /\/query\?(=1|a=%|a=%zz|a=%FF)$/,
    xml: /\/escape\?text=%00/,
  },
  'A value does not know its application': {
    porting: /\/disposition\?name=/,
  },
  'Small things follow Boot 4': {
    bodies: /<\[+…a7608a71/,
    bodyAdvice: /^\[defaults] GET \/picked\/(null( \| Accept: application\/vnd.*)?|not-found|no-content)$/,
  },
};

const varying = (pin: Pin): Pin => ({
  ...pin,
  headers: { ...pin.headers, vary: 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers' },
});

const replacing = (text: string, replacement: string) => (pin: Pin) => ({
  ...JSON.parse(JSON.stringify(pin).replace(text, replacement)),
  ...(pin.text instanceof RegExp && { text: pin.text }),
});

const without = (header: string) => (pin: Pin) => ({
  ...pin,
  headers: Object.fromEntries(Object.entries(pin.headers).filter(([name]) => name !== header)),
});

const absolute = replacing('"location":"', '"location":"http://localhost');

const problemAt = (instance: string) => (pin: Pin) => ({
  ...pin,
  json: { type: 'about:blank', instance, ...(pin.json as object) },
});

/** What the option changes in an answer that is pinned, or recorded from Boot 4, besides the timestamp and the name of 413. */
const AMENDMENTS: [topic: string, cases: RegExp, amend: (pin: Pin) => Pin][] = [
  ['bodyAdvice', /X-Do: fail/, without('x-advice')],
  ['clinic', /POST \/riders\/\d/, absolute],
  ['clinic', /POST \/api\/riders\/99\/bikes/, problemAt('/api/riders/99/bikes')],
  ['clinic', /POST \/api\/repairs/, problemAt('/api/repairs')],
  ['dispatcherSubclasses', /POST \/nowhere/, replacing('ERROR GET', 'ERROR POST')],
  ['errorPages', /GET \/nowhere/, varying],
  ['errorPages', /POST \/fail/, replacing('"GET"', '"POST"')],
  ['exceptionHandlers', /half-done\?as=problem/, problemAt('/returns/half-done')],
  ['exceptionHandlers', /half-done\?as=redirect/, absolute],
  ['filters', /\/api\/\.\.\/user/, varying],
  ['formBinding', /^\[problemDetails]/, problemAt('/thrown')],
  [
    'interceptors',
    /body\?b\.post=unhandled/,
    replacing('application/json', 'application/json;charset=UTF-8'),
  ],
  ['multipart', /^\[lazy] POST \/nowhere/, varying],
  ['porting', /wiki/, absolute],
  ['resources', /./, varying],
  ['xml', /\/escape/, replacing('<time>', '<time>+00:00')],
];

/**
 * What each request of a case is declared to differ in, where Boot 3 is the referee. A difference from Boot 4 holds
 * here too, unless Boot 3 happens to answer as we do.
 */
export function differencesFromBoot3(
  topic: string,
  name: string,
  { requests }: Case,
  answers: Record<'boot4' | 'boot3' | 'ours', readonly Answer[]>,
): (Difference | undefined)[] {
  const entry = Object.keys(AS_BOOT_4).find((heading) => AS_BOOT_4[heading][topic]?.test(name));
  const amendments = AMENDMENTS.filter(([of, cases]) => of === topic && cases.test(name));
  return requests.map(({ difference }, step) => {
    if (difference && isDeepStrictEqual(answers.boot3[step], answers.ours[step])) return undefined;
    const declared = difference ?? (entry ? { entry, answer: answers.boot4[step] } : undefined);
    if (!declared) return undefined;
    return {
      ...declared,
      answer: amendments.reduce((pin, [, , amend]) => amend(pin), respell(declared.answer)),
    };
  });
}

function respell(pin: Pin): Pin {
  if (!pin.json) return pin;
  const renamed = replacing('"Content Too Large"', '"Payload Too Large"')(pin);
  return 'x-view' in pin.headers ? renamed : replacing('"<time>"', '"<time>+00:00"')(renamed);
}
