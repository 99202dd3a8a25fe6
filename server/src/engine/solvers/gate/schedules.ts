import { firstFound } from '../../../common';
import { compare, Linear, max, type Rational, sign, ZERO } from '../../../geometry';
import { type Gate, successesNeeded } from '../../../model';
import { type Outcome, running } from '../../times/algebra';
import { between, isInterval, numericEarliest, type TimeSet } from '../../times/span';
import type { Timing } from '../../times/timing';
import { failuresNeeded } from './failure';
import type { InputEndings } from './races';

/** What is known of a gate's inputs, by their places. */
interface Inputs {
  /** Where the gate is to count certain inputs, only they can succeed, and only with their steps. */
  readonly wanted: InputEndings;
  /** In any scenario. */
  readonly any: InputEndings;
  /** Whether it needs a turn to keep it from succeeding. */
  readonly isUnaided: (place: number) => boolean;
}

/** What one input does, timed from its gate's start. An input with no turn is left to fail whenever it does. */
export interface Turn {
  readonly place: number;
  readonly outcome: Outcome;
  readonly start: Rational;
  readonly duration: Rational;
}

interface InputEnding {
  readonly place: number;
  readonly outcome: Outcome;
  readonly times: TimeSet;
}

/** How the independent inputs of a gate make it end at a given time, if they can. Times hold no parameter. */
export class GateSchedules {
  constructor(
    private readonly gate: Gate,
    private readonly inputs: number,
    private readonly endings: Inputs,
    private readonly time: Rational,
    private readonly timing: Timing,
  ) {}

  success(): Turn[] | undefined {
    const successes = this.all('success');
    const possible = successes.filter(({ times }) => times.length > 0);
    switch (this.gate.type) {
      case 'sand':
      case 'spare':
        return this.inSequence(successes);
      case 'sor':
        return firstFound(possible, (winner) =>
          this.inSequence([...this.all('failure', winner.place), winner]),
        );
      case 'xor':
        return firstFound(possible, (winner) => {
          const options = successes.map(({ place }) =>
            place === winner.place ? winner : this.option(place, 'failure'),
          );
          return this.lastOf(options, this.inputs);
        });
      case 'por':
        return this.ahead(this.lastOf(successes.slice(0, 1), 1), () => true);
      case 'pand': {
        const before = this.inOrder(successes.slice(0, -1));
        const last = this.atTheEnd(successes[this.inputs - 1]);
        return before && last && [...before, last];
      }
      default:
        return this.firstTo(successesNeeded(this.gate));
    }
  }

  failure(): Turn[] | undefined {
    const failures = this.all('failure');
    switch (this.gate.type) {
      case 'sor':
        return this.inSequence(failures);
      case 'sand':
      case 'spare':
        return firstFound(failures, (loser) => this.inSequence([...this.all('success', loser.place), loser]));
      case 'xor':
        return this.lastOf(failures, this.inputs) ?? this.firstTo(2);
      case 'por':
        return this.ahead(this.lastOf(failures.slice(0, 1), 1) ?? this.overtaken());
      case 'pand':
        return firstFound(failures, ({ place }) => this.outOfTurn(place));
      default: {
        const holds = failures.map(
          (failure) =>
            this.from(failure, this.time) ?? this.from(this.option(failure.place, 'success'), ZERO),
        );
        const doomedFirst = failures.toSorted((a, b) => Number(!!holds[a.place]) - Number(!!holds[b.place]));
        const failed = this.lastOf(doomedFirst, failuresNeeded(this.gate, this.inputs));
        const turns =
          failed && holds.map((turn, place) => failed.find((each) => each.place === place) ?? turn);
        return turns?.every((turn) => turn !== undefined) ? turns : undefined;
      }
    }
  }

  private option(place: number, outcome: Outcome): InputEnding {
    return { place, outcome, times: this.endings.wanted(place, outcome) };
  }

  private all(outcome: Outcome, length = this.inputs): InputEnding[] {
    return Array.from({ length }, (_, place) => this.option(place, outcome));
  }

  /** The earliest such ending of the input that is not before `least`. */
  private from({ place, outcome, times }: InputEnding, least: Rational): Turn | undefined {
    const duration = numericEarliest(this.timing.intersection(times, between(Linear.of(least), null)));
    return duration && { place, outcome, start: ZERO, duration };
  }

  private atTheEnd(option: InputEnding): Turn | undefined {
    const turn = this.from(option, this.time);
    return turn && compare(turn.duration, this.time) === 0 ? turn : undefined;
  }

