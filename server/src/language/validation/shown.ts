// An editor shows problems file by file, and checks each file as a model of its own.
import { groupedBy, plural } from '../../common';
import { lineLabel, shortName } from '../../model';
import { filesOf } from '../files/expansion';
import { documentOf, nameOfFile } from '../files/imports';
import type { File } from '../generated/ast';
import { rangeOf, type Range } from '../lines';
import { NO_NODES, NO_TOP, type Problem, problemAt } from '../problem';
import { lexedOf } from '../syntax/lexer';

export interface Shown extends Problem {
  /** What it stands for in other files. */
  readonly causes?: readonly { readonly file: string; readonly range: Range; readonly message: string }[];
}

const MOST_CAUSES = 20;

/**
 * The file's own problems, and those of other files at the `include` or `use` that leads there.
 * A warning that the other file has by itself is left to that file.
 */
export function shownIn(root: File, problemsOf: (file: File) => readonly Problem[]): Shown[] {
  const problems = problemsOf(root).filter(
    ({ code }) => code !== NO_NODES && (code !== NO_TOP || !documentOf(root).isImported),
  );
  const files = new Map(filesOf(root).map((file) => [nameOfFile(file), file]));
  const isNews = ({ elsewhere, severity, offset }: Problem): boolean =>
    severity === 'error' ||
    !problemsOf(files.get(elsewhere!.file)!).some(
      (own) => !own.elsewhere && own.severity === severity && own.offset === offset,
    );
  const foreign = problems.filter(
    (problem) => problem.elsewhere && problem.severity !== 'note' && isNews(problem),
  );
  const groups = groupedBy(foreign, ({ elsewhere, severity }) => `${elsewhere!.via.offset} ${severity}`);
  const summaries = groups.map((group): Shown => {
    const [{ elsewhere, severity, line, message }, { length }] = [group[0], group];
    const rest = length > 1 ? ` (And ${plural(length - 1, `more ${severity}`)}.)` : '';
    const summary = `${lineLabel(line, elsewhere!.file)}: ${message}${rest}`;
    const causes = group.slice(0, MOST_CAUSES).map((cause) => {
      const { file } = cause.elsewhere!;
      return { file, range: rangeOf(lexedOf(files.get(file)!).lines, cause), message: cause.message };
    });
    const { file } = elsewhere!;
    const fixes = group[0].fixes.map((fix) => ({
      ...fix,
      title: `${fix.title}, in ${shortName(file)}`,
      file,
    }));
    return { ...problemAt(lexedOf(root).lines, elsewhere!.via, severity, summary), fixes, causes };
  });
  const own = problems.filter(({ elsewhere }) => !elsewhere);
  return [...own, ...summaries].sort((a, b) => a.offset - b.offset);
}
