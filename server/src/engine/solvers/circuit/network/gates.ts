import { type Gate, type GateType, successesNeeded } from '../../../../model';
import type { Entrant } from './contests';
import { all, any, atLeast, type Event, move, race } from './events';

/** What a gate sees: its own start, and how each input that it runs ends, never before that start. */
export interface Sight {
  readonly gate: Gate;
  readonly start: Event;
  readonly successes: readonly Event[];
  readonly failures: readonly Event[];
  /** Whether it wins or loses the input at a place when it asks for it, since another spare gate may claim it. */
  readonly claim: (place: number, asking: Event) => Entrant;
}

/** What a gate does. Nothing else may refer to its two endings. */
export interface Behaviour {
  readonly success: Event;
  readonly failure: Event;
  /** The move that asks for each input. An input that has none starts with the gate. */
  readonly asks?: readonly (Event | undefined)[];
}

/** The rules of docs/reference/semantics.md, as events. */
export const GATES: Record<GateType, (sight: Sight) => Behaviour> = {
  and: voting,
  or: voting,
  vot: voting,
  fdep: voting,
  sand: sequence,
  spare: sequence,
  sor: fallbacks,
  xor: exactlyOne,
  pand: inOrder,
  por: firstInputFirst,
  claim: claiming,
  not: () => {
    throw new Error('A negation is refused before any search for scenarios.');
  },
};

function voting({ gate, successes, failures }: Sight): Behaviour {
  const needs = successesNeeded(gate);
  return { success: atLeast(needs, successes), failure: atLeast(failures.length - needs + 1, failures) };
}

function sequence({ start, successes, failures }: Sight): Behaviour {
  const turns = turnsAfter(start, successes);
  return {
    success: all(successes),
    failure: any(eachInTurn(turns, failures)),
    asks: [undefined, ...turns.slice(1)],
  };
}

function fallbacks({ start, successes, failures }: Sight): Behaviour {
  const turns = turnsAfter(start, failures);
  return {
    success: any(eachInTurn(turns, successes)),
    failure: all(failures),
    asks: [undefined, ...turns.slice(1)],
  };
}

function exactlyOne({ successes, failures }: Sight): Behaviour {
  const othersFail = failures.length > 1 ? [atLeast(failures.length - 1, failures)] : [];
  return {
    success: all([any(successes), ...othersFail]),
    failure: any([atLeast(2, successes), all(failures)]),
  };
}

function inOrder({ successes, failures }: Sight): Behaviour {
  let inTurn = successes[0];
  const outOfTurn: Event[] = [];
  for (const next of successes.slice(1)) {
    const [earlierFirst, nextFirst] = race([inTurn, next]);
    outOfTurn.push(nextFirst);
    inTurn = all([earlierFirst, next]);
  }
  return { success: all([inTurn]), failure: any([...failures, ...outOfTurn]) };
}

function firstInputFirst({ successes: [first, ...others], failures }: Sight): Behaviour {
  const [inTime, overtaken] = race([first, any(others)]);
  return { success: all([inTime]), failure: any([failures[0], overtaken]) };
}

function claiming({ start, successes, failures, claim }: Sight): Behaviour {
  let turn = start;
  const claims = successes.map((success, place) => {
    const { wins, loses } = claim(place, turn);
    turn = any([all([wins, success]), loses]);
    return wins;
  });
  return {
    success: all([turn]),
    failure: any(eachInTurn(claims, failures)),
    asks: [undefined, ...claims.slice(1)],
  };
}

/** When each input has its turn: the first at the start, and each other once the one before has ended so. */
function turnsAfter(start: Event, endings: readonly Event[]): Event[] {
  const turns = [start];
  for (const ending of endings.slice(0, -1)) turns.push(move([turns[turns.length - 1], ending]));
  return turns;
}

function eachInTurn(turns: readonly Event[], endings: readonly Event[]): Event[] {
  return endings.map((ending, place) => all([turns[place], ending]));
}
