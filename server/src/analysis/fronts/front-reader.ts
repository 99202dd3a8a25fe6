import {
  atomsOf,
  compareExtended,
  type Extended,
  max,
  ONE,
  printNumber,
  type Rational,
  sign,
  ZERO,
} from '../../geometry';
import { type Measure, turned } from '../../model';
import type { Front, FrontEnd, FrontPlace, FrontPoint, FrontStretch } from '../answers';
import type { Segment } from '../envelope/envelope';
import { type Line, valueAt } from '../envelope/lines';
import { type Patch, type ScorePair, wayTo } from './patch';

/** How far down the envelope has come: to a score, which it is `on`, or `just above`, or is still `falling` to. */
interface Level {
  readonly score: Extended;
  readonly contact: (typeof CONTACTS)[number];
}

/** From the best for the attacker. */
const CONTACTS = ['on', 'just above', 'falling'] as const;

/**
 * Walks a front's envelope, which never rises, from left to right. Wherever it starts lower than it has been there is
 * a point, and wherever it slopes there is a stretch. What is level is beaten by its left end.
 */
export class FrontReader {
  private readonly points = new Map<string, FrontPoint>();
  private readonly stretches: FrontStretch[] = [];

  /** @param across The one of the axes whose score is the envelope's variable. */
  constructor(
    private readonly axes: readonly [Measure, Measure],
    private readonly across: Measure,
  ) {}

  /** What has been read so far, by rising first axis. */
  get front(): Pick<Front, 'points' | 'stretches'> {
    const byPlace = (a: FrontPlace, b: FrontPlace): number => compareExtended(a.values[0], b.values[0]);
    const stretches = this.stretches.map((stretch) => {
      const { from, to, endless } = stretch;
      return endless || byPlace(from, to) < 0 ? stretch : { ...stretch, from: to, to: from };
    });
    return {
      points: [...this.points.values()].sort(byPlace),
      stretches: stretches.sort((a, b) => byPlace(a.from, b.from) || byPlace(a.to, b.to)),
    };
  }

  read(segments: readonly Segment<Patch>[]): void {
    // A slope that has no end on either side is cut in two, so that a front always has a point.
    const atoms = segments.flatMap((segment) =>
      atomsOf(segment, segment.from === '-inf' && segment.to === 'inf' ? [ZERO] : []),
    );
    const slopes: [Patch, Line, Extended, Extended][] = [];
    let last: Level = { score: 'inf', contact: 'falling' };
    for (const { best, from, to, includesFrom } of atoms) {
      if (!best) continue;
      const { line, source } = best;
      const isSlope = !includesFrom && sign(line.slope) < 0;
      const contact = isSlope ? 'falling' : line.strict ? 'just above' : 'on';
      const score = scoreAt(line, from);
      if (isBelow({ score, contact }, last)) this.addPoint(source, [from, score]);
      if (isSlope) slopes.push([source, line, from, to]);
      last = { score: scoreAt(line, to), contact };
    }
    for (const slope of slopes) this.addStretch(...slope);
  }

  private addPoint(patch: Patch, scores: ScorePair): void {
    const { steps, totals } = patch;
    if (!this.points.has(keyOf(scores)))
      this.points.set(keyOf(scores), { ...this.placeOf(patch, scores), steps, totals });
  }

  private addStretch(patch: Patch, line: Line, left: Extended, right: Extended): void {
    const endAt = (across: Rational, isLast = true): FrontEnd => {
      const scores = [across, valueAt(line, across)] as const;
      return { ...this.placeOf(patch, scores), beaten: isLast && !this.points.has(keyOf(scores)) };
    };
    const [from, other] = (left === '-inf' ? [right, left] : [left, right]) as [Rational, Extended];
    const endless = typeof other === 'string';
    const step = max(from.abs(), ONE);
    const to = endless ? endAt(other === 'inf' ? from.add(step) : from.sub(step), false) : endAt(other);
    this.stretches.push({
      from: endAt(from),
      to,
      endless,
      reached: !line.strict,
      steps: patch.steps,
      totals: patch.totals,
    });
  }

  private placeOf(patch: Patch, scores: ScorePair): FrontPlace {
    const [first, second] = this.axes.map((axis) => turned(axis, scores[axis === this.across ? 0 : 1]));
    return { values: [first, second], ...wayTo(patch, scores) };
  }
}

/** For a line that does not rise. */
function scoreAt(line: Line, across: Extended): Extended {
  if (typeof across === 'object') return valueAt(line, across);
  return sign(line.slope) === 0 ? line.intercept : across === 'inf' ? '-inf' : 'inf';
}

function isBelow(a: Level, b: Level): boolean {
  return (compareExtended(a.score, b.score) || CONTACTS.indexOf(a.contact) - CONTACTS.indexOf(b.contact)) < 0;
}

function keyOf(scores: ScorePair): string {
  return scores.map((score) => printNumber(score, 'exact')).join();
}
