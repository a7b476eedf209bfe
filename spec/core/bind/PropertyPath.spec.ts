import { expect } from 'chai';
import { BindingLimitException } from 'dispatcher-servlet';
import fc from 'fast-check';
import { formatPropertyPath, parsePropertyPath } from '#internal/core/bind/beans/PropertyPath.js';
import { binderFor } from './support.js';

const check = (property) => fc.assert(property, { seed: 4, numRuns: 500 });
const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 }).map((parts) => parts.join(''));

const name = textOf('a', 'B', '_', '0', 'é', ' ').map((key) => ({ key, indexed: false }));
const index = textOf('a', '0', '.', '[', ' ').map((key) => ({ key, indexed: true }));
const segments = fc.array(fc.oneof(name, index), { minLength: 1, maxLength: 8 });
const noise = textOf(
  'a',
  '0',
  '.',
  '.',
  '[',
  ']',
  '[0]',
  "'",
  '"',
  '_',
  '!',
  '__proto__',
  'constructor',
  'prototype',
  'toString',
);

describe('property paths', () => {
  it('parses what it has formatted', () => {
    check(
      fc.property(segments, (path) => {
        expect(parsePropertyPath(formatPropertyPath(path))).to.deep.equal(path);
      }),
    );
  });

  it('reads a quoted key as the same key', () => {
    check(
      fc.property(index, fc.constantFrom("'", '"'), (step, quote) => {
        expect(parsePropertyPath(`[${quote}${step.key}${quote}]`)).to.deep.equal([step]);
      }),
    );
  });

  it('gives any text either no meaning or one stable spelling', () => {
    check(
      fc.property(noise, (text) => {
        const path = parsePropertyPath(text);
        if (path) expect(parsePropertyPath(formatPropertyPath(path))).to.deep.equal(path);
      }),
    );
  });

  it('stops exactly at the depth limit', () => {
    check(
      fc.property(segments, (path) => {
        const text = formatPropertyPath(path);
        expect(parsePropertyPath(text, path.length)).to.have.length(path.length);
        expect(() => parsePropertyPath(text, path.length - 1)).to.throw(BindingLimitException);
      }),
    );
  });

  it('refuses malformed paths', () => {
    for (const text of [
      '',
      '.',
      'a.',
      '.a',
      'a..b',
      'a[',
      'a]',
      'a[]',
      'a[0]b',
      'a.[0]',
      "a['b]",
      `a['"b"']`,
    ]) {
      expect(parsePropertyPath(text), text).to.be.undefined;
    }
  });

  it('binds any names without failing or touching a prototype', () => {
    const shared = () =>
      [Object.prototype, Array.prototype, Object, Object.prototype.toString].map((each) =>
        Reflect.ownKeys(each),
      );
    const before = shared();
    check(
      fc.property(fc.array(noise), (names) => {
        const binder = binderFor({});
        binder.bind(new Map(names.map((each) => [each, ['x']])));
        expect(Object.getPrototypeOf(binder.getTarget())).to.equal(Object.prototype);
        expect(shared()).to.deep.equal(before);
      }),
    );
  });
});
