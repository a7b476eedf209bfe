import { Random, times } from '../../harness/Random.js';

const random = new Random(20301231);
const digits = (min: number, max: number, width = 2) => String(random.between(min, max)).padStart(width, '0');
const rarely = (usual: string, ...others: string[]) => (random.chance(12) ? random.pick(others) : usual);

const year = () => rarely(digits(1950, 2060), '0001', '0987', '+12020', '12020', '-0044', '20');
const month = () => rarely(digits(1, 12), '00', '13', '2');
const day = () => rarely(digits(1, 28), '29', '30', '31', '32', '5');
const hour = () => rarely(digits(0, 23), '24', '7');
const sixty = () => rarely(digits(0, 59), '00', '00', '60');
const fraction = () =>
  random.pick(['', '', '.5', '.120', '.000123', '.123456789', rarely('.0', '.', ',5', '.1234567891')]);
const offset = () =>
  rarely(random.pick(['Z', '+01:00', '-08:00', '+05:45']), 'z', '+01', '+0100', '-00:00', '+19:00', '');
const zone = () =>
  random.pick(['Europe/Paris', 'America/New_York', 'Asia/Kolkata', rarely('Asia/Tokyo', 'Mars/Olympus')]);
const date = () => `${year()}-${month()}-${day()}`;
const time = () => `${hour()}:${sixty()}${random.chance(70) ? `:${sixty()}${fraction()}` : ''}`;
const dateTime = () => date() + rarely('T', 't', ' ') + time();
const zoned = () => dateTime() + offset() + (random.chance(30) ? `[${zone()}]` : '');
const part = (unit: string) =>
  random.chance(50) ? `${rarely('', '-', '+')}${random.between(0, 99)}${unit}` : '';
const clock = () => `${random.between(0, 13)}:${sixty()} ${rarely(random.pick(['AM', 'PM']), 'pm')}`;
const american = () => `${random.between(1, 13)}/${random.between(1, 32)}/${rarely(digits(0, 99), '2020')}`;
const either =
  (...makers: (() => string)[]) =>
  () =>
    random.pick(makers)();

/** For each property of the twins, text that is nearly right. */
const ISO_TEXT = {
  date: either(date, date, date, dateTime, zoned),
  time: either(time, time, time, dateTime),
  dateTime: either(dateTime, dateTime, dateTime, zoned),
  instant: zoned,
  zoned,
  month: () => `${year()}-${month()}${rarely('', '-01')}`,
  duration: () =>
    `${rarely('', '-', '+')}P${part('D')}${rarely('T', '', 't')}${part('H')}${part('M')}${part(`${fraction()}S`)}`,
};

const FORM_TEXT = {
  ...ISO_TEXT,
  date: either(date, american),
  time: either(time, clock),
  dateTime: either(dateTime, () => `${american()}, ${clock()}`),
  isoDate: () => date() + rarely('', 'Z', '+01:00'),
  isoTime: either(time, () => time() + offset()),
  isoDateTime: either(dateTime, zoned),
  isoZoned: zoned,
  dotted: either(() => `${day()}.${month()}.${year()}`, date),
  loose: american,
  packed: () => digits(1950, 2060) + month() + day() + hour() + sixty() + sixty() + digits(0, 999, 3),
  ordinal: () => `${year()}-${rarely(digits(1, 365, 3), '366', '000', '12')}`,
  clock,
  optional: () => `${date()} ${times(random.between(1, 3), (index) => (index ? sixty() : hour())).join(':')}`,
  offset: () => `${date()} ${hour()}:${sixty()} ${offset()}`,
  region: () => `${digits(1980, 2022)}-${month()}-${day()} ${hour()}:${sixty()} ${zone()}`,
  expiry: () => `${month()}/${rarely(digits(0, 99), '2030')}`,
  fallback: either(
    date,
    () => date().replaceAll('-', '/'),
    () => `${day()}.${month()}.${year()}`,
  ),
};

const PARAMETER_TEXT = {
  isoInstant: zoned,
  stamp: () => `${date()} ${hour()}:${sixty()}:${sixty()}${rarely(offset().replace(':', ''), '+01:00')}`,
};

function samples(makers: Record<string, () => string>, count: number): [name: string, text: string][] {
  return Object.entries(makers).flatMap(([name, make]) =>
    [...new Set(times(count, make))].map((text): [string, string] => [name, text]),
  );
}

export const formTexts = samples(FORM_TEXT, 20);
export const documentTexts = samples(ISO_TEXT, 25);
export const parameterTexts = samples(PARAMETER_TEXT, 20);
