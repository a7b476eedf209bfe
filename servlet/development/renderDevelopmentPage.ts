import { isAbsolute, relative } from 'node:path';
import type { HttpStatus } from '../../core/http/HttpStatus.js';
import { causeChain, classNameOf, describeThrown, messageOf } from '../../core/lang/errors.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { type Html, html, page } from './html.js';
import { maskedRequest, type Rows } from './maskedRequest.js';
import type { NearRoute } from './nearestRoutes.js';
import { ROUTES_PATH } from './renderRoutesPage.js';
import { type Frame, framesOf } from './sourceFrames.js';
import type { Step } from './Timeline.js';

const LINES_AROUND = 4;
export const MOST_CAUSES = 10;

/** The page for an unresolved error or, given the nearest routes, for an unmapped request. */
export function renderDevelopmentPage(
  request: HttpServletRequest,
  status: HttpStatus,
  subject: Error | readonly NearRoute[],
  steps: readonly Step[],
): string {
  const isError = !Array.isArray(subject);
  const error = subject as Error;
  const { parameters, headers } = maskedRequest(request);
  const title = isError ? messageOf(error) || classNameOf(error) : 'No route matches this request';

  // prettier-ignore
  return page(
    `${status.value()} ${title.slice(0, 100)}`,
    html`<p><b>${status.value()} ${isError ? classNameOf(error) : status.getReasonPhrase()}</b> · <code>${request.getMethod()} ${request.getRequestURI()}</code></p>
<h1>${title}</h1>`,
    html`${isError ? causes(causeChain(error)) : routes(subject)}
${timeline(steps)}
${table('Parameters', parameters)}
${table('Headers', headers)}`,
    html`<a href="${request.getContextPath()}${ROUTES_PATH}">All routes and their errors</a>`,
  );
}

// prettier-ignore
function causes(chain: readonly Error[]): Html {
  const cards = chain.slice(0, MOST_CAUSES).map((error, position) => {
    const frames = framesOf(error);
    const own = frames.find(({ source }) => source !== undefined);
    const rows = frames.map((frame) => html`<tr class="${frame.isApplication ? '' : 'soft'}"><td>${frame.callee || '(anonymous)'}<td>${placeOf(frame)}`);
    return html`<h2>${position === 0 ? 'Thrown' : 'Caused by'}</h2>
<section class="card"><p><b>${describeThrown(error)}</b> ${own && html`<code class="soft">${placeOf(own)}</code>`}</p>
${own && excerpt(own)}${frames.length > 0 ? html`<details><summary>Stack</summary><table class="mono">${rows}</table></details>` : ''}</section>`;
  });
  return html`${cards}${chain.length > MOST_CAUSES ? html`<p class="soft">And ${chain.length - MOST_CAUSES} more causes.</p>` : ''}`;
}

export function placeOf({ file, line }: Frame): string {
  return `${isAbsolute(file) ? relative(process.cwd(), file) : file}:${line}`;
}

// prettier-ignore
function excerpt({ source, line }: Frame): Html {
  const first = Math.max(1, line - LINES_AROUND);
  const lines = source!.split(/\r?\n/).slice(first - 1, line + LINES_AROUND);
  return html`<pre>${lines.map((text, index) => html`<span class="${first + index === line ? 'here' : ''}"><i>${first + index}</i>${text.slice(0, 400)}</span>`)}</pre>`;
}

// prettier-ignore
function routes(nearest: readonly NearRoute[]): Html {
  const rows = nearest.map(({ route, handler, missed }) => html`<tr><td><code>${route}</code><td class="soft">${handler}<td class="failed">${missed.join('; ')}`);
  return html`<h2>Nearest routes</h2><section class="card">${rows.length > 0 ? html`<table>${rows}</table>` : html`<p>The application has no routes.</p>`}</section>`;
}

// prettier-ignore
function timeline(steps: readonly Step[]): Html {
  const total = Math.max(...steps.map(({ start, duration }) => start + duration), Number.EPSILON);
  const percent = (milliseconds: number): string => `${((milliseconds / total) * 100).toFixed(1)}%`;
  const rows = steps.map(({ stage, subject, outcome, failed, start, duration }) => html`<tr class="${failed ? 'failed' : ''}">
<td class="soft">${stage}<td><code>${subject}</code><td>${outcome}
<td class="track soft"><u><b style="margin-left:${percent(start)};width:${percent(duration)}"></b></u>${duration.toFixed(1)} ms`);
  return html`<h2>Dispatch</h2><section class="card">${rows.length > 0 ? html`<table>${rows}</table>` : html`<p>A filter failed before the dispatcher was reached, so no resolver was asked.</p>`}</section>`;
}

// prettier-ignore
function table(heading: string, rows: Rows): Html | undefined {
  if (rows.length === 0) return undefined;
  return html`<h2>${heading}</h2><section class="card"><table class="mono">${rows.map(([name, value]) => html`<tr><td class="soft">${name}<td>${value.slice(0, 1000)}`)}</table></section>`;
}
