import { isParameter } from '../../engine';
import {
  Constraint,
  type Extended,
  Linear,
  ONE,
  type Point,
  type Polyhedron,
  sign,
  ZERO,
} from '../../geometry';
import type { FrontPlace } from '../answers';
import type { Source } from '../envelope/envelope';

/** A place in the plane of a front, with each axis turned so that lower is better for the attacker. */
export type ScorePair = readonly [Extended, Extended];

/** One convex region of a scenario, which covers a polygon of that plane. */
export interface Patch extends Source {
  /** Over `total_time` and the parameters, as are the scores. */
  readonly region: Polyhedron;
  readonly scores: readonly [Linear, Linear];
  /** The parameter values in question. */
  readonly domain: Polyhedron;
}

/** The region, with the part of the domain that bears on it or on the scores. */
export function withDomain({ region, scores, domain }: Patch): Polyhedron {
  return region.and(domain.about([...region.variables, ...scores.flatMap(({ terms }) => [...terms.keys()])]));
}

export function reaches(patch: Patch, place: ScorePair): boolean {
  const isFinite = place.every((score) => typeof score === 'object');
  return isFinite && !withDomain(patch).and(pinned(patch, place)).isEmpty();
}

/** The parameter values at which a patch reaches a place, or comes ever closer to it. */
export function wayTo(patch: Patch, place: ScorePair): Omit<FrontPlace, 'values'> {
  const reached = reaches(patch, place);
  const near = reached ? patch : { ...patch, region: patch.region.closure(), domain: patch.domain.closure() };
  const pins = pinned(patch, place);
  const point = withDomain(near).and(pins).point()!;
  const pinnedRegion = near.region.and(pins);
  const { variables } = pinnedRegion
    .eliminate([...pinnedRegion.variables].filter((name) => !isParameter(name)))
    .simplified(near.domain);
  const parameters = new Map<string, Extended>([...variables].map((name) => [name, point.get(name) ?? ZERO]));
  for (const [name, growth] of place.includes('-inf') ? directionTo(near, place) : []) {
    if (sign(growth) !== 0 && isParameter(name)) parameters.set(name, sign(growth) > 0 ? 'inf' : '-inf');
  }
  return { reached, parameters: new Map([...parameters].sort(([a], [b]) => (a < b ? -1 : 1))) };
}

/** Constraints that fix the patch's scores at those of the place, where these are finite. */
function pinned({ scores }: Patch, place: ScorePair): Constraint[] {
  return place.flatMap((score, axis) =>
    typeof score === 'string' ? [] : [Constraint.of(scores[axis], '=', Linear.of(score))],
  );
}

/** A direction in which the region is unbounded, and which lowers each infinite score and keeps a finite one. */
function directionTo(patch: Patch, place: ScorePair): Point {
  const changes = patch.scores.map(({ terms }, axis) =>
    place[axis] === '-inf'
      ? Constraint.of(Linear.of(ONE, terms), '<=')
      : Constraint.of(Linear.of(ZERO, terms), '='),
  );
  return withDomain(patch).directions().and(changes).point()!;
}
