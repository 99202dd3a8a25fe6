import { type Command, InvalidArgumentError, Option } from 'commander';
import { code } from '../common';
import { compare, type Constraint, type Rational, sign, toNumber } from '../geometry';
import { parseConstraint, parseNumber, ValueError } from '../language';
import { COST, type Kind, KINDS, type Metric, METRICS, quantityOf, TIME, type WithUnits } from '../model';
import type { Aim, Time } from '../questions';
import { usageFailure } from './exit';

/** A value that may have a unit, and so is read once the model is known. Throws `Failure`. */
export type Typed<Value> = (model: WithUnits) => Value;

/** All that any analysis takes. Each command defines those that it does. */
export interface AnalysisFlags {
  readonly top?: string;
  readonly set?: Typed<Map<string, Rational>>;
  readonly open?: readonly string[];
  readonly where?: Typed<Constraint[]>;
  readonly attacker?: string;
  readonly deploy?: readonly string[];
  readonly deployAll?: boolean;
  readonly undeploy?: readonly string[];
  readonly undeployAll?: boolean;
  readonly block?: readonly string[];
  readonly skipZeroRates?: boolean;
  readonly kind?: Kind;
  readonly faults?: number;
  readonly timeout: number;
  readonly limit?: number;
  readonly sort?: string;
  readonly all?: boolean;
  readonly semantics?: 'default' | 'paper';
  readonly budget?: Typed<Rational>;
  readonly by?: Aim;
  readonly time?: Typed<Time>;
  readonly measure?: Metric;
  readonly withoutRepair?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
}

export const FILE_HELP = 'a .dft file, or - for standard input';
export const FILES_HELP = '.dft files, or - for standard input';

const REPEATABLE = ['set', 'open', 'where', 'deploy', 'undeploy', 'block'];

/** Left to itself, Commander keeps the last value of a flag, and so drops a part of the question. */
export function refuseRepeats(command: Command): Command {
  for (const option of command.options) {
    if (!option.required || REPEATABLE.includes(option.name())) continue;
    let times = 0;
    command.on(`option:${option.name()}`, () => {
      if (++times > 1) throw usageFailure(`${option.long} takes one value, but is given twice.`);
    });
  }
  return command;
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON');
}

export function csvOption(description = 'print CSV'): Option {
  return new Option('--csv', description).conflicts('json');
}

export function addChanceFlags(command: Command): Command {
  return command
    .option(
      '--time <t>',
      "for probabilities: by when, or inf for ever (default: the file's `mission`)",
      typed('--time', parseTime),
    )
    .addOption(
      new Option(
        '--measure <name>',
        "for probabilities: which figure (default: the file's `measure`)",
      ).choices(METRICS),
    )
    .option('--without-repair', 'for probabilities: ignore repair, tests and inspections');
}

/** @param switchOn What makes the command one about probabilities, which this run is not. */
export function refuseChanceFlags(
  { time, measure, withoutRepair, csv }: AnalysisFlags,
  switchOn: string,
): void {
  const flag = time ? '--time' : measure ? '--measure' : withoutRepair ? '--without-repair' : csv && '--csv';
  if (flag) throw usageFailure(`${flag} goes with ${switchOn}.`);
}

export function addQuestionFlags(command: Command, { skipsZeroRates = true, takesTop = true } = {}): Command {
  if (takesTop) command.option('--top <name>', 'take this node as the goal, in place of `toplevel`');
  command
    .option('--set <name=value>', 'fix a parameter; repeatable', typed('--set', addSetting))
    .option('--open <name>', "lift a parameter's default; repeatable", addName)
    .option(
      '--where <constraint>',
      "bound totals or parameters, as in 'total_cost <= 200'; repeatable",
      typed('--where', addBound),
    )
    .option('--attacker <name>', "apply the bounds of one of the file's attackers")
    .option('--deploy <name>', 'turn a defense on; repeatable', addName)
    .option('--deploy-all', 'turn every defense on')
    .option('--undeploy <name>', 'turn off a defense that is `deployed`; repeatable', addName)
    .addOption(new Option('--undeploy-all', 'turn those all off').conflicts('deployAll'))
    .option('--block <node>', 'switch a node off without a defense; repeatable', addName);
  if (skipsZeroRates)
    command.option(
      '--skip-zero-rates',
      'let steps with lambda=0 or prob=0 succeed only when an FDEP forces them',
    );
  return command.option('--timeout <seconds>', 'stop searching after this long', parseSeconds, 60);
}