  /** Picks `count` of the endings: one exactly at the gate's time, and the others as early as they can be. */
  private lastOf(options: readonly InputEnding[], count: number): Turn[] | undefined {
    const last = firstFound(options, (option) => this.atTheEnd(option));
    if (!last) return undefined;
    const earlier = options
      .flatMap((option) => (option.place === last.place ? [] : (this.from(option, ZERO) ?? [])))
      .filter(({ duration }) => compare(duration, this.time) <= 0);
    return earlier.length >= count - 1 ? [...earlier.slice(0, count - 1), last] : undefined;
  }

  /** So many inputs succeed, the last at the gate's time, and no other before. Those that cannot wait are among them. */
  private firstTo(count: number): Turn[] | undefined {
    const canWait = ({ place }: InputEnding): boolean =>
      !this.endings.isUnaided(place) || !!this.waiting(place);
    const successes = this.all('success');
    const ranked = [...successes.filter((each) => !canWait(each)), ...successes.filter(canWait)];
    return this.ahead(this.lastOf(ranked, count));
  }

  /** The turns, and one for each other input that `isShown`, in which it does not succeed before the gate's time. */
  private ahead(turns: Turn[] | undefined, isShown = this.endings.isUnaided): Turn[] | undefined {
    if (!turns) return undefined;
    const taken = new Set(turns.map(({ place }) => place));
    const places = Array.from({ length: this.inputs }, (_, place) => place);
    const rest = places
      .filter((place) => !taken.has(place) && isShown(place))
      .map((place) => this.waiting(place));
    return rest.every((turn) => turn !== undefined) ? [...turns, ...rest] : undefined;
  }

  /** The input succeeds too late if it can, and otherwise fails. Either way it takes as long as it can. */
  private waiting(place: number): Turn | undefined {
    const latest = (outcome: Outcome, least: Rational): Turn | undefined => {
      const times = this.endings.any(place, outcome);
      const last = times.filter(isInterval).at(-1);
      return last && this.from({ place, outcome, times }, max(least, last.to?.constant ?? this.time));
    };
    return latest('success', this.time) ?? latest('failure', ZERO);
  }

  private inOrder(options: readonly InputEnding[]): Turn[] | undefined {
    const turns: Turn[] = [];
    for (const option of options) {
      const turn = this.from(option, turns.at(-1)?.duration ?? ZERO);
      if (!turn || compare(turn.duration, this.time) > 0) return undefined;
      turns.push(turn);
    }
    return turns;
  }

  private outOfTurn(next: number): Turn[] | undefined {
    const before = this.inOrder(this.all('success', next));
    const rest = Array.from({ length: this.inputs - next }, (_, offset) => {
      const [failure, success] = [
        this.option(next + offset, 'failure'),
        this.option(next + offset, 'success'),
      ];
      const spoiler = this.atTheEnd(failure) ?? (offset > 0 ? this.atTheEnd(success) : undefined);
      return {
        spoils: spoiler !== undefined,
        turn: spoiler ?? this.from(failure, this.time) ?? this.from(success, this.time),
      };
    });
    const turns = rest.flatMap(({ turn }) => turn ?? []);
    return before && turns.length === rest.length && rest.some(({ spoils }) => spoils)
      ? [...before, ...turns]
      : undefined;
  }

  /** Another input of a POR succeeds just at the time, while the first still runs. */
  private overtaken(): Turn[] | undefined {
    const [first, ...others] = this.all('success');
    const running = this.from(first, this.time) ?? this.from(this.option(0, 'failure'), this.time);
    const rival = this.lastOf(others, 1);
    return running && rival && [running, ...rival];
  }

  private inSequence(options: readonly InputEnding[]): Turn[] | undefined {
    const rests = running(options.map(({ times }) => times).reverse(), this.timing.sum);
    const turns: Turn[] = [];
    let start = ZERO;
    for (const [index, option] of options.entries()) {
      const left = this.time.sub(start);
      const leavingEnough = rests[options.length - 1 - index].filter(isInterval).flatMap(({ from, to }) => {
        const most = left.sub(from.constant);
        return sign(most) < 0
          ? []
          : between(Linear.of(to ? max(ZERO, left.sub(to.constant)) : ZERO), Linear.of(most));
      });
      const turn = this.from(
        { ...option, times: this.timing.intersection(option.times, leavingEnough) },
        ZERO,
      );
      if (!turn) return undefined;
      turns.push({ ...turn, start });
      start = start.add(turn.duration);
    }
    return turns;
  }
}
