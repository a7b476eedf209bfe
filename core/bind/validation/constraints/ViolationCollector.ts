import { readProperty } from '../../beans/readProperty.js';
import type { ConstraintValidatorContext, ConstraintViolationBuilder } from './ConstraintValidator.js';
import type { Place } from './Place.js';
import type { Rule } from './Rule.js';

/** A violation before its template is filled in. */
export interface Complaint {
  readonly place: Place;
  readonly template: string;
  readonly parameters: Readonly<Record<string, unknown>> | undefined;
}

/** The context of one call of a validator. */
export class ViolationCollector implements ConstraintValidatorContext {
  readonly #rule: Rule;
  readonly #subject: Place;
  readonly #added: Complaint[] = [];
  #parameters: Complaint['parameters'];
  #hasDefault = true;

  constructor(rule: Rule, subject: Place) {
    this.#rule = rule;
    this.#subject = subject;
  }

  getDefaultConstraintMessageTemplate(): string {
    return this.#rule.message;
  }

  disableDefaultConstraintViolation(): void {
    this.#hasDefault = false;
  }

  addMessageParameter(name: string, value: unknown): this {
    this.#parameters = { ...this.#parameters, [name]: value };
    return this;
  }

  buildConstraintViolationWithTemplate(template: string): ConstraintViolationBuilder {
    const nodes: Pick<Place, 'step' | 'key'>[] = [];
    const builder: ConstraintViolationBuilder = {
      addPropertyNode: (key) => (nodes.push({ step: 'property', key }), builder),
      inIterable: () => (nodes.splice(-1, 0, { step: 'member', key: '' }), builder),
      atIndex: (key) => (nodes.splice(-2, 1, { step: 'index', key }), builder),
      atKey: (key) => (nodes.splice(-2, 1, { step: 'key', key }), builder),
      addConstraintViolation: () => {
        this.#added.push({
          place: nodes.reduce(enter, this.#subject),
          template,
          parameters: this.#parameters,
        });
        return this;
      },
    };
    return builder;
  }

  /** What is reported if the verdict is `false`. That is never nothing, or the value would pass. */
  complaints(): readonly Complaint[] {
    if (!this.#hasDefault && this.#added.length > 0) return this.#added;
    const standard = { place: this.#subject, template: this.#rule.message, parameters: this.#parameters };
    return [standard, ...this.#added];
  }
}

function enter(outer: Place, { step, key }: Pick<Place, 'step' | 'key'>): Place {
  return { outer, step, key, value: readProperty(outer.value, [key as PropertyKey]).value };
}
