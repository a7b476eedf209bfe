import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { peers, root } from './machine.js';
import { type Workload, workloads } from './workloads.js';

const ROUTES_PER_CONTROLLER = 10;

const compilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Counts down, so that number 0, which is the one measured, is registered last. */
const countdown = (length: number) => Array.from({ length }, (_, index) => length - 1 - index);
const lines = (length: number, line: (n: number) => string) => countdown(length).map(line).join('\n');

/** The JSON route and the thrown error, as a generated application maps them. */
export const generatedWorkloads: Workload[] = [workloads['json-sync'], workloads['error-sync']].map(
  (workload) => ({
    ...workload,
    path: workload.path.replace('/teas', '/shelf0/teas0'),
  }),
);

const dialects = {
  ours: {
    directory: join(root, 'build/spec/bench'),
    controller: (n: number, shared: string) => `
      import { GetMapping, PathVariable, RequestMapping, RestController } from 'dispatcher-servlet';
      import { findTea } from '${shared}/catalogue.js';
      @RestController() @RequestMapping('/shelf${n}')
      export class Controller${n} {
        ${lines(ROUTES_PER_CONTROLLER, (m) => `@GetMapping('/teas${m}/{id}') find${m}(@PathVariable() id: number) { return findTea(id); }`)}
      }`,
    advice: (n: number, declareFailure: string) => `
      import { ExceptionHandler, HttpStatus, ResponseStatus, RestControllerAdvice } from 'dispatcher-servlet';
      ${declareFailure}
      @RestControllerAdvice()
      export class Advice${n} {
        @ExceptionHandler(Failure) @ResponseStatus(HttpStatus.NOT_FOUND)
        handle(ex: Error) { return { message: ex.message, id: ex.id }; }
      }`,
    main: (controllers: string[], advice: string[]) => `
      import { WebApplication } from 'dispatcher-servlet';
      const app = await WebApplication.create({ components: [${[...controllers, ...advice]}], logger: false });
      announce(await app.listen(port, host));`,
  },
  nest: {
    directory: join(peers, 'dist'),
    controller: (n: number, shared: string) => `
      import { Controller, Get, Param, ParseIntPipe } from '@nestjs/common';
      import { findTea } from '${shared}/catalogue.js';
      @Controller('shelf${n}')
      export class Controller${n} {
        ${lines(ROUTES_PER_CONTROLLER, (m) => `@Get('teas${m}/:id') find${m}(@Param('id', ParseIntPipe) id: number) { return findTea(id); }`)}
      }`,
    advice: (n: number, declareFailure: string) => `
      import { Catch } from '@nestjs/common';
      ${declareFailure}
      @Catch(Failure)
      export class Advice${n} {
        catch(ex, context) { context.switchToHttp().getResponse().code(404).send({ message: ex.message, id: ex.id }); }
      }`,
    main: (controllers: string[], advice: string[]) => `
      import { Module } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { FastifyAdapter } from '@nestjs/platform-fastify';
      @Module({ controllers: [${controllers}] })
      class Shop {}
      const app = await NestFactory.create(Shop, new FastifyAdapter(), { logger: false });
      app.useGlobalFilters(${advice.map((name) => `new ${name}()`)});
      announce(await app.listen(port, host));`,
  },
};

/** Writes and compiles an application with a file for each class, and gives the path of its main module. */
export function generate(framework: keyof typeof dialects, routes: number, adviceClasses: number): string {
  const dialect = dialects[framework];
  const directory = join(dialect.directory, `generated/${routes}-routes`);
  const shared = relative(directory, join(dialect.directory, 'application'));
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });

  function write(name: string, source: string): string {
    writeFileSync(join(directory, `${name}.ts`), source);
    writeFileSync(join(directory, `${name}.js`), ts.transpileModule(source, { compilerOptions }).outputText);
    return name;
  }

  const failure = (n: number) =>
    n === 0
      ? `import { TeaNotFound as Failure } from '${shared}/catalogue.js';`
      : 'class Failure extends Error {}';
  const controllers = countdown(routes / ROUTES_PER_CONTROLLER).map((n) =>
    write(`Controller${n}`, dialect.controller(n, shared)),
  );
  const advice = countdown(adviceClasses).map((n) => write(`Advice${n}`, dialect.advice(n, failure(n))));
  const imports = [...controllers, ...advice].map((name) => `import { ${name} } from './${name}.js';`);
  imports.push(`import { announce, host, port } from '${shared}/announce.js';`);
  write('main', imports.join('\n') + dialect.main(controllers, advice));
  return join(directory, 'main.js');
}
