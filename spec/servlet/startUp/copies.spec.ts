import { expect } from 'chai';
import * as web from 'dispatcher-servlet';
import { get, MockMvcBuilders, status } from 'dispatcher-servlet/testing';
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { recordingLogger, rejectionOf, serve, serveListener, startUpError } from '../../support/serve.js';

const root = fileURLToPath(new URL('.', import.meta.resolve('dispatcher-servlet/package.json')));

describe('Two copies of the package', () => {
  let folder;
  let other: typeof web;
  const firstLog = recordingLogger();

  async function loadCopy(name) {
    const filter = (file) => !/\.(c?ts|tsbuildinfo)$/.test(file);
    cpSync(join(root, 'dist'), join(folder, name), { recursive: true, filter });
    return import(pathToFileURL(join(folder, name, 'main.js')).href);
  }

  before(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'dispatcher-copies-')));
    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
    cpSync(join(root, 'package.json'), join(folder, 'package.json'));
    other = await loadCopy('second');
    const third = await loadCopy('third');
    await (await other.WebApplication.create({ logger: firstLog })).close();
    await (await third.WebApplication.create({ logger: false })).close();
  });

  after(() => rmSync(folder, { recursive: true, force: true }));

  function controllerOf({ RestController, GetMapping }, answer) {
    @RestController()
    class Api {
      @GetMapping('/')
      answer() {
        return answer();
      }
    }
    return Api;
  }

  async function expectRefusal(components, culprit, options = {}) {
    const error = await startUpError(components, options);
    expect(error.message).to.include(`DS_DUPLICATE_PACKAGE: ${culprit}`).and.include('npm dedupe');
    expect(error.message).to.include(join(folder, 'second')).and.include(join(root, 'dist'));
  }

  it('run an application each', async () => {
    const first = await serve([controllerOf(web, () => web.ResponseEntity.status(201).body('first'))]);
    const components = [controllerOf(other, () => other.ResponseEntity.status(202).body('second'))];
    const second = await serveListener((await other.WebApplication.create({ components })).listener);
    expect(await first.get('/')).to.include({ status: 201, text: 'first' });
    expect(await second.get('/')).to.include({ status: 202, text: 'second' });
  });

  it('are warned of while one runs no application', () => {
    const warnings = firstLog.entries.filter(({ code }) => code === 'DS_SECOND_COPY');
    expect(warnings.at(-1).message).to.include(join(folder, 'third')).and.include('npm dedupe');
  });

  it("refuse each other's controller, as a class, an instance or a base class", async () => {
    const Api = controllerOf(other, () => 'hello');
    await expectRefusal([Api], 'Api');
    await expectRefusal([new Api()], 'Api');
    await expectRefusal([class Mine extends Api {}], 'Mine, through Api,');
  });

  it('refuse a class that both have decorated', async () => {
    await expectRefusal([controllerOf({ ...web, GetMapping: other.GetMapping }, () => 'hello')], 'Api');
  });

  it("refuse each other's strategies", async () => {
    await expectRefusal([new other.SimpleMappingExceptionResolver()], 'SimpleMappingExceptionResolver');
    const configurer = {
      addInterceptors: (registry) => void registry.addInterceptor(new other.LocaleChangeInterceptor()),
    };
    await expectRefusal([configurer], 'LocaleChangeInterceptor');
  });

  it("refuse a parameter and an exception handler for the other's class", async () => {
    @web.Controller()
    class Pages {
      @web.GetMapping('/')
      @web.ParamTypes(other.Model)
      home(model) {}
    }
    @web.RestControllerAdvice()
    class Problems {
      @web.ExceptionHandler(other.ResponseStatusException)
      handle() {}
    }
    await expectRefusal([Pages], 'Model');
    await expectRefusal([Problems], 'ResponseStatusException');
  });

  for (const [what, answer] of Object.entries({
    returns: () => other.ResponseEntity.status(201).body('made'),
    'returns as a body': () => web.ResponseEntity.ok(other.ProblemDetail.forStatus(404)),
    throws: () => Promise.reject(new other.ResponseStatusException(other.HttpStatus.NOT_FOUND)),
  })) {
    it(`fail a request, and log why, when a handler ${what} an object of the other`, async () => {
      const { get, log } = await serve([controllerOf(web, answer)]);
      expect((await get('/')).status).to.equal(500);
      expect(log.map(({ err }) => err?.code)).to.include('DS_DUPLICATE_PACKAGE');
    });
  }

  it("refuse to test each other's application", async () => {
    const mvc = MockMvcBuilders.webAppContextSetup(other.WebApplication.create()).build();
    const error = await rejectionOf(mvc.perform(get('/')).andExpect(status().isNotFound()));
    expect(error.code).to.equal('DS_DUPLICATE_PACKAGE');
  });

  it('leave each class the name that it is declared under', () => {
    const declared = Object.values(web).map((value) => [value, /^class (\w+)/.exec(String(value))?.[1]]);
    const renamed = declared.filter(([type, name]) => name && name !== 'extends' && type.name !== name);
    expect(renamed.map(([, name]) => name)).to.eql([]);
  });
});
