import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveLibraries } from '../harness/SpringTwin.js';
import { home } from '../harness/topics.js';

/** The classes that are ported method for method. Their bases come with them. */
const CLASSES = [
  'web.servlet.DispatcherServlet',
  'web.servlet.HandlerExecutionChain',
  'web.servlet.mvc.method.annotation.RequestMappingHandlerMapping',
  'web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter',
  'web.servlet.config.annotation.WebMvcConfigurationSupport',
  'web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver',
  'web.servlet.mvc.annotation.ResponseStatusExceptionResolver',
  'web.servlet.mvc.support.DefaultHandlerExceptionResolver',
  'web.servlet.handler.SimpleMappingExceptionResolver',
  'web.servlet.handler.HandlerExceptionResolverComposite',
  'web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler',
  'boot.webmvc.autoconfigure.error.BasicErrorController',
  'boot.webmvc.error.DefaultErrorAttributes',
].map((name) => `org.springframework.${name}`);

export const methodsFile = join(home, 'methods', 'recording.txt');

/** Asks the jars, and returns the text of the recording. */
export function listMethods(): string {
  const program = join(home, 'methods', 'ListMethods.java');
  const args = ['-XX:TieredStopAtLevel=1', '-cp', resolveLibraries(), program, ...CLASSES];
  return execFileSync('java', args, { encoding: 'utf8' }).replaceAll('\r\n', '\n');
}

export type Visibility = 'public' | 'protected';

/** The recorded methods of each class. Overloads are one method here, which is public if any of them is. */
export function readMethods(): Map<string, Map<string, Visibility>> {
  const classes = new Map<string, Map<string, Visibility>>();
  let methods = new Map<string, Visibility>();
  for (const line of readFileSync(methodsFile, 'utf8').trim().split(/\r?\n/)) {
    const [, visibility, name] = /^ .*\b(public|protected) .* (\w+)\(/.exec(line) ?? [];
    if (!name) classes.set(line.split(' ')[0], (methods = new Map()));
    else if (methods.get(name) !== 'public') methods.set(name, visibility as Visibility);
  }
  return classes;
}
