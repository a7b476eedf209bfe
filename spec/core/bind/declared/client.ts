import { serve } from '../../../support/serve.js';

/** Serves controllers so that a refusal shows as the fields that it names, each with its code. */
export async function serveTyped(components: unknown[], options = {}) {
  const served = await serve(components, { problemDetails: 'everywhere', xml: true, ...options });
  const outcomeOf = async (pending: ReturnType<typeof served.get>) => {
    const { status, json } = await pending;
    if (status === 200) return json;
    return [
      status,
      ...(json.errors ?? []).map(({ field, code }: Record<string, string>) => `${field} ${code}`),
    ].join(', ');
  };
  return {
    served,
    json: (path: string, json: unknown) => outcomeOf(served.post(path, { json })),
    xml: (path: string, body: string) =>
      outcomeOf(served.post(path, { body, headers: { 'content-type': 'text/xml' } })),
    form: (path: string, body: string) => outcomeOf(served.form(path, body)),
    get: (path: string, headers = {}) => outcomeOf(served.get(path, headers)),
  };
}
