// The figures that the editor shows in the text: those of the top, and of each gate.
import {
  type Basis,
  boundsOf,
  census,
  type Figure,
  gateReaches,
  gateRisks,
  marginParameters,
  orRefusal,
  type Reach,
  RefusalError,
  risk,
  type Sil,
  type Synthesis,
} from '../analysis';
import type { Point } from '../geometry';
import {
  countdown,
  isMixed,
  type Limits,
  measuredBy,
  type Model,
  type NodeId,
  type StopReason,
} from '../model';
import type { Asked } from './asked';
import { askGrades, type Graded } from './assessment';
import { belowRefusal } from './below-refusal';
import { withDefaults } from './defaults';
import { Inquiry } from './inquiry';
import { defaultsIn } from './premises';
import { askVerification, type Verification } from './requirements';

/** Why figures are missing: a search is still `due`, or it has stopped. */
export type Lack = 'due' | StopReason;

interface Chances {
  /** Of the top and the gates, as far as they are known. */
  readonly figures: ReadonlyMap<NodeId, Figure>;
  readonly basis: Basis;
  /** Of the top. */
  readonly sil?: Sil;
  readonly lack?: Lack;
}

export interface Hints {
  readonly model: Model;
  /** Those that the figures rest on. */
  readonly defaults: Point;
  /** In a mixed model, this and `reaches` are of the attacks. */
  readonly top?: Synthesis;
  readonly accidents?: Synthesis;
  readonly topLack?: Lack;
  readonly reaches: ReadonlyMap<NodeId, Reach>;
  /** In a mixed model: whether faults alone can reach each gate of `reaches`. */
  readonly byAccident: ReadonlyMap<NodeId, boolean>;
  readonly gateLack?: Lack;
  /** The residual grade of each goal. */
  readonly grades: ReadonlyMap<NodeId, Graded | 'due'>;
  /** Absent where the model has no requirement. While it `isDue`, those that ran out of time will be tried again. */
  readonly verification?: Verification & { readonly isDue?: boolean };
  /** Set where only the margins of requirements are still to come. They are slow, so nothing should wait for them. */
  readonly lacksOnlyMargins?: boolean;
  /** An error says why a model that has probabilities gets none. */
  readonly chances?: Chances | Error;
  /** Where the top's probability is refused: those of the gates that the refusal cannot affect. */
  readonly sparedChances?: Chances;
}

/** Probabilities that take longer wait until the scenarios have had their turn. */
const FIRST_CHANCE_SECONDS = 0.25;
/** The top and the gates take turns with growing limits, so that what is easy never waits for what is hard. */
const FIRST_ROUND_SECONDS = 1;
const GROWTH = 8;

/**
 * Gives the hints once, or again and again while some take long. All turns share the one time limit.
 * Where the top is refused, it gives those of the other gates, and then throws `RefusalError`.
 */
export function* askHints(source: Model, given: Asked, withGates: boolean): Generator<Hints> {
  const asked = withDefaults(source, given);
  const inquiry = new Inquiry(source, asked);
  const { model } = inquiry;
  const left = countdown(asked.limits);
  const atMost = (seconds: number, share: number): Limits => ({
    ...left(),
    seconds: Math.min(seconds, left().seconds * share),
  });
  const first = atMost(FIRST_CHANCE_SECONDS, 1 / 2);
  const chances = measuredBy(model).probability ? chancesOf(source, { ...asked, limits: first }) : undefined;
  const areChancesDue = !(chances instanceof Error) && chances?.lack === 'time';
  const grades = askGrades(source, { ...asked, limits: atMost(FIRST_ROUND_SECONDS, 1 / 4) });
  const areGradesDue = [...grades.values()].includes('time');
  const verify = (limits: Limits, withMargins: boolean): Verification | undefined =>
    source.requirements?.length ? askVerification(source, { ...asked, limits }, { withMargins }) : undefined;
  const verdicts = verify(atMost(FIRST_ROUND_SECONDS, 1 / 4), false);
  const areVerdictsDue = verdicts?.stopped === 'time';
  let hints: Hints = {
    model,
    verification: verdicts && { ...verdicts, isDue: true },
    defaults: defaultsIn(model, asked, chances !== undefined),
    reaches: new Map(),
    byAccident: new Map(),
    grades: new Map([...grades].map(([goal, graded]) => [goal, graded === 'time' ? 'due' : graded])),
    chances: areChancesDue ? { ...chances, lack: 'due' } : chances,
  };
  const [refusal] = model.refusals;
  if (refusal && (withGates || grades.size > 0 || verdicts))
    yield (hints = { ...hints, topLack: 'due', ...sparedReaches(source, inquiry.rest) });
  const ofScenarios = refusal
    ? []
    : scenarioHints(
        model,
        { ...asked, limits: left(areChancesDue || areGradesDue || areVerdictsDue ? 1 / 2 : 1) },
        withGates,
      );
  for (const found of ofScenarios) yield (hints = { ...hints, ...found });
  if (areVerdictsDue)
    yield (hints = {
      ...hints,
      verification: verify(left(areChancesDue || areGradesDue ? 1 / 2 : 1), false),
    });
  if (areGradesDue)
    yield (hints = {
      ...hints,
      grades: askGrades(source, { ...asked, limits: left(areChancesDue ? 1 / 2 : 1) }),
    });
  if (areChancesDue) yield (hints = { ...hints, chances: chancesOf(source, inquiry.rest) });
  if (chances instanceof RefusalError && withGates && boundsOf(model, asked).length === 0)
    yield (hints = { ...hints, sparedChances: sparedChances(source, inquiry.rest) });
  if (hints.verification && !hints.verification.stopped && marginParameters(model).length > 0) {
    if (!refusal) yield { ...hints, lacksOnlyMargins: true };
    const verification = verify(left(), true);
    if (!verification!.stopped) yield { ...hints, verification };
  }
  if (refusal) throw new RefusalError(refusal.message, refusal.origin);
}

