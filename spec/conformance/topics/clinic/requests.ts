import { type Case, get, type Headers, post, send } from '../../harness/cases.js';

/** A form's fields. A list is a repeated field, and `undefined` leaves one out. */
export type Fields = Record<string, string | readonly string[] | undefined>;

/** An object's members as JSON text, so that they can hold what `JSON.stringify` would not write. */
export type Members = Record<string, string | undefined>;

export const HTML = { Accept: 'text/html,*/*;q=0.8' };
export const GERMAN = { 'Accept-Language': 'de-DE,de;q=0.9' };
export const FORM = 'application/x-www-form-urlencoded';

export function encode(fields: Fields): string {
  const pairs = Object.entries(fields).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  return new URLSearchParams(pairs).toString();
}

export function object(members: Members): string {
  const present = Object.entries(members).filter(([, value]) => value !== undefined);
  return `{${present.map(([name, value]) => `"${name}":${value}`)}}`;
}

export const page = (path: string, headers?: Headers) => get(path, { ...HTML, ...headers });

export const submit = (path: string, fields: Fields, headers?: Headers) =>
  post(path, FORM, encode(fields), { ...HTML, ...headers });

export function json(method: string, path: string, body: Members | string, headers?: Headers): Case {
  const text = typeof body === 'string' ? body : object(body);
  return send(method, path, { 'Content-Type': 'application/json', ...headers }, text);
}

export const repairId = (number: number) => `c11c0000-0000-4000-8000-${String(number).padStart(12, '0')}`;

/** What is valid, for the cases to depart from. A rider needs an address that nobody has. */
export const valid = {
  riderForm: (tag: string | number): Fields => ({
    firstName: 'New',
    lastName: 'Rider',
    email: `f${tag}@clinic.example`,
    'address.town': 'Lakeside',
  }),
  bikeForm: { nickname: 'Blue', brand: 'Heron' },
  bookingForm: { bikeId: '1', complaint: 'It wobbles', dropOff: '2090-05-06T09:30', termsAccepted: 'on' },
  rider: (tag: string | number): Members => ({
    firstName: '"New"',
    lastName: '"Rider"',
    email: `"j${tag}@clinic.example"`,
    address: '{"town":"Lakeside"}',
  }),
  bike: { nickname: '"Blue"' },
  booking: { bikeId: '1', complaint: '"It wobbles"', dropOff: '"2090-05-06T09:30"', termsAccepted: 'true' },
  material: { type: '"material"', article: '"Chain"', quantity: '2', unitPrice: '19.95' },
  labour: { type: '"labour"', time: '"PT45M"' },
};
