import { STATUS_CODES } from 'node:http';
import { parseArgs } from 'node:util';
import { expect } from 'chai';
import { request } from 'undici';

/** All of curl that a page may use. */
const CURL_OPTIONS = {
  include: { type: 'boolean', short: 'i' },
  header: { type: 'string', short: 'H', multiple: true, default: [] },
  data: { type: 'string', short: 'd' },
};

/** Sends what a curl command would, to another origin. */
async function curl(command, origin) {
  const [program, ...args] = command.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
  const { values, positionals } = parseArgs({ args, options: CURL_OPTIONS, allowPositionals: true });
  const [, path] = /^localhost:8080(\/.*)$/.exec(positionals.join(' ')) ?? [];
  if (program !== 'curl' || !path) throw new Error(`Not a curl command for localhost:8080: ${command}`);

  const hasBody = values.data !== undefined;
  const headers = { accept: '*/*', ...(hasBody && { 'content-type': 'application/x-www-form-urlencoded' }) };
  for (const [name, value] of values.header.map(splitHeader)) headers[name] = value;
  const response = await request(origin + path, {
    method: hasBody ? 'POST' : 'GET',
    headers,
    body: values.data,
  });
  return { ...response, body: (await response.body.text()).trim(), showsHead: values.include };
}

function splitHeader(line) {
  const [, name, value] = /^(.+?): (.*)$/.exec(line);
  return [name.toLowerCase(), value];
}

/**
 * Repeats each `$ curl` of a console block, and compares the answer with the one shown. A page may leave headers
 * out, and writes a timestamp as "…".
 */
export async function expectTranscript(transcript, origin) {
  const exchanges = transcript.split(/^\$ /m).slice(1);
  expect(exchanges, 'the commands of a console block').not.to.have.length(0);

  for (const exchange of exchanges) {
    const [command, ...shown] = exchange.split('\n');
    const { statusCode, headers, body, showsHead } = await curl(command, origin);
    if (showsHead) {
      const [statusLine, ...headerLines] = shown.splice(0, shown.indexOf(''));
      expect(`HTTP/1.1 ${statusCode} ${STATUS_CODES[statusCode]}`, command).to.equal(statusLine);
      expect(headers, command).to.include(Object.fromEntries(headerLines.map(splitHeader)));
    }
    expect(body.replace(/(?<="timestamp":")[\d:.TZ-]+/, '…'), command).to.equal(shown.join('\n').trim());
  }
}
