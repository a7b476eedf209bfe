import { accept, differs, get, head, sequence, suite } from '../../harness/cases.js';
import { defaults, errorDetails, problemDetails } from '../../harness/configurations.js';

const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));
/** The second answer lists the callbacks that ran during the first request. */
const traced = (path: string) => sequence(get(path), get('/journal'));

export const suites = [
  suite(
    defaults,
    each('/callable/', 'body', 'view', 'entity', 'status', 'handled', 'unhandled', 'gone'),
    each('/deferred/', 'value', 'twice', 'null', 'handled', 'errorValue', 'never', 'fallback', 'rescued'),
    get('/future/never'),
    get('/patient'),
    traced('/traced/never'),

    each('/streaming/', 'plain', 'empty', 'produces', 'entity', 'handled', 'unhandled', 'buffered', 'broken'),
    differs('A flush always sends', get('/streaming/flushed'), { status: 200, headers: {}, cutOff: true }),
    head('/streaming/entity'),
    each('/resource/', 'produces', 'entity', 'setup.bat'),
    get('/resource/entity', { 'If-None-Match': '"v1"' }),
    head('/resource/entity'),
    get('/emitter'),

    each('/sse/', 'text', 'json', 'fields', 'order', 'lines', 'blank', 'bytes', 'none', 'badName'),
    each('/sse/', 'handled', 'unhandled', 'broken', 'closedOnTimeout'),
    ['text', 'handled', 'silent'].map((script) => get(`/sse/${script}`, accept('text/event-stream'))),
    get('/sse/text', accept('application/json')),
    head('/sse/text'),
    get('/sse-entity'),
    traced('/traced/sse/stalled'),
    traced('/traced/sse/silent'),

    ['twice?user=ann', 'twice?user=bob', 'unused', 'forward', 'failing'].map((path) =>
      traced(`/scope/${path}`),
    ),
    each('/scope/twice?user=', 'handled', 'unhandled', 'forbidden'),
    get('/scope/holder'),
  ),
  suite(problemDetails, get('/future/never'), get('/sse/silent')),
  suite(errorDetails, get('/future/never')),
];
