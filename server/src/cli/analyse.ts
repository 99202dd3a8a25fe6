import { type Answer, type Question, QuestionError, RefusalError } from '../analysis';
import { stopSentence } from '../formats/text';
import { Constraint, Linear, type Rational } from '../geometry';
import { assumptionsOf, type Model } from '../model';
import { Exit, type ExitCode, Failure, usageFailure } from './exit';
import type { QuestionFlags } from './flags';
import type { Input } from './input';
import { Deadline } from './limits';
import { loadModel } from './model-file';
import type { Terminal } from './terminal';

export interface Analysis {
  readonly model: Model;
  /** Its limits are the whole of the deadline. */
  readonly question: Question;
  readonly deadline: Deadline;
}

const CONTRADICTION =
  "No values meet --where together with --set and the model's assumptions, whatever the attack.";

/** What all analyses share: reading the model, putting the question, and the ways in which either is refused. */
export async function analyse(
  input: Input,
  { set, where, deploy, deployAll, timeout }: QuestionFlags,
  terminal: Terminal,
  answer: (analysis: Analysis) => Promise<ExitCode>,
): Promise<ExitCode> {
  const model = await loadModel(input, terminal);
  if (!model) return Exit.badFile;
  const deployed = new Set((deploy ?? []).concat(deployAll ? model.defenses.map(({ name }) => name) : []));
  const deadline = new Deadline(timeout);
  const question = { set, where, deploy: [...deployed], limits: deadline.rest };
  try {
    const exitCode = await answer({ model, question, deadline });
    if (exitCode === Exit.done && contradicts(model, question))
      await terminal.warn([`${input.name}: warning: ${CONTRADICTION}`]);
    return exitCode;
  } catch (error) {
    if (error instanceof QuestionError) throw usageFailure(error.message);
    if (error instanceof RefusalError)
      throw new Failure(Exit.badFile, `${input.name}:${error.line}`, error.message);
    throw error;
  }
}

/** Then "no attack" is true of any tree, and most likely a slip that would keep a CI check green. */
function contradicts(model: Model, { set = new Map<string, Rational>(), where = [] }: Question): boolean {
  if (where.length === 0) return false;
  const fixed = [...set].map(([name, value]) => Constraint.of(Linear.variable(name), '=', Linear.of(value)));
  const asked = [...where, ...fixed];
  return assumptionsOf(model)
    .about(asked.flatMap(({ variables }) => variables))
    .and(asked)
    .isEmpty();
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
