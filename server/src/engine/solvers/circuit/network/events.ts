import type { NodeId } from '../../../../model';
import type { Outcome } from '../../../times/algebra';

/** The time that a child module, or a dependent leaf, takes from its start until it ends so. */
export interface Delay {
  readonly node: NodeId;
  readonly outcome: Outcome | 'either';
}

/** What an event adds to a scenario when it counts. A `step` or a `module` is a unit: it brings steps. */
interface Contribution {
  readonly node: NodeId;
  readonly as: 'step' | 'module' | 'gate' | 'forced';
}

/**
 * Something that happens at most once in a run: as soon as `needs` of its inputs have, unless a field below says
 * otherwise. When it counts, so do the inputs that made it happen. `Link` is how events refer to each other.
 */
export interface EventOf<Link> {
  readonly inputs: readonly Link[];
  readonly needs: number;
  /**
   * A `move` asks nodes to start, all in one go. A `start` is the first of several moves.
   * A `failure` never counts, and so nothing counts through it.
   */
  readonly role?: 'move' | 'start' | 'failure';
  /** It happens that long after its one input. */
  readonly delay?: Delay;
  /** It may also not happen, as a step may not succeed. */
  readonly optional?: boolean;
  /** It happens only when this optional event does not. */
  readonly unless?: Link;
  /** It has one input, and happens only if none of these has happened. Each of them has it as a rival too. */
  readonly rivals?: readonly Link[];
  readonly adds?: Contribution;
  /** It is the success of this input of a MUTEX, which fails instead where a rival comes first. */
  readonly admits?: NodeId;
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a type alias cannot refer to itself here
export interface Event extends EventOf<Event> {}

/** The start of the module, at time 0. */
export const ORIGIN: Event = having(atLeast(0, []), { role: 'move' });
export const IMPOSSIBLE: Event = atLeast(1, []);

/** Every event is made here, with every field, so that V8 gives them all one hidden class. */
export function atLeast(needs: number, inputs: readonly Event[]): Event {
  return {
    inputs,
    needs,
    role: undefined,
    delay: undefined,
    optional: undefined,
    unless: undefined,
    rivals: undefined,
    adds: undefined,
    admits: undefined,
  };
}

/** Sets fields of an event that has just been made. A copy would get another hidden class in V8, which is slow. */
export function having<Fields extends Partial<Event>>(event: Event, fields: Fields): Event & Fields {
  return Object.assign(event, fields);
}

export function any(inputs: readonly Event[]): Event {
  return atLeast(1, inputs);
}

export function all(inputs: readonly Event[]): Event {
  const later = inputs.filter((input) => input !== ORIGIN);
  return later.length === 0 ? any([ORIGIN]) : atLeast(later.length, later);
}

export function move(causes: readonly Event[]): Event {
  return having(all(causes), { role: 'move' });
}

/** For each entrant, the event that it is the first. At a tie, any of them may be. */
export function race(entrants: readonly Event[]): Event[] {
  const wins = entrants.map((entrant) => having(any([entrant]), { rivals: [] as Event[] }));
  for (const win of wins) win.rivals.push(...wins.filter((other) => other !== win));
  return wins;
}

/** An event that others can refer to before `define` says what it is. */
export function placeholder(): Event {
  return any([]);
}

/** Makes a placeholder happen when `event` does, which nothing else may refer to. */
export function define(target: Event, event: Event, more?: Partial<Event>): void {
  Object.assign(target, isPlain(event) ? event : any([event]), more);
}

export function isPlain({ role, delay, optional, unless, rivals, adds }: EventOf<unknown>): boolean {
  return !role && !delay && !optional && unless === undefined && !rivals && !adds;
}
