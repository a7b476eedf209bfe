import type {
  ClassLikeDeclaration,
  Diagnostic,
  MethodDeclaration,
  Node,
  ParameterDeclaration,
} from 'typescript';
import type {
  ClassDeclaration,
  DeclaredMember,
  DeclaredType,
  Undescribable,
} from '../../../core/lang/declaredTypes.js';
import { parametersOf } from '../describe/ClassDescriber.js';
import type { Reference } from '../describe/Reference.js';
import { lineOf, type Sources } from '../program/Sources.js';
import { baseClassOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { type Decorators, mistakeAt } from './Decorators.js';

const FROM_TEXT = /^(RequestParam|PathVariable|RequestHeader|CookieValue|MatrixVariable)$/;
const FROM_MEMBERS = /^(RequestBody|RequestPart|ModelAttribute)$/;
/** With one of these, the declared type of a class or a member no longer says what a client sends for it. */
const READ_OTHERWISE = /^(Field|Json(Ignore|IgnoreProperties|Deserialize|Creator))$/;

type Declarations = ReadonlyMap<ClassLikeDeclaration, ClassDeclaration>;

/** Finds the types that cannot be described in the places that a client fills. Start-up finds those that it misses. */
export class ClientInputCheck {
  readonly #declarations: Declarations;
  readonly #sources: Sources;
  readonly #decorators: Decorators;

  constructor(declarations: Declarations, sources: Sources, decorators: Decorators) {
    this.#declarations = declarations;
    this.#sources = sources;
    this.#decorators = decorators;
  }

  run(): Diagnostic[] {
    return [...this.#declarations].flatMap(([node, owner]) =>
      node.members.filter(ts.isMethodDeclaration).flatMap((method) => this.#checkMethod(method, owner)),
    );
  }

  #checkMethod(node: MethodDeclaration, owner: ClassDeclaration): Diagnostic[] {
    const method = owner.methods?.find(
      ({ name, line }) => line === lineOf(node) && node.name.getText().includes(name),
    );
    if (!method || !node.body || this.#decorators.find(node, /^ParamTypes$/)) return [];
    return parametersOf(node).flatMap((parameter, index) => {
      const bindsMembers = this.#decorators.find(parameter, FROM_MEMBERS) !== undefined;
      if (!(bindsMembers || this.#decorators.find(parameter, FROM_TEXT)) || this.#statesType(parameter))
        return [];
      const { name = `parameter ${index}`, type } = method.parameters[index]!;
      const search = new Search(bindsMembers ? (each) => this.#inputsOf(each) : () => []);
      return search.find(type, owner, name).map(([path, found]) => {
        const message =
          `${owner.name}.${method.name}: a client cannot send ${path}, whose type is ${found.name} ` +
          `(${found.file}:${found.line}). Declare data there, or make the member private. ` +
          'A function, a symbol, a type with methods and a type that is not found are no data.';
        return mistakeAt(parameter, 'DS_INVALID_TYPE', message);
      });
    });
  }

  /** By `{ type }`, or by a schema, which makes the value. */
  #statesType(parameter: ParameterDeclaration): boolean {
    return this.#decorators
      .on(parameter)
      .some((each) =>
        ['type', 'schema', '~standard'].some((name) => this.#decorators.hasAttribute(each, name)),
      );
  }

  /** The members of a class of the project that a client can set, those of its base classes included. */
  #inputsOf(node: Node | undefined): Input[] {
    const owner = node && this.#declarations.get(node as ClassLikeDeclaration);
    if (!owner || !ts.isClassLike(node) || this.#decorators.find(node, READ_OTHERWISE)) return [];
    const nodes = node.members.flatMap<Node>((each) =>
      ts.isConstructorDeclaration(each) ? each.parameters : [each],
    );
    const isReadOtherwise = ({ name }: DeclaredMember): boolean =>
      nodes.some((each) => (each as { name?: Node }).name?.getText() === name && this.#isReadOtherwise(each));
    const own = (owner.members ?? []).filter((member) => isSettable(member) && !isReadOtherwise(member));
    const inherited = this.#inputsOf(baseClassOf(node, this.#sources.checker)).filter(
      ({ member }) => !owner.members?.some(({ name }) => name === member.name),
    );
    return [...own.map((member) => ({ member, owner })), ...inherited];
  }

  #isReadOtherwise(node: Node): boolean {
    return this.#decorators
      .on(node)
      .some((each) => READ_OTHERWISE.test(each.name ?? '') || this.#decorators.hasAttribute(each, 'access'));
  }
}

interface Input {
  readonly member: DeclaredMember;
  readonly owner: ClassDeclaration;
}

function isSettable({ hidden, getter, setter, readonly, initialized }: DeclaredMember): boolean {
  return !hidden && !(getter && !setter) && !(readonly && initialized);
}

/** One walk through a declared type, which visits each class and each definition once. */
class Search {
  readonly #seen = new Set<unknown>();
  readonly #inputsOf: (declaration: Node) => Input[];

  constructor(inputsOf: (declaration: Node) => Input[]) {
    this.#inputsOf = inputsOf;
  }

  find(type: DeclaredType | undefined, owner: ClassDeclaration, path: string): [string, Undescribable][] {
    if (typeof type !== 'object') return [];
    const identity = type.kind === 'class' ? (type.get() as Reference).declaration : type;
    if (this.#seen.has(identity)) return [];
    this.#seen.add(identity);
    const within = (inner: DeclaredType | undefined, step = ''): [string, Undescribable][] =>
      this.find(inner, owner, path + step);
    switch (type.kind) {
      case 'undescribable':
        return [[path, type]];
      case 'ref':
        return within(owner.definitions![type.index]);
      case 'union':
        return type.types.flatMap((each) => within(each));
      case 'array':
      case 'set':
        return within(type.element, '[]');
      case 'map':
        return [...within(type.key, '[]'), ...within(type.value, '[]')];
      case 'tuple':
        return [...type.elements, type.rest].flatMap((each, index) => within(each, `[${index}]`));
      case 'object':
        return [
          ...type.members.flatMap((each) => within(each.type, `.${each.name}`)),
          ...[type.index, ...(type.otherIndexes ?? [])].flatMap((each) => within(each?.value, '[]')),
        ];
      case 'class':
        return this.#inputsOf(identity as Node).flatMap((input) =>
          this.find(input.member.type, input.owner, `${path}.${input.member.name}`),
        );
      default:
        return [];
    }
  }
}
