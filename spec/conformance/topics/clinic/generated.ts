import { type Case, get, type Headers } from '../../harness/cases.js';
import { Random, times } from '../../harness/Random.js';
import { encode, json, object, page, repairId, submit, valid } from './requests.js';
import * as values from './values.js';

const random = new Random(16);

// Input that only one twin accepts is left to the written cases, since the twins would then hold different data.
// The marker is such input beside `extras[0]`.
const bikeFields = { ...values.bikeFields, _extras: [undefined] };

const NOISE = [...'09-+.,:/ TZex_%&=<"\'\\{}$', '\t', 'é', '😀'];

/** A slip of the finger: one character dropped, doubled, replaced or put in. */
function garble(text: string): string {
  const characters = [...text];
  const at = random.between(0, characters.length);
  const put = random.pick([[], [random.pick(NOISE)], characters.slice(at, at + 1)]);
  return characters.toSpliced(at, random.between(0, 1), ...put).join('');
}

/** Some of the fields, each with one of its values. The first ones are good, and are picked more often. */
function some<T>(fields: Record<string, readonly T[]>, spoil: (value: T) => T): Record<string, T> {
  const chosen = random.sample(Object.entries(fields), random.between(1, 4));
  return Object.fromEntries(
    chosen.map(([name, all]) => {
      const value = random.pick(random.chance(50) ? all.slice(0, 2) : all);
      return [name, random.chance(25) ? spoil(value) : value];
    }),
  );
}

const texts = (fields: typeof values.riderFields) =>
  some(fields, (value) => (typeof value === 'string' ? garble(value) : value));

const members = (fields: typeof values.riderMembers) =>
  some(fields, (value) =>
    value?.startsWith('"')
      ? JSON.stringify(garble(JSON.parse(value)))
      : random.pick(['null', '[]', '{}', 'false', '0', value]),
  );

/** The number makes each case unlike any other. */
function headers(index: number): Headers {
  return {
    'X-Case': String(index),
    ...(random.chance(25) && { 'Accept-Language': random.pick(values.languages) }),
  };
}

const accept = (): Headers => (random.chance(20) ? { Accept: random.pick(values.acceptHeaders) } : {});
const id = () =>
  random.chance(85)
    ? String(random.between(1, 8))
    : random.pick(['0', '-1', '+2', '02', '0x3', '99', 'x', '1e0', '2%20', '1,2']);
const paging = () => (random.chance(60) ? texts(values.pagingParameters) : {});
const charge = () =>
  random.chance(50)
    ? object({ ...valid.material, ...(random.chance(60) && members(values.materialMembers)) })
    : object({ ...valid.labour, ...(random.chance(60) && members(values.labourMembers)) });

const kinds: [count: number, make: (index: number) => Case][] = [
  [130, (n) => submit('/riders/new', { ...valid.riderForm(n), ...texts(values.riderFields) }, headers(n))],
  [130, (n) => submit(`/riders/${id()}/bikes/new`, { ...valid.bikeForm, ...texts(bikeFields) }, headers(n))],
  [130, (n) => submit('/repairs/new', { ...valid.bookingForm, ...texts(values.bookingFields) }, headers(n))],
  [
    110,
    (n) => json('POST', '/api/riders', { ...valid.rider(n), ...members(values.riderMembers) }, headers(n)),
  ],
  [
    110,
    (n) =>
      json(
        'POST',
        `/api/riders/${id()}/bikes`,
        { ...valid.bike, ...members(values.bikeMembers) },
        headers(n),
      ),
  ],
  [
    100,
    (n) => json('POST', '/api/repairs', { ...valid.booking, ...members(values.bookingMembers) }, headers(n)),
  ],
  [
    90,
    (n) =>
      json(
        'PUT',
        `/api/repairs/${repairId(random.between(1, 7))}/charges`,
        `[${times(random.between(1, 3), charge)}]`,
        headers(n),
      ),
  ],
  [
    70,
    (n) =>
      get(`/api/bikes?${encode({ ...texts(values.bikeParameters), ...paging() })}`, {
        ...headers(n),
        ...accept(),
      }),
  ],
  [
    40,
    (n) =>
      get(`/api/repairs?${encode(paging())}`, {
        ...headers(n),
        'X-Booked-Since': garble(random.pick(values.sinceHeaders))
          .replace(/[^ -~]/g, '')
          .trim(),
      }),
  ],
  [
    30,
    (n) =>
      get(`/api/riders?${encode({ lastName: garble('A'), ...paging() })}`, { ...headers(n), ...accept() }),
  ],
  [30, (n) => page(`/riders/${random.between(1, 40)}`, headers(n))],
  [30, (n) => page(`/repairs/T-${random.between(1, 40)}`, headers(n))],
];

export const generated = kinds.flatMap(([count, make]) => times(count, make));
