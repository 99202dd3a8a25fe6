// What all analyses share: from flags to a question, and from its answer to the terminal.
import { csvOf, type Sheet } from '../formats/csv';
import type { Fields } from '../formats/json/fields';
import { jsonLines } from '../formats/json/lines';

import { textLines } from '../formats/text';
import { type Model, Stopped } from '../model';
import type { Block } from '../presentation/blocks';
import { incompleteSentences } from '../presentation/doubts';
import { premiseSentences } from '../presentation/premises';
import { type Answer, type Asked, QuestionError, RefusalError } from '../questions';
import { askedOf, idleFlags } from './asked';
import { Exit, type ExitCode, Failure, usageFailure } from './exit';
import type { AnalysisFlags } from './flags';
import type { Input } from './input';
import { Deadline } from './limits';
import { loadModel, type Use } from './model-file';
import { withProgress } from './progress';
import type { Terminal } from './terminal';

/** The ways to print one kind of answer. */
interface Forms<Result> {
  readonly text: (answer: Result) => Iterable<Block>;
  readonly json: (answer: Result) => Fields;
  /** The table of its CSV. */
  readonly sheet?: (answer: Result) => Sheet;
  /** Why it is incomplete, where a limit is not the only cause. */
  readonly doubts?: (answer: Result) => string[];
}

/** Takes the answer about one of several files, in place of standard output. */
export type Outlet = <Result extends Answer>(answer: Result, forms: Forms<Result>) => void;

export interface CommandContext {
  readonly model: Model;
  readonly asked: Asked;
  /** Prints an answer in the form that the flags choose, and gives its exit code. */
  readonly print: <Result extends Answer>(answer: Result, forms: Forms<Result>) => Promise<ExitCode>;
  /** Writes notes about the answer to standard error. */
  readonly remark: (sentences: readonly string[]) => Promise<void>;
}

export async function analyse(
  input: Input,
  flags: AnalysisFlags & Use,
  terminal: Terminal,
  run: (analysis: CommandContext) => Promise<ExitCode>,
  outlet?: Outlet,
): Promise<ExitCode> {
  const { json, csv } = flags;
  const deadline = new Deadline(flags.timeout);
  const model = await loadInTime(input, { ...flags, json: json && !outlet }, terminal, deadline);
  if (!model) return Exit.badFile;

  const say = (severity: string, sentences: readonly string[]): Promise<void> =>
    terminal.warn(sentences.map((sentence) => `${input.name}: ${severity}: ${sentence}`));
  const print: CommandContext['print'] = async (answer, forms) => {
    if (outlet) outlet(answer, forms);
    else if (csv) await terminal.write(csvOf(forms.sheet!(answer)));
    else await terminal.print(json ? jsonLines(forms.json(answer)) : textLines(forms.text(answer)));
    if (csv) await say('note', premiseSentences(answer.model, answer.premises));
    // Text says itself that it is incomplete, but data may go where nobody reads it.
    if (json || csv) await say('warning', (forms.doubts ?? incompleteSentences)(answer));
    return answer.complete ? Exit.done : Exit.stopped;
  };
  await say('note', idleFlags(model, flags));
  try {
    const asked = { ...askedOf(model, flags), ...withProgress(deadline.rest, terminal) };
    return await run({ model, asked, print, remark: (sentences) => say('note', sentences) });
  } catch (error) {
    if (error instanceof QuestionError) throw usageFailure(error.message);
    if (error instanceof RefusalError)
      throw new Failure(Exit.badFile, `${error.origin.file}:${error.origin.line}`, error.message);
    throw error;
  }
}

/** There is no model when the file has errors. */
export async function loadInTime(
  input: Input,
  { top, json, isAboutChances, isAboutRequirements }: AnalysisFlags & Use,
  terminal: Terminal,
  deadline: Deadline,
): Promise<Model | undefined> {
  try {
    return await loadModel(input, terminal, {
      top,
      limits: deadline.reading,
      isAboutChances,
      isAboutRequirements,
    });
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    if (json) await terminal.print(jsonLines({ complete: false }));
    throw new Failure(Exit.stopped, input.name, 'The time limit passed while the model was being checked.');
  }
}
