import { isDeepStrictEqual } from 'node:util';
import type { Answer, Difference } from './cases.js';

export type Verdict =
  | { kind: 'equal' }
  | { kind: 'conceded'; concession: string }
  | { kind: 'deliberate' }
  | { kind: 'wrong'; explanation: string };

/**
 * Judges our answers to one case. A declared difference holds only while `entries` documents it, Spring
 * answers otherwise, and we answer what it pins.
 */
export function judge(
  spring: readonly Answer[] | undefined,
  ours: readonly Answer[],
  differences: readonly (Difference | undefined)[],
  entries: readonly string[],
): Verdict {
  if (!spring) return wrong('It has no recording. Run npm run conformance:record.');
  const faults = ours.flatMap(
    (answer, step) => findFault(spring[step], answer, differences[step], entries) ?? [],
  );
  if (faults.length > 0) return wrong(faults.join('\n  '));
  return { kind: differences.some(Boolean) ? 'deliberate' : 'equal' };
}

function findFault(
  spring: Answer,
  ours: Answer,
  difference: Difference | undefined,
  entries: readonly string[],
) {
  if (!difference) return contrast('Spring', spring, ours);
  if (isDeepStrictEqual(spring, ours)) return 'It is declared to differ, but we answer as Spring does.';
  if (!entries.includes(difference.entry)) return `docs/differences.md has no heading "${difference.entry}".`;
  return contrast('pinned', pin(difference.answer, ours), ours);
}

export function wrong(explanation: string): Verdict {
  return { kind: 'wrong', explanation };
}

function pin(answer: Difference['answer'], { text = '' }: Answer): Answer {
  if (!(answer.text instanceof RegExp)) return answer as Answer;
  return { ...answer, text: answer.text.test(text) ? text : String(answer.text) };
}

function contrast(label: string, expected: Answer, ours: Answer): string | undefined {
  if (isDeepStrictEqual(expected, ours)) return undefined;
  const show = (answer: Answer) => JSON.stringify(answer).replace(/^(.{600}).+/s, '$1…');
  return `${label}: ${show(expected)}\n  ours:   ${show(ours)}`;
}
