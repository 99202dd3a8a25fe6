import { grouped, plural } from '../../../server/src/common';
import { type Entry, NO_CONDITIONS, type Outline, type ViewQuestion } from '../../../server/src/lsp/protocol';
import { symbolOf } from '../../../server/src/model/amounts';
import { wantsLow } from '../../../server/src/model/measures';
import { unitOf } from '../../../server/src/model/units';
import { figureNoun } from '../../../server/src/presentation/words';
import { withText } from './choices';
import type { Session } from './session';

/** More defenses or nodes than this are counted, and not named. */
const MOST_NAMES = 4;

export const KIND_WORDS: Record<ViewQuestion['kind'], string> = {
  default: 'as suits each part',
  attack: 'attacks only',
  accident: 'accidents only',
  all: 'attacks and accidents',
};

export function hasZeroRates({ parts }: Session): boolean {
  return parts.outline?.tree.nodes.some(({ zeroRate }) => zeroRate) ?? false;
}

/** Those that are switched on, and that the model still has. */
export function deployedIn({ parts, choices }: Session): string[] {
  const { deploy, undeploy } = choices.question;
  return (parts.outline?.defenses ?? [])
    .filter(({ name, isInPlace }) => deploy.includes(name) || (isInPlace && !undeploy.includes(name)))
    .map(({ name }) => name);
}

/** The choices under which just these defenses are on. */
export function deploying(
  { parts }: Session,
  names: readonly string[],
): Pick<ViewQuestion, 'deploy' | 'undeploy'> {
  const inPlace = (parts.outline?.defenses ?? [])
    .filter(({ isInPlace }) => isInPlace)
    .map(({ name }) => name);
  return {
    deploy: names.filter((name) => !inPlace.includes(name)),
    undeploy: inPlace.filter((name) => !names.includes(name)),
  };
}

/** The nodes that are switched off without a defense, and that the model still has. */
function blockedIn({ parts, choices }: Session): string[] {
  return choices.question.block.filter((name) =>
    parts.outline?.tree.nodes.some((node) => node.name === name),
  );
}

export function valueText({ name, text }: Entry): string {
  return `${name} = ${grouped(text)}`;
}

/** One of the choices under "What if", in words, and the change that takes it back. */
export interface Condition {
  readonly text: string;
  readonly undo: Partial<ViewQuestion>;
}

/** The values, budgets and defenses that shape the answer. Those that the model lacks play no part. */
export function conditionsOf(session: Session): Condition[] {
  const { question } = session.choices;
  const { outline } = session.parts;
  if (!outline) return [];
  const { attacker, values, budgets, where, kind, faults, time, metric } = question;
  const typed = (text: string): boolean => text.trim() !== '';
  const single = (field: keyof typeof NO_CONDITIONS, isSet: unknown, text: string): Condition[] =>
    isSet ? [{ text, undo: { [field]: NO_CONDITIONS[field] } }] : [];
  const named = (field: 'deploy' | 'undeploy' | 'block', names: string[], verb: string): Condition[] =>
    names.length > MOST_NAMES
      ? single(field, true, `${plural(names.length, field === 'block' ? 'node' : 'defense')} ${verb}`)
      : names.map((name) => ({
          text: `${name} ${verb}`,
          undo: { [field]: question[field].filter((other) => other !== name) },
        }));
  const { deploy, undeploy } = deploying(session, deployedIn(session));
  return [
    ...single(
      'attacker',
      attacker !== null && outline.attackers?.includes(attacker),
      `the attacker ${attacker}`,
    ),
    ...values
      .filter(({ name, text }) => typed(text) && outline.parameters.some((each) => each.name === name))
      .map((entry) => ({ text: valueText(entry), undo: { values: withText(values, entry.name, '') } })),
    ...budgets.flatMap(({ name, text }) => {
      const measure = outline.measures.find((each) => each.name === name);
      if (!measure || !typed(text)) return [];
      const undo = { budgets: withText(budgets, name, '') };
      return { text: `${name} ${wantsLow(measure) ? '<=' : '>='} ${grouped(text)}`, undo };
    }),
    ...single('where', where.split(';').some(typed), where.trim()),
    ...single('kind', outline.isMixed && kind !== 'default', KIND_WORDS[kind]),
    ...single('faults', outline.isMixed && typed(faults), `faults <= ${faults}`),
    ...named('deploy', deploy, 'deployed'),
    ...named('undeploy', undeploy, 'switched off'),
    ...named('block', blockedIn(session), 'blocked'),
    ...single('time', outline.mission && typed(time), `a mission time of ${grouped(time)}`),
    ...single('metric', outline.metric && metric && metric !== outline.metric, `the measure ${metric}`),
    ...single('skipZeroRates', question.skipZeroRates && hasZeroRates(session), 'steps of rate 0 skipped'),
    ...single('withoutRepair', question.withoutRepair && outline.hasRepair, 'repair ignored'),
  ];
}

/** What the figures of the view are called. */
export function nounIn({ choices: { question } }: Session, { metric, hasRepair }: Outline): string {
  return figureNoun(
    (metric && (question.metric ?? metric)) ?? 'unreliability',
    hasRepair && !question.withoutRepair,
  );
}

/** For an empty field, with the unit that a bare number in it would have. */
export function anyHint({ measured }: Outline, measure: string): string {
  const unit = unitOf(measured, measure);
  return unit === undefined ? 'any' : `any (${symbolOf(unit)})`;
}
