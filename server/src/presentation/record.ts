// What someone who signs a report must be able to look up: which files and which settings it is about.
import { series } from '../common';
import { Rational } from '../geometry';
import { COST, goalsOf, hasRepair, type Model, namesOf, TIME, TIME_UNITS, wordAmount } from '../model';
import { type Asked, metricFor, type Premises } from '../questions';
import { about, type Block, type Line, muted, plain, row, type Span, table } from './blocks';
import { wordBound } from './formulas';
import { wordSettings } from './numbers';
import { wordRatedBound } from './ratings';

const ISO_21434 =
  'The library iso21434 has the example scales of ISO/SAE 21434, Annexes G and H. Its values come from secondary sources, so check them against the standard.';

export interface Provenance {
  /** Of the model's own file. */
  readonly name: string;
  readonly date: string;
  /** Of the product. */
  readonly version: string;
  readonly files: readonly { readonly path: string; readonly isLibrary: boolean; readonly hash: string }[];
}

export function presentSources({ files }: Provenance): Block[] {
  const rows = files.map(({ path, isLibrary, hash }) =>
    row([{ names: [path], marks: [isLibrary ? '(library)' : ''] }, `\`${hash}\``]),
  );
  return [
    { ...table('Sources', ['file', 'SHA-256'], rows), isWhole: true },
    about(
      'Each hash is of the text that was analysed, as UTF-8 with its own line ends and no byte order mark. `sha256sum` gives the same for a file that is saved so.',
    ),
    ...(files.some(({ path, isLibrary }) => isLibrary && path === 'iso21434.dft') ? [plain(ISO_21434)] : []),
  ];
}

/** Each setting that the model has, whether or not the user changed it. No list is cut. */
export function presentSettings(model: Model, premises: Premises, asked: Asked): Block[] {
  const { top, deployed, blocked, set, defaults, attacker, where, kind, maxFaults, maxPrice } = premises;
  const names = (list: readonly string[]): Span | false => list.length > 0 && { names: list, whole: true };
  const listed = (items: readonly string[]): string | false => items.length > 0 && items.join('; ');
  const hasChances = premises.measured.probability;
  const settings: [string, Span | Line | false | undefined][] = [
    ['goal', names([...new Set([top, ...(asked.top === undefined ? namesOf(model, goalsOf(model)) : [])])])],
    ['deployed defenses', model.defenses.length > 0 && (names(deployed) || muted('none'))],
    ['blocked', names(blocked)],
    ['set values', listed(wordSettings(model, set))],
    ['default values', listed(wordSettings(model, defaults))],
    ['open parameters', names(premises.open)],
    ['attacker', names(attacker === undefined ? [] : [attacker])],
    ['bounds', listed(where.map((bound) => wordRatedBound(model, bound) ?? wordBound(model, bound)))],
    ['scenarios', kind && kind !== 'all' && `only ${kind}s`],
    ['most faults', maxFaults?.toString()],
    ['scenarios that use', names(asked.uses ?? [])],
    ['scenarios that avoid', names(asked.avoids ?? [])],
    ['steps of rate 0', premises.skipZeroRates && 'skipped'],
    ['semantics', premises.isPaper && 'that of the paper'],
    ['measure', hasChances && metricFor(model, asked)],
    ['mission time', hasChances && wordMission(model, premises, asked)],
    ['repair and tests', hasRepair(model) && (asked.withoutRepair ? 'ignored' : 'followed in probabilities')],
    ['budget for defenses', maxPrice && wordAmount(model, COST, maxPrice)],
    ['units', wordUnits(model)],
  ];
  const rows = settings.flatMap(([name, value]) => (value ? row([muted(name), value]) : []));
  return [table('Settings', [], rows)];
}

function wordMission(model: Model, { set, defaults }: Premises, { time }: Asked): Span {
  const mission = time ?? model.mission;
  if (!mission) return muted('not stated');
  if (mission === 'inf') return 'no end';
  if (mission instanceof Rational) return wordAmount(model, TIME, mission);
  const values = new Map([...set, ...defaults]);
  const value = mission.parameters.every((name) => values.has(name)) ? mission.at(values) : undefined;
  return value ? wordAmount(model, TIME, value) : mission.text;
}

function wordUnits({ units = {} }: Model): Span {
  const words = Object.entries(units).map(
    ([quantity, unit]) => `${quantity} in ${quantity === TIME ? `${TIME_UNITS.get(unit)!.name}s` : unit}`,
  );
  return words.length > 0 ? `${series(words, 'and')}, where a figure names no other` : muted('not stated');
}
