import { type Answer, extraWorkFor, QuestionError, RefusalError } from '../analysis';
import { jsonLines } from '../formats/json-lines';
import { type Asked, type Premises, premisesOf, zeroRatesOf } from '../formats/premises';
import { stopSentence } from '../formats/text';
import { type Model, Stopped } from '../model';
import { Exit, type ExitCode, Failure, usageFailure } from './exit';
import type { BuyingFlags, JsonFlag, QuestionFlags } from './flags';
import type { Input } from './input';
import { Deadline } from './limits';
import { loadModel, type Use } from './model-file';
import type { Terminal } from './terminal';

export interface Analysis {
  readonly model: Model;
  /** Its limits are the whole of the deadline. */
  readonly question: Asked;
  readonly deadline: Deadline;
}

/** What all analyses share: reading the model, putting the question, and the ways in which either is refused. */
export async function analyse(
  input: Input,
  {
    top,
    set,
    where,
    deploy,
    deployAll,
    skipZeroRates,
    timeout,
    json,
    isAboutChances,
  }: QuestionFlags & JsonFlag & Use,
  terminal: Terminal,
  answer: (analysis: Analysis) => Promise<ExitCode>,
): Promise<ExitCode> {
  const deadline = new Deadline(timeout);
  const model = await loadModel(input, terminal, { top, limits: deadline.reading, isAboutChances }).catch(
    async (error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      if (json) await terminal.print(jsonLines({ complete: false }));
      throw new Failure(Exit.stopped, input.name, 'The time limit passed while the model was being checked.');
    },
  );
  if (!model) return Exit.badFile;
  if (skipZeroRates && zeroRatesOf(model).length === 0)
    await terminal.warn([
      `${input.name}: note: --skip-zero-rates plays no part, as no step has lambda=0 or prob=0.`,
    ]);
  const deployed = new Set((deploy ?? []).concat(deployAll ? model.defenses.map(({ name }) => name) : []));
  const question = {
    top,
    set,
    where,
    deploy: [...deployed],
    skipZeroRates,
    limits: deadline.rest,
    extraWork: extraWorkFor(timeout),
  };
  try {
    return await answer({ model, question, deadline });
  } catch (error) {
    if (error instanceof QuestionError) throw usageFailure(error.message);
    if (error instanceof RefusalError)
      throw new Failure(Exit.badFile, `${input.name}:${error.line}`, error.message);
    throw error;
  }
}

export async function noteIdleBudget(
  { model }: Analysis,
  { budget }: BuyingFlags,
  { name }: Input,
  terminal: Terminal,
): Promise<void> {
  if (budget && model.defenses.length === 0)
    await terminal.warn([`${name}: note: --budget plays no part, as the model declares no defense.`]);
}

/** What an answer rests on, in the time that its search has left. */
export function premisesFor({ model, question, deadline }: Analysis, answer: Answer): Premises {
  return premisesOf(model, { ...question, limits: deadline.rest }, answer);
}

/** Prints an answer. The text says itself that it is incomplete, but JSON may go where nobody reads it. */
export async function report(
  { stopped }: Answer,
  lines: Iterable<string>,
  json: boolean,
  input: Input,
  terminal: Terminal,
): Promise<ExitCode> {
  await terminal.print(lines);
  if (stopped && json) await terminal.warn([`${input.name}: warning: ${stopSentence(stopped)}`]);
  return stopped ? Exit.stopped : Exit.done;
}
