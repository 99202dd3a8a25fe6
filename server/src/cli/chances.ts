// What the commands about probabilities share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type ChanceAnswer,
  type ChanceQuestion,
  meansProbability,
  type Progress,
  type Time,
  withoutRepairModules,
} from '../analysis';
import type { Premises } from '../formats/premises';
import { chanceJson, chancePremises, incompleteSentences, restsOn } from '../formats/risk';
import type { Analysis } from './analyse';
import { Exit, type ExitCode, usageFailure } from './exit';
import { type JsonFlag, type ListFlags, parseAmount } from './flags';
import type { Input } from './input';
import type { Terminal } from './terminal';

export interface ChanceFlags {
  readonly time?: Time;
  readonly withoutRepair?: boolean;
}

export interface FormatFlags extends JsonFlag {
  readonly csv?: boolean;
}

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 250;

export function addChanceFlags(command: Command): Command {
  return command
    .option(
      '--time <t>',
      "for probabilities: by when, or inf for ever (default: the file's `mission`)",
      parseTime,
    )
    .option('--without-repair', 'for probabilities: ignore repair and inspection');
}

export function csvOption(description = 'print CSV'): Option {
  return new Option('--csv', description).conflicts('json');
}

/** @param switchOn What makes the command one about probabilities, which this run is not. */
export function refuseChanceFlags(
  { time, withoutRepair, csv }: ChanceFlags & FormatFlags,
  switchOn: string,
): void {
  const flag = time ? '--time' : withoutRepair ? '--without-repair' : csv && '--csv';
  if (flag) throw usageFailure(`${flag} goes with ${switchOn}.`);
}

/** For a list of scenarios, which is about probabilities only when it is sorted by them. */
export function listAnalysis(
  analysis: Analysis,
  flags: ChanceFlags & ListFlags,
  terminal: Terminal,
): Analysis {
  const { model } = analysis;
  if (!meansProbability(model, flags.sort)) {
    refuseChanceFlags({ ...flags, csv: false }, '--sort probability');
    return analysis;
  }
  const question = { ...analysis.question, ...chanceQuestion(analysis, flags, terminal) };
  return { ...analysis, question, model: withoutRepairModules(model, question) };
}

/** The analysis's question with the flags added. Work that takes long shows a line of progress. */
export function chanceQuestion(
  { question }: Analysis,
  flags: ChanceFlags,
  terminal: Terminal,
): ChanceQuestion {
  const { seconds = Infinity, interrupt } = question.limits ?? {};
  const start = Date.now();
  let [due, work] = [start + QUIET_MILLISECONDS, ''];
  const draw = (): void => {
    const now = Date.now();
    if (now < due) return;
    due = now + REDRAW_MILLISECONDS;
    terminal.showProgress(
      `Working: ${Math.round((now - start) / 1000)} s of at most ${Math.round(seconds)}${work}`,
    );
  };
  return {
    ...question,
    time: flags.time,
    withoutRepair: flags.withoutRepair,
    limits: { seconds, interrupt: () => (draw(), interrupt?.()) },
    onProgress: (progress: Progress) =>
      (work = `, ${progress.count.toLocaleString('en-US')} ${progress.work}`),
  };
}

/** An answer in each format. */
export interface Forms {
  readonly text: (premises: Premises) => Iterable<string>;
  readonly fields: () => object;
  readonly csv: () => string;
  /** A parameter that is neither set nor open. */
  readonly swept?: string;
}

/** Prints an answer. What JSON and CSV cannot be relied on to say goes to standard error. */
export async function reportChances(
  { model, question }: Analysis,
  answer: ChanceAnswer,
  forms: Forms,
  { json, csv }: FormatFlags,
  { name }: Input,
  terminal: Terminal,
): Promise<ExitCode> {
  const premises = chancePremises(model, question, answer, forms.swept);
  if (csv) {
    await terminal.write(forms.csv());
    await terminal.warn(restsOn(model, premises, answer.basis).map((note) => `${name}: note: ${note}`));
  } else
    await terminal.print(
      json ? chanceJson(model, forms.fields(), premises, answer.basis) : forms.text(premises),
    );
  if (json || csv) await terminal.warn(incompleteSentences(answer).map((why) => `${name}: warning: ${why}`));
  return answer.complete ? Exit.done : Exit.stopped;
}

function parseTime(text: string): Time {
  if (/^inf$/i.test(text)) return 'inf';
  try {
    return parseAmount(text);
  } catch {
    throw new InvalidArgumentError('Give a number of 0 or more, or inf.');
  }
}
