/** Tests for a runner. One puts `requests.json` to the application through MockMvc, and writes `answers.json`. */
export const askingTest = (runner) => `
import { ok } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { it } from '${runner}';
import { WebApplication } from 'dispatcher-servlet';
import { MockMvcBuilders, MockMvcRequestBuilders } from 'dispatcher-servlet/testing';
import { createApplication } from './application.js';
import { Stamp } from './scanned/Stamp.js';

it('asks', async () => {
  const mvc = MockMvcBuilders.webAppContextSetup(createApplication()).build();
  const answers = [];
  for (const { method, path, headers, body } of JSON.parse(readFileSync('requests.json', 'utf8'))) {
    const request = MockMvcRequestBuilders.request(method, path).headers(headers);
    const result = await mvc.perform(body ? request.content(Buffer.from(body, 'latin1')) : request);
    const response = result.getResponse();
    answers.push({ status: response.getStatus(), stamp: response.getHeader('x-stamp'), text: response.getContentAsString() });
  }
  writeFileSync('answers.json', JSON.stringify(answers));
}, 60_000);

it('scans', async () => {
  const { context } = await WebApplication.create({ scan: new URL('./scanned', import.meta.url) });
  ok(context.getBean('stamp') instanceof Stamp);
  ok(Object.keys((await createApplication()).openApi().paths).length > 10);
}, 60_000);`;