function addName(name: string, names: readonly string[] = []): string[] {
  return [...names, name];
}

export function addKindFlags(command: Command, defaultKind: string): Command {
  return command
    .addOption(
      new Option(
        '--kind <kind>',
        `take attacks, accidents (by faults alone) or all (default: ${defaultKind})`,
      ).choices(KINDS),
    )
    .option('--faults <n>', 'take only scenarios with at most this many faults', parseCount);
}

/** @param switchOn What makes the command one about probabilities, which this run is. */
export function refuseKindFlags({ kind = 'all', faults }: AnalysisFlags, switchOn: string): void {
  const flag = kind !== 'all' ? '--kind' : faults !== undefined && '--faults';
  if (flag) throw usageFailure(`${flag} does not go with ${switchOn}: probabilities take every scenario.`);
}

export function addListFlags(command: Command, defaultLimit: string): Command {
  return addKindFlags(command, 'all, but attack in fronts, thresholds and plans')
    .option('--limit <n>', `list this many scenarios, or all for 0 (default: ${defaultLimit})`, parseLimit)
    .option(
      '--sort <measure>',
      'order by cost, time, a weight, a rating, potential or probability (default: cost)',
    )
    .option('--all', 'include redundant scenarios')
    .addOption(
      new Option('--semantics <name>', '`paper` leaves out late reports, as published').choices([
        'default',
        'paper',
      ]),
    );
}

export function addBuyingFlags(command: Command): Command {
  return command
    .option(
      '--budget <n>',
      'the most that the defenses may cost',
      typed('--budget', (text, model) => parseAmount(text, model, COST)),
    )
    .addOption(
      new Option(
        '--by <aim>',
        'make the best cost, time, weight, rating or potential of an attack worse, lower the probability or the risk, or meet the requirements (default: cost, but with a budget probability where the top can happen at no cost)',
      ),
    );
}

/** @param read Also gets what the flag's earlier uses gave. */
export function typed<Value>(
  flag: string,
  read: (text: string, model: WithUnits, earlier?: Value) => Value,
): (text: string, earlier?: Typed<Value>) => Typed<Value> {
  return (text, earlier) => (model) => {
    try {
      return read(text, model, earlier?.(model));
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw usageFailure(`${flag} ${code(text)} is invalid. ${error.message}`);
    }
  };
}

export function parseAmount(text: string, model: WithUnits, quantity: string): Rational {
  const amount = parsed(() => parseNumber(text, model, quantity));
  if (sign(amount) < 0) throw new InvalidArgumentError('Give a number of 0 or more.');
  return amount;
}

function parseTime(text: string, model: WithUnits): Time {
  if (/^inf$/i.test(text)) return 'inf';
  if (!/^[\s(+]*[\d.]/.test(text)) throw new InvalidArgumentError('Give a number of 0 or more, or inf.');
  return parseAmount(text, model, TIME);
}

function addSetting(
  text: string,
  model: WithUnits,
  settings = new Map<string, Rational>(),
): Map<string, Rational> {
  const equals = text.indexOf('=');
  const name = text.slice(0, Math.max(equals, 0)).trim();
  if (name === '') throw new InvalidArgumentError('Write it as NAME=VALUE.');
  const value = parsed(() => parseNumber(text.slice(equals + 1), model, quantityOf(model, name)));
  if (compare(settings.get(name) ?? value, value) !== 0) {
    throw new InvalidArgumentError(`${name} is already set to another value.`);
  }
  return settings.set(name, value);
}

function addBound(text: string, model: WithUnits, bounds: Constraint[] = []): Constraint[] {
  return [...bounds, parsed(() => parseConstraint(text, model))];
}

function parseSeconds(text: string): number {
  const hasUnit = /^[\d.]+ ?[a-z]+$/i.test(text);
  const seconds = hasUnit ? toNumber(parseAmount(text, { units: { [TIME]: 's' } }, TIME)) : Number(text);
  if (!(seconds > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return seconds;
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number of 0 or more.');
  return Number(text);
}

export function parseLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or 0 for every scenario.');
  return Number(text) || Infinity;
}

function parsed<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof ValueError ? new InvalidArgumentError(error.message) : error;
  }
}
