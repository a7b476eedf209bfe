import type { Node } from 'typescript';
import type { Documented } from '../../../core/lang/declaredTypes.js';
import { ts } from './typescript.js';

/** A doc comment, taken apart. The compiler is told to skip them, which is much quicker than to parse them all. */
export interface DocComment {
  readonly text: string | undefined;
  readonly tags: readonly { readonly name: string; readonly text: string }[];
}

const NONE: DocComment = { text: undefined, tags: [] };
const LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;

/** The comment before a declaration, or between its decorators and its name. */
export function docCommentOf(node: Node | undefined): DocComment {
  if (!node || node.pos < 0) return NONE;
  const source = node.getSourceFile().text;
  if (!source.slice(node.pos, (node as { name?: Node }).name?.end ?? node.getStart()).includes('/**'))
    return NONE;
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  const range = [node.pos, ...decorators.map(({ end }) => end)]
    .flatMap((at) => [...(ts.getLeadingCommentRanges(source, at) ?? []), ...onSameLine(node, source, at)])
    .findLast(({ pos }) => source.startsWith('/**', pos));
  if (!range) return NONE;

  const body = source.slice(range.pos + 3, range.end - 2).replace(/^[ \t]*\* ?|\r/gm, '');
  const [text, ...tags] = body.split(
    /(?:^[ \t]*|[ \t](?=@(?:throws|param|returns?|deprecated)\b))@(?=[a-z]+\b(?!\())/m,
  );
  return {
    text: plain(text!),
    tags: tags.map((tag) => {
      const name = /^\w+/.exec(tag)![0];
      return { name, text: tag.slice(name.length).trim() };
    }),
  };
}

/** The compiler counts a comment as trailing if a token stands before it on its line. */
function onSameLine(node: Node, source: string, at: number): { pos: number; end: number }[] {
  const before = node.getStart();
  const ranges = ts.getTrailingCommentRanges(source, at) ?? [];
  return ranges.filter(({ end }) => end <= before && !source.slice(end, before).includes('\n'));
}

/** What `@param name` says of a parameter. */
export function parameterDocOf({ tags }: DocComment, name: string): string | undefined {
  for (const tag of tags.filter((each) => each.name === 'param')) {
    const [, named, text] = /^(?:\{[^}]*\}\s*)?\[?([\w$.]+)\S*\s*(?:- )?(.*)/s.exec(tag.text) ?? [];
    if (named === name) return plain(text!);
  }
  return undefined;
}

export function tagTextOf({ tags }: DocComment, name: RegExp): string | undefined {
  return plain(tags.find((each) => name.test(each.name))?.text ?? '');
}

/** What is recorded of a declaration's comment. A library's comments are left where they are. */
export function documentationOf(node: Node | undefined): Documented {
  const { text, tags } = node?.getSourceFile().fileName.includes('/node_modules/')
    ? NONE
    : docCommentOf(node);
  return { doc: text, deprecated: tags.some(({ name }) => name === 'deprecated') || undefined };
}

/** Each class that `@throws A`, `@throws {A | B}` or `@throws {@link A}` names, with the words after it. */
export function throwsTagsOf({ tags }: DocComment): { name: string; doc: string | undefined }[] {
  return tags
    .filter(({ name }) => name === 'throws' || name === 'exception')
    .flatMap(({ text }) => {
      const [, braced, bare, rest] =
        /^(?:\{(?:@link\w*\s+)?([^}]*)\}|`?([\w$.]+)`?)\s*(?:- )?(.*)/s.exec(text) ?? [];
      return ((braced ?? bare)?.split('|') ?? []).map((name) => ({ name: name.trim(), doc: plain(rest!) }));
    });
}

function plain(text: string): string | undefined {
  return text.replace(LINK, (_, target: string, label: string) => label || target).trim() || undefined;
}
