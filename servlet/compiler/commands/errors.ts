import type { ErrorReport, ReportRow } from '../../contract/ErrorReport.js';
import { loadApplication, printOut } from './loadApplication.js';

const USAGE = `Usage: dispatcher-servlet errors [main file] [--check] [--all]

Prints each route's errors, who resolves each, and with what status. The application is made, and does not listen.

  --check  Exit with 1 if nobody resolves some error, or if what a route throws is not known
  --all    Also list each of the framework's own errors, and the line that throws each of yours
`;

type Paint = (code: number, text: string) => string;
const [BOLD, DIM, RED, GREEN, YELLOW] = [1, 2, 31, 32, 33];

/** Runs `dispatcher-servlet errors`, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  const [main, ...extra] = args.filter((each) => each !== '--check' && each !== '--all');
  if (main?.startsWith('-') || extra.length > 0) {
    await printOut(USAGE);
    return args.includes('--help') || args.includes('-h') ? 0 : 1;
  }
  const report = await (await loadApplication(main)).assembly.reportErrors();
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR;
  await printOut(
    format(report, args.includes('--all'), (code, text) =>
      hasColour ? `\x1b[${code}m${text}\x1b[0m` : text,
    ),
  );
  const passes = report.unresolved.length === 0 && report.routes.every(({ isAnalysed }) => isAnalysed);
  return args.includes('--check') && !passes ? 1 : 0;
}

function format(report: ErrorReport, showsAll: boolean, paint: Paint): string {
  const isListed = ({ isFrameworks, by }: ReportRow): boolean => showsAll || !isFrameworks || by === null;
  const originOf = ({ origin, place, by }: ReportRow): string =>
    place && (showsAll || by === null) ? `${origin} (${place})` : origin;
  const blocks = report.routes.map(({ route, handler, isAnalysed, rows }) => {
    const listed = rows.filter(isListed);
    const widthOf = (cell: (row: ReportRow) => string): number =>
      Math.max(0, ...listed.map((row) => cell(row).length));
    const [errors, origins] = [widthOf(({ error }) => error), widthOf(originOf)];
    const lines = listed.map((row) => {
      const cells = `${row.status.padEnd(3)}  ${row.error.padEnd(errors)}  `;
      const origin = originOf(row).padEnd(origins);
      return row.by === null
        ? paint(RED, `✘ ${cells}${origin}  → nobody`)
        : `  ${cells}${paint(DIM, origin)}  → ${row.by}`;
    });
    // The framework's errors are much the same on every route, so one line stands for all that one resolver takes.
    const folded = rows.filter((row) => !isListed(row));
    for (const by of new Set(folded.map((row) => row.by))) {
      const statuses = new Set(folded.filter((row) => row.by === by).map(({ status }) => status));
      lines.push(paint(DIM, `  ${[...statuses].join(' ')}  the framework's  → ${by}`));
    }
    if (!isAnalysed) lines.push(paint(YELLOW, '? what it throws is not known'));
    return [`${paint(BOLD, route)}  ${paint(DIM, handler)}`, ...lines].join('\n');
  });
  const colour = report.unresolved.length > 0 ? RED : report.unreached.length > 0 ? YELLOW : GREEN;
  return `${[...blocks, paint(colour, report.summary)].join('\n\n')}\n`;
}
