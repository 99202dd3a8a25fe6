// What all analyses share: from flags to a question, and from its answer to the terminal.
import type { Fields } from '../formats/json/fields';
import { jsonLines } from '../formats/json/lines';
import type { Sheet } from '../formats/sheets';
import { textLines } from '../formats/text';
import { applyDefenses, type Model, Stopped } from '../model';
import type { Block } from '../presentation/blocks';
import { incompleteSentences } from '../presentation/doubts';
import { premiseSentences } from '../presentation/premises';
import {
  type Answer,
  type Asked,
  extraWorkFor,
  QuestionError,
  RefusalError,
  switchedOn,
  zeroRatesOf,
} from '../questions';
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
  readonly csv?: (answer: Result) => string;
  /** The table of the CSV, for a command that takes several files. */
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
    else if (csv) await terminal.write(forms.csv!(answer));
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
  { top, json, isAboutChances }: AnalysisFlags & Use,
  terminal: Terminal,
  deadline: Deadline,
): Promise<Model | undefined> {
  try {
    return await loadModel(input, terminal, { top, limits: deadline.reading, isAboutChances });
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    if (json) await terminal.print(jsonLines({ complete: false }));
    throw new Failure(Exit.stopped, input.name, 'The time limit passed while the model was being checked.');
  }
}

export function askedOf(model: Model, flags: AnalysisFlags): Asked {
  const { top, set, where, block, skipZeroRates, time, withoutRepair } = flags;
  const { limit, sort, all, semantics, budget, by, timeout } = flags;
  return {
    ...{ top, skipZeroRates, withoutRepair, limit, sort, all, semantics },
    set: set?.(model),
    where: where?.(model),
    time: time?.(model),
    open: flags.open,
    metric: flags.measure,
    attacker: flags.attacker,
    deploy: deployedBy(model, flags),
    block: block && [...new Set(block)],
    kind: flags.kind,
    maxFaults: flags.faults,
    maxPrice: budget?.(model),
    aim: by,
    extraWork: extraWorkFor(timeout),
  };
}

/** Undefined where the flags leave it to the file. A name goes before a flag for all. */
function deployedBy(model: Model, flags: AnalysisFlags): string[] | undefined {
  const { deploy = [], undeploy = [], deployAll, undeployAll } = flags;
  const both = deploy.find((name) => undeploy.includes(name));
  if (both !== undefined) throw new QuestionError(`"${both}" is given to both --deploy and --undeploy.`);
  if (deploy.length + undeploy.length === 0 && !deployAll && !undeployAll) return undefined;
  const others = model.defenses.map(({ name }) => name).filter((name) => !undeploy.includes(name));
  return switchedOn(model, {
    deploy: deployAll ? [...deploy, ...others] : deploy,
    undeploy: undeployAll ? [...undeploy, ...others] : undeploy,
  });
}

function idleFlags(model: Model, { skipZeroRates, budget }: AnalysisFlags): string[] {
  return [
    skipZeroRates &&
      [model, applyDefenses(model, model.defenses)].every((each) => zeroRatesOf(each).length === 0) &&
      '--skip-zero-rates plays no part, as no step has lambda=0 or prob=0.',
    budget && model.defenses.length === 0 && '--budget plays no part, as the model declares no defense.',
  ].filter((sentence) => typeof sentence === 'string');
}
