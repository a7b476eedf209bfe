import { expect } from 'chai';
import {
  ApiResponse,
  Field,
  GetMapping,
  Integer,
  Operation,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
  Schema,
  Valid,
} from 'dispatcher-servlet';
import { Size } from 'dispatcher-servlet/validation';
import { parse } from 'yaml';
import { serve, startUpError } from '../../support/serve.js';

class Note {
  @Size({ max: 9 }) title = '';
  @Field(Integer) stars;
  extra;
}

interface Erased {
  id: number;
}

@RestController()
class Notes {
  @GetMapping('/notes/{id}')
  find(@PathVariable() id: number, @RequestParam() brief?: boolean): Note {
    return new Note();
  }

  @PostMapping('/notes')
  @ResponseStatus(201)
  async add(@Valid() @RequestBody() note: Note): Promise<Note> {
    return note;
  }

  @PostMapping('/erased')
  @ApiResponse({ responseCode: 200, content: { schema: { implementation: Note } } })
  erased(@RequestBody() body: Erased): Erased {
    return body;
  }
}

describe('OpenAPI', () => {
  describe('without the compile step', () => {
    it('says what decorators and their metadata tell, and leaves the rest open', async () => {
      const { paths, components } = (await serve([Notes])).app.openApi();
      const [find, add, erased] = [paths['/notes/{id}'].get, paths['/notes'].post, paths['/erased'].post];
      const note = { 'application/json': { schema: { $ref: '#/components/schemas/Note' } } };

      expect(find.parameters.map(({ name, schema }) => [name, schema.type])).to.deep.equal([
        ['id', 'number'],
        ['brief', 'boolean'],
      ]);
      expect(find.responses).to.have.keys('200', '400', '406', 'default');
      expect(find.responses[200].content).to.deep.equal(note);
      expect(add.responses[201].content).to.deep.equal({ '*/*': { schema: {} } });
      expect(erased.requestBody.content).to.deep.equal({ 'application/json': { schema: {} } });
      expect(erased.responses[200].content).to.deep.equal(note);
      expect(components.schemas.NoteInput).to.deep.equal({
        type: 'object',
        properties: {
          title: { type: 'string', maxLength: 9 },
          stars: { type: 'integer', format: 'int32' },
          extra: {},
        },
      });
    });
  });

  describe('the option', () => {
    it('is off by default', async () => {
      const { get } = await serve([Notes]);
      expect([(await get('/v3/api-docs')).status, (await get('/swagger-ui.html')).status]).to.deep.equal([
        404, 404,
      ]);
    });

    it('serves the document as JSON and YAML, with the address that it was asked at', async () => {
      const { app, get, origin } = await serve([Notes], { openApi: true, contextPath: '/app' });
      const { json, headers } = await get('/app/v3/api-docs');

      expect(headers['content-type']).to.equal('application/json');
      expect(json).to.deep.equal({
        ...app.openApi(),
        servers: [{ url: `${origin}/app`, description: 'Generated server url' }],
      });
      expect(json.info).to.deep.equal({ title: 'OpenAPI definition', version: 'v0' });
      expect(json.paths).to.have.keys('/notes/{id}', '/notes', '/erased');
      expect(parse((await get('/app/v3/api-docs.yaml')).text)).to.deep.equal(json);
    });

    it("takes the document's own keys, and another path or none", async () => {
      const given = {
        info: { title: 'Notes', version: '2' },
        servers: [{ url: 'https://notes.example' }],
        security: [{ key: [] }],
      };
      const components = {
        securitySchemes: { key: { type: 'http', scheme: 'basic' } },
        schemas: { Note: {} },
      };
      const { json } = await (
        await serve([Notes], { openApi: { ...given, components, path: '/api.json' } })
      ).get('/api.json');
      expect(json).to.deep.include(given);
      expect(json.components).to.deep.nested.include({
        securitySchemes: components.securitySchemes,
        'schemas.Note': {},
      });

      const { app, get } = await serve([Notes], { openApi: { ...given, path: false } });
      expect([(await get('/v3/api-docs')).status, app.openApi().info.title]).to.deep.equal([404, 'Notes']);
    });

    it('is guarded by interceptors, and not wrapped by advice', async () => {
      @RestControllerAdvice()
      class Envelope {
        supports = () => true;
        beforeBodyWrite(data) {
          return { data };
        }
      }
      const preHandle = (request, response) =>
        request.getHeader('key') !== null || (response.setStatus(401), false);
      const guard = { addInterceptors: (registry) => void registry.addInterceptor({ preHandle }) };
      const { get } = await serve([Notes, Envelope, guard], { openApi: true });

      expect((await get('/v3/api-docs')).status).to.equal(401);
      expect((await get('/notes/1?brief=true', { key: 'k' })).json).to.have.keys('data');
      expect((await get('/v3/api-docs', { key: 'k' })).json.openapi).to.equal('3.1.0');
    });

    for (const [openApi, complaint] of [
      ['yes', '"openApi" cannot be "yes"'],
      [{ title: 'Notes' }, 'title'],
      [{ path: 'docs' }, 'Give a path that starts with a slash'],
      [{ swaggerUiPath: '/ui' }, 'npm install swagger-ui-dist'],
    ]) {
      it(`fails the start-up for ${JSON.stringify(openApi)}`, async () => {
        expect((await startUpError([Notes], { openApi })).message).to.include(complaint);
      });
    }
  });

  it('refuses a decorator with a key or a status that there is not', () => {
    expect(() => Operation({ sumary: 'x' })).to.throw('sumary');
    expect(() => Schema({ max: 1 })).to.throw('max');
    expect(() => ApiResponse({ responseCode: 'OK' })).to.throw('"OK" is no responseCode');
  });
});
