import { isDeepStrictEqual } from 'node:util';
import type { Answer, Difference } from './cases.js';

export type Verdict = { kind: 'equal' } | { kind: 'deliberate' } | { kind: 'wrong'; explanation: string };

/**
 * Judges our answers to one case. A declared difference holds only while `entries` documents it, Spring
 * answers otherwise, and we answer what it pins.
 */
export function judge(
  spring: readonly Answer[] | undefined,
  ours: readonly Answer[],
  difference: Difference | undefined,
  entries: readonly string[],
): Verdict {
  if (!spring) return wrong('It has no recording. Run npm run conformance:record.');
  const equal = isDeepStrictEqual(spring, ours);
  if (!difference) return equal ? { kind: 'equal' } : wrong(contrast('Spring', spring, ours));

  if (equal) return wrong('It is declared to differ, but we answer as Spring does.');
  if (!entries.includes(difference.entry)) {
    return wrong(`docs/differences.md has no heading "${difference.entry}".`);
  }
  const pinned = [...spring.slice(0, -1), pin(difference.answer, ours.at(-1)!)];
  return isDeepStrictEqual(pinned, ours) ? { kind: 'deliberate' } : wrong(contrast('pinned', pinned, ours));
}

export function wrong(explanation: string): Verdict {
  return { kind: 'wrong', explanation };
}

function pin(answer: Difference['answer'], { text = '' }: Answer): Answer {
  if (!(answer.text instanceof RegExp)) return answer as Answer;
  return { ...answer, text: answer.text.test(text) ? text : String(answer.text) };
}

function contrast(label: string, expected: readonly Answer[], ours: readonly Answer[]): string {
  const show = (answer: Answer) => JSON.stringify(answer).replace(/^(.{600}).+/s, '$1…');
  return expected
    .flatMap((answer, step) =>
      isDeepStrictEqual(answer, ours[step])
        ? []
        : [`${label}: ${show(answer)}`, `ours:   ${show(ours[step])}`],
    )
    .join('\n  ');
}
