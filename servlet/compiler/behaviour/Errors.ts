import type { Declaration, Node, Symbol } from 'typescript';
import { HttpStatus } from '../../../core/http/HttpStatus.js';
import { memoize } from '../../../core/lang/lazily.js';
import { docCommentOf, throwsTagsOf } from '../program/docComments.js';
import type { Sources } from '../program/Sources.js';
import { ts } from '../program/typescript.js';
import type { Hierarchy } from './Hierarchy.js';
import type { Evaluation, Instance, Thrown, Value } from './values.js';

const TELLING_MEMBER = /^(http)?(status|code)|(Status|Code)$/i;
const MAX_CAUSES = 3;
const BOOM_STATUSES: Readonly<Record<string, number>> = {
  badData: 422,
  badImplementation: 500,
  internal: 500,
  resourceGone: 410,
  serverUnavailable: 503,
};

/** Turns what is thrown into errors: one for each class, status, code and cause that it may have. */
export class Errors {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly hierarchy: Hierarchy,
    private readonly sources: Sources,
  ) {}

  /** What is not known gives none: it comes from a library, and is as unforeseen as the rest of those. */
  of(value: Value, site: Node, depth = 0): Thrown[] {
    if (value.kind === 'thrown') return [withCauses(value, MAX_CAUSES - depth)];
    if (value.kind === 'instance') return this.#ofInstance(value, site, depth);
    const isPlain =
      value.kind === 'object' || value.kind === 'text' || (value.kind === 'constant' && value.value != null);
    if (!isPlain || depth > 0) return [];
    const code = constantsIn(this.evaluation.memberOf(value, 'code'))[0];
    return [
      {
        kind: 'thrown',
        name: 'NestedServletException',
        symbol: undefined,
        members: code === undefined ? {} : { code },
        node: site,
        site,
      },
    ];
  }

  #ofInstance(instance: Instance, site: Node, depth: number): Thrown[] {
    const { type, node } = instance;
    const symbol = type.getSymbol();
    if (!symbol || (symbol.name === 'Error' && !instance.isExact)) return [];
    if (depth > 0 && !type.getProperty('stack')) return [];
    const base = { kind: 'thrown', name: symbol.name, symbol, members: {}, node, site } as const;
    const library = this.sources.packages.of(symbol.declarations?.[0]?.getSourceFile().fileName ?? '')?.name;
    if (library === '@types/http-errors' || library === '@hapi/boom')
      return vary([{ ...base, carriesStatus: true }], 'status', this.#libraryStatusOf(instance));

    let errors: Thrown[] = [base];
    const names = [
      'status',
      ...type.getProperties().map(({ name }) => name),
      ...(instance.assigned?.keys() ?? []),
    ];
    for (const name of new Set(names.filter((each) => TELLING_MEMBER.test(each))))
      errors = vary(errors, name, this.evaluation.memberOf(instance, name));
    if (depth >= MAX_CAUSES) return errors;
    const causes = this.evaluation.memberOf(instance, 'cause').flatMap((each) => {
      const found = this.of(each, site, depth + 1);
      return found.length > 0 ? found : [undefined];
    });
    return errors.flatMap((error) =>
      (causes.length > 0 ? causes : [undefined]).map((cause) => ({ ...error, cause })),
    );
  }

  /** By the name of a function such as `notFound`, else by its type or its first argument. */
  #libraryStatusOf({ type, node, args }: Instance): readonly Value[] {
    const name = /(\w+)\s*\(/.exec(node.getText())?.[1] ?? '';
    const named: unknown = Reflect.get(HttpStatus, name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toUpperCase());
    const property = type.getProperty('status');
    const literal = property && this.sources.checker.getTypeOfSymbol(property);
    const value =
      BOOM_STATUSES[name] ??
      (named instanceof HttpStatus ? named.value() : literal?.isNumberLiteral() && literal.value);
    return value
      ? [{ kind: 'constant', value }]
      : (args?.[0]?.().filter((each) => each.kind !== 'constant' || typeof each.value === 'number') ?? []);
  }

  /** What the `@throws` tags of a function name, or those of the variable or property that holds it. */
  readonly tagged = memoize((declaration: Declaration): Thrown[] => {
    if (!this.#hasTags(declaration.getSourceFile())) return [];
    const isHeld = ts.isArrowFunction(declaration) || ts.isFunctionExpression(declaration);
    const holder = isHeld ? declaration.parent : declaration;
    const commented = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
    return throwsTagsOf(docCommentOf(commented)).flatMap(({ name, doc }) => {
      const symbol = this.#classNamed(name, declaration);
      const type = symbol && this.sources.checker.getDeclaredTypeOfSymbol(symbol);
      if (!type?.getProperty('message')) return [];
      const status = /^[45]\d\d\b/.exec(doc ?? '')?.[0];
      return this.of({ kind: 'instance', type, isExact: true, node: declaration }, declaration).map(
        (each) => ({
          ...each,
          members: { ...(status && { status: Number(status) }), ...each.members },
          doc,
        }),
      );
    });
  });

  readonly #hasTags = memoize((file: Node) => /@(throws|exception)\b/.test(file.getSourceFile().text));

  #classNamed(path: string, from: Node): Symbol | undefined {
    const { checker } = this.sources;
    const [first, ...rest] = path.split('.');
    let found = checker.resolveName(first!, from, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
    for (const name of rest) found &&= checker.tryGetMemberInModuleExports(name, this.sources.resolve(found));
    return found ? this.sources.resolve(found) : this.hierarchy.classNamed(path);
  }
}

/** Each error once for each value of a member, and once without it if it may have another. */
function vary(errors: Thrown[], name: string, values: readonly Value[]): Thrown[] {
  const constants = constantsIn(values);
  if (constants.length === 0 || errors.length * constants.length > 32) return errors;
  const varied = errors.flatMap((error) =>
    constants.map((value) => ({ ...error, members: { ...error.members, [name]: value } })),
  );
  return values.every(({ kind }) => kind === 'constant') ? varied : [...varied, ...errors];
}

function constantsIn(values: readonly Value[]): (string | number)[] {
  const all = values.map((each) => each.kind === 'constant' && each.value);
  return [...new Set(all.filter((each) => typeof each === 'string' || typeof each === 'number'))];
}

function withCauses(error: Thrown, most: number): Thrown {
  return error.cause ? { ...error, cause: most > 0 ? withCauses(error.cause, most - 1) : undefined } : error;
}

/** The same for two errors that no resolver could tell apart. */
export function keyOf({ name, symbol, members, cause }: Thrown): string {
  return `${name} ${symbol?.declarations?.[0]?.pos} ${JSON.stringify(members)} ${cause ? keyOf(cause) : ''}`;
}
