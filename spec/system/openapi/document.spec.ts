import { expect } from 'chai';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { cli, projectWith } from '../compiler/project.js';
import { projectRoot } from '../processes.js';
import { expectValid } from './tools.js';
import { ZOO } from './zoo.js';

const MAIN = `import { create } from './zoo.js';
await (await create({ contextPath: '/zoo' })).listen(0, '127.0.0.1');
console.log('listening');`;

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const [TEXT, INT] = [{ type: 'string' }, { type: 'integer', format: 'int32' }];
const DIET = { type: 'string', enum: ['PLANTS', 'MEAT'], description: 'What an animal eats.' };

describe('The OpenAPI document of a compiled application', function () {
  this.timeout(120_000);
  let project, create, document, paths, schemas;

  before(async () => {
    project = projectWith({ 'zoo.ts': ZOO, 'main.ts': MAIN });
    for (const name of ['zod', 'temporal-polyfill'])
      symlinkSync(join(projectRoot, 'node_modules', name), project.path(`node_modules/${name}`));
    expect(await project.build()).to.deep.equal({ status: 0, output: '' });
    ({ create } = await project.load('dist/zoo.js'));
    document = (await create()).openApi();
    ({ paths } = document);
    ({ schemas } = document.components);
  });

  const follow = (schema) => schemas[schema.$ref?.split('/').at(-1)] ?? schema;
  const sent = ({ requestBody }) => follow(Object.values(requestBody.content)[0].schema);
  const answered = ({ responses }) => responses[200].content['application/json'].schema;
  const parametersOf = ({ parameters }) =>
    Object.fromEntries(
      parameters.map((each) => [`${each.in} ${each.name}${each.required ? '' : '?'}`, each.schema]),
    );

  it('is valid', () => expectValid(document));

  describe('operations', () => {
    it('takes its descriptions from doc comments', () => {
      const { parameters, responses, ...heading } = paths['/keepers/{id}'].get;
      expect(heading).to.deep.equal({
        tags: ['zoo-api'],
        summary: 'Finds a keeper.',
        description: 'Finds a keeper. Former ones too.',
        operationId: 'find',
        deprecated: true,
      });
      expect([parameters[0], responses[200], responses[404]].map((each) => each.description)).to.deep.equal([
        'The number on the badge.',
        'The keeper.',
        'Escaped: The animal is elsewhere.',
      ]);
      expect(document.tags).to.deep.include({ name: 'zoo-api', description: 'All about the zoo.' });
    });

    it('has the status that a handler gives, and default only where that is computed', () => {
      expect(paths['/keepers'].post.responses).to.include.keys('201').and.not.keys('200');
      expect(paths['/keepers/{id}'].delete.responses[204]).to.deep.equal({ description: 'No Content' });
      expect(paths['/chosen'].get.responses).to.have.keys('400', '406', 'default');
      expect(paths['/keepers'].get.responses).to.have.keys('200', '406');
    });

    it('joins paths that differ only in a variable, and handlers that share a path and a method', () => {
      expect(paths).not.to.have.property('/keepers/{number}');
      expect(parametersOf(paths['/keepers/{id}'].delete)).to.have.keys('path id');
      expect(parametersOf(paths['/report'].get)).to.have.keys('query format?', 'query year?');
      expect(paths['/report'].get.responses[200].content).to.have.keys('application/json', 'text/csv');
      expect(paths['/gates'].get.operationId).to.equal('list_1');
    });

    it('leaves out what is hidden, and a page unless it has @Operation', () => {
      expect(paths).not.to.have.any.keys('/gates/secret', '/page', '/error');
      expect(paths['/away'].get.responses).to.deep.equal({ 302: { description: 'Found' } });
    });

    it('lets decorators add to what is derived, and correct it', () => {
      const open = paths['/gates'].post;
      expect(open).to.deep.include({
        tags: ['Gates'],
        summary: 'Opens a gate',
        operationId: 'openGate',
        security: [{ pass: [] }],
      });
      expect(parametersOf(open)).to.deep.equal({
        'query gate': { ...INT, examples: [2] },
        'header X-Pass?': TEXT,
      });
      expect(open.responses[200]).to.deep.equal({
        description: 'Open.',
        headers: { 'X-Left': { schema: { type: 'integer' } } },
        content: { 'application/json': { schema: { type: 'boolean' } } },
      });
      expect(open.responses[401]).to.deep.equal({ description: 'No pass.' });
      expect(open.responses[423].content['application/json'].schema).to.deep.equal({
        type: 'array',
        items: ref('Address'),
      });
      expect(schemas.Entry.properties).to.deep.equal({
        people: { type: 'number', description: 'How many.', minimum: 1, examples: [3] },
        link: { type: 'string', format: 'uri' },
        gate: { type: 'string', deprecated: true },
      });
    });

    it('gives text, bytes and streams their own media types', () => {
      const typesOf = ({ responses }) => Object.keys(responses[200].content);
      expect(
        [paths['/photos'].post, paths['/events'].get, paths['/file'].get].flatMap(typesOf),
      ).to.deep.equal(['*/*', 'text/event-stream', '*/*']);
      expect(paths['/feed'].get.responses[200].content).to.deep.equal({
        'application/json': { schema: { type: 'array', items: ref('Circle') } },
        'application/x-ndjson': { schema: ref('Circle') },
        'text/event-stream': { schema: TEXT },
      });
      expect(paths['/raw'].get.responses[200].content).to.deep.equal({ '*/*': { schema: {} } });
      expect(paths['/notes'].post.requestBody.content).to.deep.equal({ 'text/plain': { schema: TEXT } });
    });
  });

  describe('parameters', () => {
    it('has each with its place, type, default and constraints', () => {
      expect(parametersOf(paths['/parameters/{code}/{rest}'].get)).to.deep.equal({
        'path code': { type: 'string', pattern: '^[a-z]{2}$' },
        'path rest': TEXT,
        'query page?': { ...INT, minimum: 1, default: 3 },
        'query diet': { type: 'array', items: DIET, minItems: 1 },
        'header X-Trace?': { type: 'string', format: 'uuid' },
        'cookie theme': { type: 'string', enum: ['dark', 'light'] },
      });
      expect(paths['/cages/{cage}{unit}/size'].get.parameters[0]).to.include({
        name: 'unit',
        style: 'matrix',
      });
    });

    it("spells out a form's fields, in the query of a GET and in the body of a POST", () => {
      expect(parametersOf(paths['/search'].get)).to.deep.equal({
        'query text?': TEXT,
        'query size?': { ...INT, maximum: 50, default: 20 },
        'query since?': { type: 'string', examples: ['31.12.2030'] },
        'query home.town': { type: 'string', minLength: 1, pattern: '\\S' },
        'query home.zip?': TEXT,
        'query helpers[0].town?': TEXT,
        'query helpers[0].zip?': TEXT,
        'query diet': { type: 'string', enum: DIET.enum },
      });
      expect(paths['/search'].post.requestBody.content).to.have.keys('application/x-www-form-urlencoded');
      expect(sent(paths['/search'].post).required).to.deep.equal(['diet']);
    });

    it('makes a multipart body of files and parts', () => {
      const file = { type: 'string', format: 'binary' };
      expect(paths['/photos'].post.requestBody.content['multipart/form-data']).to.deep.equal({
        schema: {
          type: 'object',
          properties: {
            keeper: ref('AddressInput'),
            photos: { type: 'array', items: file, minItems: 1 },
            cover: file,
          },
          required: ['keeper', 'photos'],
        },
        encoding: { keeper: { contentType: 'application/json' } },
      });
    });
  });

  describe('schemas', () => {
    it('promises of an answer what is written, and no constraint', () => {
      const { properties, required } = schemas.Keeper;
      expect(Object.keys(properties).join(' ')).to.equal(
        'id full_name email badge grade skills home work initials',
      );
      expect(required).to.include('email').and.not.include('badge');
      expect(properties).to.deep.include({ email: { type: ['string', 'null'] }, badge: TEXT, grade: INT });
      expect(answered(paths['/badge'].get)).to.deep.nested.include({
        'properties.badge': TEXT,
        required: ['full_name'],
      });
      expect(schemas.Keeper_Brief.properties).to.have.keys('id', 'full_name');
    });

    it('asks of a request what is read, with the constraints that @Valid reaches', () => {
      const { properties, required } = sent(paths['/keepers'].post);
      expect(required).to.deep.equal(['full_name']);
      expect(properties).not.to.have.any.keys('initials', 'salary', 'secret');
      expect(properties).to.deep.include({
        full_name: {
          type: 'string',
          minLength: 1,
          maxLength: 20,
          pattern: '\\S',
          description: 'As on the badge.',
        },
        email: { type: ['string', 'null'], format: 'email' },
        badge: { type: ['string', 'null'], pattern: '^[A-Z]\\d+$' },
        grade: { ...INT, minimum: 1, exclusiveMinimum: 0, exclusiveMaximum: 10 },
        skills: { type: 'array', items: { type: 'string', minLength: 3 }, uniqueItems: true, maxItems: 2 },
        password: TEXT,
      });
      expect(follow(properties.home.anyOf[0]).required).to.deep.equal(['town']);
      expect(follow(properties.work.anyOf[0])).not.to.have.property('required');
    });

    it('applies only the groups that are asked for', () => {
      const { properties, required } = sent(paths['/keepers'].put);
      expect([required, properties.id, properties.grade]).to.deep.equal([
        ['id'],
        { type: 'integer', format: 'int64' },
        INT,
      ]);
    });

    it('tells subtypes and the options of a union apart', () => {
      const mapping = { cat: ref('Cat').$ref, owl: ref('Owl').$ref };
      expect(schemas.Animal).to.deep.equal({
        oneOf: [ref('Cat'), ref('Owl')],
        discriminator: { propertyName: 'kind', mapping },
      });
      expect(schemas.Cat.properties).to.deep.equal({
        kind: { type: 'string', enum: ['cat'] },
        diet: DIET,
        lives: INT,
      });
      expect(answered(paths['/shapes'].post)).to.deep.equal(ref('Shape'));
      expect(sent(paths['/shapes'].post)).to.equal(schemas.Shape);
      expect(schemas.Shape.discriminator.mapping).to.have.keys('circle', 'square');
    });

    it('names a generic type after its arguments, and lets a type contain itself', () => {
      expect(schemas.PageArea.properties.items.items).to.deep.equal(ref('Area'));
      expect(schemas.BoxCat.properties.content).to.deep.equal(ref('Cat'));
      expect(schemas.Area.properties.parts).to.deep.equal({
        type: 'array',
        items: ref('Area'),
        description: 'Those within it.',
      });
      expect([schemas.Area.required, schemas.AreaInput.required]).to.deep.equal([
        ['parts', 'gate'],
        ['parts'],
      ]);
      expect(schemas.Nested).to.deep.equal({ type: 'array', items: ref('Nested') });
    });

    it('describes dates, bytes, tuples and maps as they are written', () => {
      expect(schemas.Values.properties).to.deep.equal({
        day: { type: 'string', format: 'date' },
        printed: { type: 'string', examples: ['31.12.2030'] },
        stamp: { type: 'integer' },
        at: { type: 'string', format: 'date-time' },
        local: { type: 'string', format: 'date-time-local', examples: ['2030-12-31T18:45:00'] },
        bytes: { type: 'string', format: 'byte', contentEncoding: 'base64' },
        pair: { type: 'array', prefixItems: [TEXT, { type: 'number' }], minItems: 1, maxItems: 2 },
        counts: { type: 'object', additionalProperties: INT },
        labels: { type: 'object', additionalProperties: TEXT },
        code: ref('Code'),
        either: { anyOf: [TEXT, { type: 'number' }] },
        anything: {},
      });
      expect(schemas.Code).to.deep.equal(TEXT);
    });

    it('lets a Standard Schema describe itself, under the names of the class that it validates', () => {
      const guest = { type: 'string', minLength: 2, description: 'Who comes.' };
      expect(sent(paths['/visits'].post)).to.deep.nested.include({
        'properties.guest': guest,
        required: ['guest'],
      });
      expect(sent(paths['/visits'].put)).to.deep.nested.include({
        'properties.guest_name': guest,
        required: ['guest_name'],
      });
      expect(parametersOf(paths['/visits'].get)).to.have.keys('query guest', 'query adults?', 'query days');
      const { next } = sent(paths['/trails'].post).properties;
      expect(follow(next).properties).to.deep.equal({ name: TEXT, next });
    });

    it("follows the mapper's settings", async () => {
      const properties = {
        'spring.jackson.property-naming-strategy': 'UPPER_CAMEL_CASE',
        'spring.jackson.default-property-inclusion': 'non_null',
        'spring.jackson.deserialization.fail-on-unknown-properties': true,
      };
      const own = (await create({ properties })).openApi().components.schemas;
      expect(own.Address).to.deep.equal({ type: 'object', properties: { Town: TEXT, Zip: TEXT } });
      expect(own.AddressInput.additionalProperties).to.equal(false);
      expect(own.Shape.discriminator.propertyName).to.equal('Kind');
    });
  });

  describe('dispatcher-servlet openapi', () => {
    it('finds the main module, and writes the file without listening', async () => {
      const { status, output } = await project.node(cli, 'openapi', '--out', 'api/zoo.yaml');
      expect([status, output]).to.deep.equal([
        0,
        `api/zoo.yaml: ${Object.values(paths).flatMap(Object.keys).length} operations\n`,
      ]);
      expect(parse(readFileSync(project.path('api/zoo.yaml'), 'utf8'))).to.deep.equal({
        ...document,
        servers: [{ url: '/zoo' }],
      });
    });

    it('shows its usage for an option that it does not know', async () => {
      const { status, output } = await project.node(cli, 'openapi', '--port');
      expect([status, output.split(' [')[0]]).to.deep.equal([1, 'Usage: dispatcher-servlet openapi']);
    });
  });
});
