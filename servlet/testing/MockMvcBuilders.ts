import type { Class } from '../../core/lang/types.js';
import type { Embeddable } from '../hosts/Embeddable.js';
import { MockMvcBuilder } from './MockMvcBuilder.js';
import { StandaloneMockMvcBuilder } from './StandaloneMockMvcBuilder.js';

/** The two ways to a `MockMvc`. */
export const MockMvcBuilders = Object.freeze({
  /** For a whole application, or the promise of one. */
  webAppContextSetup: (app: Embeddable | PromiseLike<Embeddable>): MockMvcBuilder =>
    new MockMvcBuilder(() => ({ app })),
  /** For controllers by themselves, as classes or as instances that have been given their collaborators. */
  standaloneSetup: (...controllers: (Class | object)[]): StandaloneMockMvcBuilder =>
    new StandaloneMockMvcBuilder(controllers),
});
