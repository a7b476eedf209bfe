import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { View } from '../../core/web/model/View.js';
import { writePage } from '../../core/web/wrapper/writeBody.js';

const STYLE = `
:root{color-scheme:light dark}
body{font:16px/1.5 system-ui,sans-serif;margin:0 auto;max-width:44rem;padding:14vh 1.5rem 2rem}
h1{font-size:1.75rem;margin:0 0 .75rem}h1 span,footer{color:#888}
p{margin:.5rem 0;overflow-wrap:anywhere}
pre{background:#8882;border-radius:.5rem;font-size:.8rem;overflow:auto;padding:1rem}
footer{border-top:1px solid #8884;font-size:.85rem;margin-top:2rem;padding-top:.75rem}`;

export function escapeHtml(value: unknown): string {
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The HTML error page of an application that has no `error` template. It shows only what the model holds. */
export class DefaultErrorView implements View {
  getContentType(): string {
    return 'text/html;charset=UTF-8';
  }

  render(model: Map<string, unknown>, _request: HttpServletRequest, response: HttpServletResponse): void {
    const show = (key: string, tag: string): string =>
      model.has(key) ? `<${tag}>${escapeHtml(model.get(key))}</${tag}>` : '';
    const [status, error] = [model.get('status') ?? response.getStatus(), model.get('error') ?? 'Error'].map(
      escapeHtml,
    );
    const timestamp = model.get('timestamp');
    const footer = [model.get('path'), timestamp instanceof Date ? timestamp.toISOString() : timestamp];

    response.setContentType(this.getContentType());
    writePage(
      response,
      `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${status} ${error}</title>
<style>${STYLE}</style>
<h1><span>${status}</span> ${error}</h1>
${show('message', 'p')}${show('exception', 'code')}${show('trace', 'pre')}
<footer>${footer.filter(Boolean).map(escapeHtml).join(' · ')}</footer>
</html>
`,
    );
  }
}
