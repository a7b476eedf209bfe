import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect } from 'chai';
import { type Answer, type Case, get, sequence } from './harness/cases.js';
import { play } from './harness/client.js';
import { mask } from './harness/masks.js';
import { judge } from './harness/verdict.js';

/** Plays a case against a bare socket that always sends `reply`. */
async function playAgainst(reply: string, played: Case) {
  const received: string[] = [];
  const server = createServer((socket) =>
    socket.once('data', (bytes) => {
      received.push(bytes.toString('latin1'));
      socket.end(reply);
    }),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return { received, answers: await play((server.address() as AddressInfo).port, played) };
  } finally {
    server.close();
  }
}

const EMPTY = 'HTTP/1.1 200 OK\r\nConnection: close\r\nSet-Cookie: a=1; Path=/\r\nContent-Length: 0\r\n\r\n';

describe('the conformance harness', () => {
  it('sends an odd URL byte for byte', async () => {
    for (const target of ['//a/../%2e/b;x=1?%zz', '/a\\b|{c}#d', 'http://localhost']) {
      const { received } = await playAgainst(EMPTY, get(target));
      expect(received[0].split('\r\n')[0]).to.equal(`GET ${target} HTTP/1.1`);
    }
  });

  it('keeps cookies through a sequence', async () => {
    const { received } = await playAgainst(EMPTY, sequence(get('/'), get('/')));
    expect(received.map((request) => /^cookie: (.*)$/im.exec(request)?.[1])).to.eql([undefined, 'a=1']);
  });

  it('tells a body that was cut off from a whole one', async () => {
    const { answers } = await playAgainst(
      'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n',
      get('/'),
    );
    expect(answers).to.eql([{ status: 200, headers: {}, cutOff: true }]);
  });

  it('masks a value only when it has the expected form', () => {
    const masked = (timestamp: unknown) => mask({ status: 500, headers: {}, json: { timestamp } }).json;
    expect(masked('2026-01-02T03:04:05.678Z')).to.eql({ timestamp: '<time>' });
    expect(masked('2 January')).to.eql({ timestamp: '2 January' });
  });

  describe('judging', () => {
    const spring: Answer = { status: 404, headers: { allow: 'GET' }, text: 'theirs' };
    const ours: Answer = { ...spring, text: 'ours' };
    const difference = { entry: 'Our page', answer: { ...spring, text: /^ours$/ } };

    it('takes any change in status, headers or body for wrong', () => {
      expect(judge([spring], [{ ...spring }], [], []).kind).to.equal('equal');
      for (const change of [{ status: 400 }, { headers: {} }, { text: 'other' }]) {
        expect(judge([spring], [{ ...spring, ...change }], [], []).kind).to.equal('wrong');
      }
    });

    it('counts a declared difference apart', () => {
      expect(judge([spring], [ours], [difference], ['Our page']).kind).to.equal('deliberate');
    });

    it('refuses a declared difference that is undocumented, gone, or not what was pinned', () => {
      expect(judge([spring], [ours], [difference], []).kind).to.equal('wrong');
      expect(judge([ours], [ours], [difference], ['Our page']).kind).to.equal('wrong');
      expect(judge([spring], [{ ...ours, text: 'other' }], [difference], ['Our page']).kind).to.equal(
        'wrong',
      );
      expect(judge([spring], [{ ...ours, status: 500 }], [difference], ['Our page']).kind).to.equal('wrong');
    });
  });
});