function sparedReaches(source: Model, asked: Asked): Pick<Hints, 'reaches' | 'byAccident'> {
  const byAccident = new Map<NodeId, boolean>();
  const reaches = belowRefusal(source, asked, (goal, question) => {
    const found = new Map<NodeId, Reach>();
    orRefusal(() => addReaches(new Inquiry(goal, question).model, question, found, byAccident));
    return found;
  });
  return { reaches, byAccident };
}

/** Adds the figures of the gates to the two maps, and says whether a limit stopped that. */
function addReaches(
  model: Model,
  asked: Asked,
  reaches: Map<NodeId, Reach>,
  byAccident: Map<NodeId, boolean>,
): StopReason | undefined {
  const [{ gates, stopped }, accidents] = ofEachKind(model, asked, gateReaches);
  for (const [id, reach] of accidents?.gates ?? []) byAccident.set(id, reach !== 'unreachable');
  for (const [id, reach] of gates) if (!accidents || byAccident.has(id)) reaches.set(id, reach);
  return stopped ?? accidents?.stopped;
}

function sparedChances(source: Model, asked: Asked): Chances | undefined {
  let basis: Basis | undefined;
  const figures = belowRefusal(source, asked, (goal, question) => {
    const found = chancesOf(goal, question);
    if (found instanceof Error) return [];
    basis ??= found.basis;
    return found.figures;
  });
  return basis && { figures, basis };
}

function chancesOf(model: Model, asked: Asked): Chances | Error {
  return orRefusal(() => {
    // A bound is on the attempt at the top, and says nothing of a gate.
    const found = boundsOf(model, asked).length > 0 ? risk(model, asked) : gateRisks(model, asked);
    const figures = 'gates' in found ? [...found.gates] : [[model.top, found.figure] as const];
    const known = figures.filter(([, figure]) => figure.complete || !figure.stopped);
    return { figures: new Map(known), basis: found.basis, sil: found.sil, lack: found.stopped };
  });
}

function* scenarioHints(model: Model, asked: Asked, withGates: boolean): Generator<Partial<Hints>> {
  const left = countdown(asked.limits);
  const [reaches, byAccident] = [new Map<NodeId, Reach>(), new Map<NodeId, boolean>()];
  let found: Partial<Hints> = {
    reaches,
    byAccident,
    topLack: 'due',
    gateLack: withGates ? 'due' : undefined,
  };
  const isDue = (lack?: Lack): boolean => lack === 'due';
  for (let seconds = FIRST_ROUND_SECONDS; isDue(found.topLack) || isDue(found.gateLack); seconds *= GROWTH) {
    const turn = (othersLack?: Lack): [Asked, (stopped?: StopReason) => Lack | undefined] => {
      const share = left(isDue(othersLack) ? 1 / 2 : 1);
      // A search starts anew in each turn, so another is of use only if it can be longer than this one.
      const isLast = share.seconds <= 2 * seconds;
      const limits = isLast ? share : { ...share, seconds };
      return [{ ...asked, limits }, (stopped) => (stopped === 'time' && !isLast ? 'due' : stopped)];
    };
    if (isDue(found.topLack)) {
      const [question, lackOf] = turn(found.gateLack);
      const [top, accidents] = ofEachKind(model, { ...question, all: false }, census);
      found = { ...found, top, accidents, topLack: lackOf(top.stopped ?? accidents?.stopped) };
      // The first hints come together, or the gates' would blink at each edit.
      if (!withGates || seconds > FIRST_ROUND_SECONDS) yield found;
    }
    if (isDue(found.gateLack)) {
      const [question, lackOf] = turn(found.topLack);
      yield (found = { ...found, gateLack: lackOf(addReaches(model, question, reaches, byAccident)) });
    }
  }
}

/** For the attacks and the accidents of a mixed model, and otherwise once for all scenarios. */
function ofEachKind<Result>(
  model: Model,
  asked: Asked,
  search: (model: Model, asked: Asked) => Result,
): [Result, Result?] {
  if (!isMixed(model)) return [search(model, { ...asked, kind: 'all' })];
  const left = countdown(asked.limits);
  const accidents = search(model, { ...asked, kind: 'accident', limits: left(1 / 2) });
  return [search(model, { ...asked, kind: 'attack', limits: left() }), accidents];
}
