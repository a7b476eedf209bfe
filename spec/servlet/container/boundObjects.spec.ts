import { expect } from 'chai';
import {
  Field,
  ModelAttribute,
  PostMapping,
  RequestBody,
  RequestBodyAdviceAdapter,
  RequestParam,
  RequestPart,
  RestController,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { eventually, serve } from '../../support/serve.js';

class Tagged {
  name = '';
  tags = new Set();
  notes = new Map();
}

class Days {
  @Field([Date]) days: Date[] = [];
}

@RestControllerAdvice()
class Rewrapping extends RequestBodyAdviceAdapter {
  supports() {
    return true;
  }
  override beforeBodyRead(message) {
    return { getHeaders: () => message.getHeaders(), getBody: () => message.getBody() };
  }
}

const repeat = (unit, count) => Array(count).fill(unit).join();
const typed = (type, body) => ({ headers: { 'content-type': type }, body });
const EMPTIES = `[${repeat('{}', 3200)}]`;
const DAYS = `days=${repeat('2030-01-01', 16_000)}`;
const FORM = 'application/x-www-form-urlencoded';
const PART = `--b\r\nContent-Disposition: form-data; name="all"\r\nContent-Type: application/json\r\n\r\n${EMPTIES}\r\n--b--`;

/** By their text, three of each would fit the budget. */
const REQUESTS = [
  ['initial values in JSON', '/body', typed('application/json', EMPTIES)],
  ['initial values in XML', '/body', typed('application/xml', `<l>${'<i><name/></i>'.repeat(3200)}</l>`)],
  ['initial values in a part', '/part', typed('multipart/form-data; boundary=b', PART)],
  ['initial values behind body advice', '/body', typed('application/json', EMPTIES), Rewrapping],
  ['dates in JSON', '/dates', typed('application/json', `[${repeat('1', 22_000)}]`)],
  ['dates in a parameter', '/parameter', typed(FORM, DAYS)],
  ['dates in a form', '/form', typed(FORM, DAYS)],
] as const;

describe('What declared types add to a body', () => {
  for (const [what, path, request, advice] of REQUESTS) {
    it(`counts against the budget for bodies until the answer: ${what}`, async () => {
      let open;
      const gate = new Promise((resolve) => (open = resolve));
      const held = [];
      const hold = (list) => held.push(list) && gate.then(() => list.length);

      @RestController()
      class Holding {
        @PostMapping('/body') body(@RequestBody({ type: [Tagged] }) all: Tagged[]) {
          return hold(all);
        }
        @PostMapping('/part') part(@RequestPart('all', { type: [Tagged] }) all: Tagged[]) {
          return hold(all);
        }
        @PostMapping('/dates') dates(@RequestBody({ type: [Date] }) days: Date[]) {
          return hold(days);
        }
        @PostMapping('/parameter') parameter(@RequestParam({ type: [Date] }) days: Date[]) {
          return hold(days);
        }
        @PostMapping('/form') form(@ModelAttribute() form: Days) {
          return hold(form.days);
        }
        @PostMapping('/small') small(@RequestBody({ type: [Tagged] }) all: Tagged[]) {
          return all.length;
        }
      }
      const limits = { bodyMemory: 4_000_000, budgetWait: 60_000 };
      const { post } = await serve(advice ? [Holding, advice] : [Holding], { xml: true, limits });

      // One fits, and one may go over.
      const admitted = [];
      while (admitted.length < 2) {
        admitted.push(post(path, request));
        await eventually(() => held.length === admitted.length);
      }
      const refused = await post(path, request);
      expect([refused.status, refused.headers['retry-after']]).to.eql([503, '1']);
      expect((await post('/small', { json: Array(100).fill({}) })).json).to.equal(100);

      open();
      for (const answer of await Promise.all(admitted)) expect(answer.status).to.equal(200);
      expect((await post(path, request)).status).to.equal(200);
    });
  }
});
