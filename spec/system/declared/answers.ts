import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { clientFor } from '../../support/serve.js';
import { projectRoot } from '../processes.js';
import { type Answer, type Expected, questions, requests } from './questions.js';

/** One answer for each of the `requests`. */
export async function ask(origin: string): Promise<Answer[]> {
  const { send } = clientFor(new URL(origin).port);
  const answers = [];
  for (const { method, path, headers, body } of requests) {
    const answer = await send(method, path, { headers, body: body && Buffer.from(body, 'latin1') });
    answers.push({ status: answer.status, stamp: answer.headers['x-stamp'], text: answer.text });
  }
  return answers;
}

function isRight({ status, text }: Answer, expected: Expected) {
  if ('text' in expected) return status === 200 && text === expected.text;
  const body = JSON.parse(text);
  if ('json' in expected) return status === 200 && isDeepStrictEqual(body, expected.json);
  if ('error' in expected)
    return status === body.status && isDeepStrictEqual(body, { ...body, ...expected.error });
  return status === 400 && JSON.stringify([body.message, body.errors]).includes(expected.refused);
}

export function expectRightAnswers(answers: Answer[]) {
  const wrong = Object.entries(questions).flatMap(([meaning, list]) =>
    list.flatMap(([request, expected]) => {
      const answer = answers[requests.indexOf(request)];
      if (isRight(answer, expected)) return [];
      return `${meaning}: ${request.path} ${request.body ?? ''} should give ${JSON.stringify(expected)}, not ${answer.status} ${answer.text}`;
    }),
  );
  expect(wrong, `\n${wrong.join('\n')}\n`).to.be.empty;
  expect(answers[0].stamp, 'the header of an interceptor').to.equal('seen');
}

/** Word for word, but for the time. */
export function expectSameAnswers(answers: Answer[], others: Answer[]) {
  const lasting = (list) =>
    list.slice(0, -1).map(({ status, text }) => `${status} ${text.replace(/"timestamp":"[^"]*"/, '')}`);
  expect(lasting(answers)).to.eql(lasting(others));
}

export function expectTraceIntoSource(answers: Answer[]) {
  const source = readFileSync(join(projectRoot, 'spec/system/toolchains/declared/src/Names.ts'), 'utf8');
  const line = source.split('\n').findIndex((text) => text.includes('throw new KettleBroken')) + 1;
  const frames = JSON.parse(answers.at(-1).text).trace.split('\n');
  expect(frames.slice(1, 3).join('\n')).to.include(`src/Names.ts:${line}:`);
}
