// Every address is relative, so it holds under any prefix. No script is inline, so a content security policy admits it.

export const SWAGGER_UI_PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Swagger UI</title>
    <link rel="stylesheet" href="swagger-ui.css" />
    <link rel="stylesheet" href="index.css" />
    <link rel="icon" href="favicon-32x32.png" />
  </head>
  <body>
    <div id="swagger-ui"></div>
    <script src="swagger-ui-bundle.js"></script>
    <script src="swagger-initializer.js"></script>
  </body>
</html>
`;

/** Without a validator, which is a service on the internet. */
export function swaggerInitializerFor(documentUrl: string): string {
  return `window.ui = SwaggerUIBundle({
  url: new URL(${JSON.stringify(documentUrl)}, location).pathname,
  oauth2RedirectUrl: new URL('oauth2-redirect.html', location).href,
  dom_id: '#swagger-ui',
  deepLinking: true,
  validatorUrl: null,
});
`;
}
