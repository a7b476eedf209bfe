import { escapeHtml } from '../error/DefaultErrorView.js';
import { PAGE_STYLE } from './pageStyle.js';

/** Markup that is safe to insert as it is. */
export class Html {
  constructor(readonly text: string) {}
}

/** A template in which every value is escaped, unless it is itself the result of such a template. */
export function html(parts: TemplateStringsArray, ...values: unknown[]): Html {
  const toText = (value: unknown): string =>
    value instanceof Html
      ? value.text
      : Array.isArray(value)
        ? value.map(toText).join('')
        : escapeHtml(value ?? '');
  return new Html(parts.reduce((text, part, index) => text + toText(values[index - 1]) + part));
}

/** What the pages of development mode have in common. */
// prettier-ignore
export function page(title: string, header: Html, main: Html, footer?: Html): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${title}</title>
<style>${new Html(PAGE_STYLE)}</style>
<header><div>
${header}
</div></header>
<main>
${main}
</main>
<footer>You see this page because of <code>development: true</code>. It shows source code, so keep that off in production. ${footer}</footer>
</html>`.text;
}
