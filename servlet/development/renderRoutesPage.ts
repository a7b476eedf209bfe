import type { ErrorReport, ReportRow, RouteReport } from '../contract/ErrorReport.js';
import { type Html, html, page } from './html.js';

/** Where development mode serves the page, below the context path. */
export const ROUTES_PATH = '/_routes';

/** The page that lists the routes, each with its errors and who resolves them. */
// prettier-ignore
export function renderRoutesPage({ routes, summary, unresolved }: ErrorReport): string {
  return page(
    'Routes and their errors',
    html`<h1>Routes and their errors</h1><p class="${unresolved.length > 0 ? 'failed' : ''}">${summary}</p>`,
    html`<div class="routes">${routes.map(card)}</div>`,
  );
}

// prettier-ignore
function card({ route, handler, isAnalysed, rows }: RouteReport): Html {
  const folded = rows.filter(({ isFrameworks, by }) => isFrameworks && by !== null);
  const statuses = [...new Set(folded.map(({ status }) => status))].join(', ');
  return html`<section class="card"><p><code><b>${route}</b></code> <code class="soft">${handler}</code></p>
${table(rows.filter((row) => !folded.includes(row)))}
${isAnalysed ? '' : html`<p class="soft">What it throws is not known.</p>`}
${folded.length > 0 ? html`<details><summary>The framework’s own: ${statuses}</summary>${table(folded)}</details>` : ''}</section>`;
}

// prettier-ignore
function table(rows: readonly ReportRow[]): Html | undefined {
  if (rows.length === 0) return undefined;
  return html`<table class="mono">${rows.map(({ status, error, origin, place, by }) => html`<tr class="${by === null ? 'failed' : ''}">
<td><b>${status}</b><td>${error}<td class="soft" title="${place}">${origin}<td>${by ?? 'Nobody resolves it'}`)}</table>`;
}
