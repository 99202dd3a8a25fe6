import { code, plural } from '../common';
import { withPolling } from '../geometry';
import { decode, type Decoded, DecodeError, LEGACY } from '../host/decode';
import {
  linesOf,
  looksBinary,
  point,
  type Problem,
  problemAt,
  type Reading,
  readModel,
  SCENARIOS_ONLY,
} from '../language';
import { Budget, type Limits, type Model, type Source } from '../model';
import { modelFor, orRefusal } from '../questions';
import { usageFailure } from './exit';
import type { Input } from './input';
import { Sources } from './sources';
import type { Terminal } from './terminal';

const PROBLEMS_SHOWN = 20;
/** A letter in UTF-8, as Windows-1252 shows it: `Ã¼` for `ü`. */
const GARBLED_UTF8 = /[Â-ß][\u0080-¿Œ-™]|[à-ô][\u0080-¿Œ-™]{2}/;

/** What a model is read for. */
export interface Use {
  readonly isAboutChances?: boolean;
  readonly isAboutRequirements?: boolean;
}

/** Reads the files that it includes or uses too. `others` has their names. */
export function readModelFile(
  { name, bytes }: Input,
  top?: string,
): Pick<Reading, 'model' | 'problems'> & { readonly others: readonly string[] } {
  try {
    const root = { name, ...decode(bytes) };
    const sources = new Sources(root);
    const open = sources.open.bind(sources);
    const { model, problems } = readModel(root.text, { name, top, open });
    const notes = sources.all.flatMap((source) => legacyNotes(source, source !== root));
    return {
      model,
      problems: [...notes, ...problems],
      others: sources.all.slice(1).map((each) => each.name),
    };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { problems: [problemAt(linesOf(''), point(0), 'error', error.message)], others: [] };
  }
}

/** Any bytes pass for Windows-1252, so the reader is shown what became of one. */
function legacyNotes({ name, text, encoding }: Source & Decoded, isElsewhere: boolean): Problem[] {
  if (encoding !== LEGACY || looksBinary(text)) return [];
  const offset = text.search(/\P{ASCII}/u);
  const reading = `so it is read as Windows-1252, where this character is ${code(text[offset])}.`;
  const [severity, message] = GARBLED_UTF8.test(text)
    ? ([
        'warning',
        `The file is only partly UTF-8, ${reading} Names may be garbled: save it as UTF-8.`,
      ] as const)
    : (['note', `The file is not UTF-8, ${reading} If that is wrong, save it as UTF-8.`] as const);
  const elsewhere = isElsewhere ? { file: name, via: point(0) } : undefined;
  return [{ ...problemAt(linesOf(text), point(offset), severity, message), elsewhere }];
}

/** Reports the problems on standard error. There is no model when one is an error. Throws `Stopped`. */
export async function loadModel(
  input: Input,
  terminal: Terminal,
  { top, limits, ...use }: Use & { readonly top?: string; readonly limits: Limits },
): Promise<Model | undefined> {
  const { name } = input;
  const budget = new Budget(limits);
  const { model: written, problems } = withPolling(
    () => budget.poll(),
    () => readModelFile(input, top),
  );
  const model = written && orRefusal(() => modelFor(written, top));
  if (model instanceof Error) throw usageFailure(`--top: ${model.message}`);
  const relevant = problems.filter((problem) =>
    model ? !(asksOnlyChances(use, model) && isOfScenarios(problem, model)) : isError(problem),
  );
  const lines = relevant.slice(0, PROBLEMS_SHOWN).map((problem) => problemLine(name, problem));
  const rest = relevant.length - lines.length;
  if (rest > 0) lines.push(`${name}: note: \`aftermath check\` lists ${plural(rest, 'more problem')}.`);
  await terminal.warn(lines);
  return model;
}

/** Whether it is true only of scenarios, and so would mislead beside a probability. Probabilities report their own refusals. */
function isOfScenarios({ code, message }: Problem, { refusals }: Model): boolean {
  return code === SCENARIOS_ONLY || refusals.some((refusal) => message.startsWith(refusal.message));
}

export function problemLine(root: string, { elsewhere, line, column, severity, message }: Problem): string {
  return `${elsewhere?.file ?? root}:${line}:${column}: ${severity}: ${message}`;
}

export function isError({ severity }: Pick<Problem, 'severity'>): boolean {
  return severity === 'error';
}

function asksOnlyChances({ isAboutChances, isAboutRequirements }: Use, { requirements }: Model): boolean {
  return Boolean(
    isAboutRequirements ? requirements?.every(({ claim }) => claim.kind === 'chance') : isAboutChances,
  );
}
