// What events do to a repaired system, by the words of the manual. It shares no code with the product, and reduces nothing.
import type { Part, Plant } from './plant';

/** An independent way for a leaf to fail. */
interface Cause extends Part {
  leaf: string;
  isNoticed: boolean;
}

export interface State {
  causes: { phase: number; status: 'running' | 'hidden' | 'in repair' | 'spared'; isTossed: boolean }[];
  /** The leaves with a fixed time that have succeeded, and the dependents that are held down. */
  done: string[];
  held: string[];
  down: string[];
  counting: Record<string, number>;
  uses: Record<string, string | null>;
  stages: number[];
}

export type Spread = [State, number][];

const copy = (state: State): State => JSON.parse(JSON.stringify(state));

export class Rules {
  readonly causes: Cause[] = [];
  private readonly fdeps: Plant['fdeps'];
  private readonly leaves: string[];

  /** @param rank Of simultaneous events, that of the node with the lowest rank comes first. */
  constructor(
    readonly plant: Plant,
    private readonly rank: (name: string) => number,
  ) {
    this.fdeps = [...plant.fdeps];
    const kept = new Map<string, [noticed: number, other: number]>();
    for (const [name, { inputs, beta, beta_d = beta }] of Object.entries(plant.gates)) {
      if (beta === undefined) continue;
      this.addCauses(`${name} in common`, plant.parts[inputs[0]], beta_d!, beta);
      this.fdeps.push({ trigger: `${name} in common`, dependents: inputs });
      for (const input of inputs) kept.set(input, [1 - beta_d!, 1 - beta]);
    }
    for (const [name, part] of Object.entries(plant.parts))
      if (part.lambda) this.addCauses(name, part, ...(kept.get(name) ?? [1, 1]));
    this.leaves = [...new Set([...Object.keys(plant.parts), ...this.causes.map(({ leaf }) => leaf)])];
  }

  private addCauses(leaf: string, part: Part, ofNoticed: number, ofOthers: number) {
    const isInspected = this.plant.inspections.some(({ inputs }) => inputs.includes(leaf));
    const { lambda, test, repair, dc = repair && !test && !isInspected ? 1 : 0, test_coverage = 1 } = part;
    const add = (share: number, more: Partial<Cause>) =>
      share > 0 && this.causes.push({ ...part, leaf, isNoticed: false, lambda: lambda! * share, ...more });
    add(dc * ofNoticed, { isNoticed: true, test: undefined });
    add((1 - dc) * ofOthers * test_coverage, {});
    add((1 - dc) * ofOthers * (1 - test_coverage), { test: undefined });
  }

  first(): State {
    const spares = Object.entries(this.plant.gates).filter(([, { type }]) => type === 'wsp');
    const state: State = {
      causes: this.causes.map(() => ({ phase: 1, status: 'running', isTossed: false })),
      done: [],
      held: [],
      down: [],
      counting: {},
      uses: Object.fromEntries(spares.map(([name, { inputs }]) => [name, inputs[0]])),
      stages: this.plant.inspections.map(() => 0),
    };
    return this.afterFailure(state);
  }

  /** With their rates. */
  movesOf(state: State): Spread {
    const moves: Spread = [];
    const changed = (index: number, change: Partial<State['causes'][0]>) => {
      const next = copy(state);
      Object.assign(next.causes[index], change);
      return next;
    };
    const addAll = (spread: Spread, rate: number) =>
      spread.forEach(([next, chance]) => moves.push([next, rate * chance]));
    this.causes.forEach((cause, index) => {
      const { phase, status, isTossed } = state.causes[index];
      if (status === 'in repair')
        addAll(this.afterRepair(changed(index, { status: 'running', phase: 1 })), cause.repair!);
      if (status !== 'running') return;
      const rate = cause.lambda! * this.speedOf(state, cause);
      const { phases = 1, res = 0 } = cause;
      if (phase < phases) return void moves.push([changed(index, { phase: phase + 1 }), rate]);
      const prob = isTossed ? 1 : (cause.prob ?? 1);
      const tossed = { isTossed: cause.prob !== undefined };
      const failed = changed(index, {
        ...tossed,
        phase: phase + 1,
        status: cause.isNoticed ? 'in repair' : 'hidden',
      });
      moves.push([this.afterFailure(failed), rate * prob * (1 - res)]);
      moves.push([changed(index, { ...tossed, phase: 1 }), rate * prob * res]);
      moves.push([changed(index, { phase: 1, status: 'spared' }), rate * (1 - prob)]);
    });
    this.plant.inspections.forEach(({ stages, rate }, index) => {
      if (!stages) return;
      const next = copy(state);
      next.stages[index] = (state.stages[index] + 1) % stages;
      if (next.stages[index] === 0) this.inspect(state, next, index);
      addAll(this.afterRepair(next), rate!);
    });
    return moves.filter(([, rate]) => rate > 0);
  }

  /** Leaves with a fixed time succeed, one by one. */
  afterSteps(state: State, leaves: string[]): State {
    for (const leaf of leaves.toSorted((a, b) => this.rank(a) - this.rank(b)))
      state = this.afterFailure({ ...copy(state), done: [...state.done, leaf].sort() });
    return state;
  }

  /** The tests and the fixed inspections that fall on a time. */
  afterVisits(state: State, time: number): Spread {
    const next = copy(state);
    this.causes.forEach(({ test, first_test = test }, index) => {
      const isDue = test && time >= first_test! && (time - first_test!) % test === 0;
      if (isDue && state.causes[index].status === 'hidden') this.mend(next, index);
    });
    this.plant.inspections.forEach(({ every }, index) => {
      if (every && time > 0 && time % every === 0) this.inspect(state, next, index);
    });
    return this.afterRepair(next);
  }

  private mend(state: State, index: number) {
    const cause = state.causes[index];
    if (cause.status === 'spared') return;
    if (cause.status !== 'running' && this.causes[index].repair) cause.status = 'in repair';
    else Object.assign(cause, { status: 'running', phase: 1 });
  }

  private inspect(before: State, next: State, index: number) {
    const { inputs } = this.plant.inspections[index];
    const inspected = [...this.causes.keys()].filter((cause) => inputs.includes(this.causes[cause].leaf));
    const signals =
      inspected.some((cause) => before.causes[cause].phase > (this.causes[cause].interval ?? Infinity)) ||
      inputs.some((input) => input in this.plant.gates && before.down.includes(input));
    if (signals) for (const cause of inspected) this.mend(next, cause);
  }

  private speedOf(state: State, { leaf, dorm }: Cause) {
    const holds = (node: string): boolean => node === leaf || !!this.plant.gates[node]?.inputs.some(holds);
    const spare = Object.keys(state.uses)
      .flatMap((gate) => this.plant.gates[gate].inputs.slice(1))
      .find(holds);
    const speed = spare && !Object.values(state.uses).includes(spare) ? dorm! : 1;
    return this.plant.rdeps
      .filter(({ trigger, dependents }) => dependents.includes(leaf) && state.down.includes(trigger))
      .reduce((product, { factor }) => product * factor, speed);
  }

  /** Gates see the failure, and then each dependent in turn. */
  private afterFailure(state: State): State {
    const byRank = (a: string, b: string) => this.rank(a) - this.rank(b);
    for (;;) {
      [[state]] = this.followed(state, (gates) => gates.toSorted(byRank).slice(0, 1));
      const waiting = this.dependentsOfDown(state).filter((leaf) => !state.held.includes(leaf));
      if (waiting.length === 0) return state;
      state.held = [...state.held, waiting.sort(byRank)[0]].sort();
    }
  }

  /** A dependent stays held only for a trigger that would be down with fewer dependents held. */
  private afterRepair(state: State): Spread {
    let held: string[] = [];
    for (let count = -1; count < held.length;) {
      count = held.length;
      held = this.dependentsOfDown(this.followed({ ...state, held }, (gates) => gates)[0][0]);
    }
    return this.followed({ ...state, held }, (gates) => gates);
  }

  private dependentsOfDown({ down }: State) {
    return [
      ...new Set(this.fdeps.flatMap(({ trigger, dependents }) => (down.includes(trigger) ? dependents : []))),
    ].sort();
  }

  /** Every node anew. `mayGoFirst` picks among the spare gates that want another input, and each pick is as likely. */
  private followed(before: State, mayGoFirst: (gates: string[]) => string[]): Spread {
    const { gates } = this.plant;
    const isBroken = (leaf: string) =>
      this.causes.some(
        (cause, index) =>
          cause.leaf === leaf && ['hidden', 'in repair'].includes(before.causes[index].status),
      );
    const leavesDown = this.leaves.filter(
      (leaf) => isBroken(leaf) || before.done.includes(leaf) || before.held.includes(leaf),
    );
    const evaluated = (uses: State['uses']): State => {
      const state: State = { ...copy(before), uses, down: [...leavesDown] };
      const isDown = (name: string) => state.down.includes(name);
      const fell = (name: string) => isDown(name) && !before.down.includes(name);
      for (const [name, { type, inputs }] of Object.entries(gates)) {
        const [, number, form] = /^(\d+)(of|oo)/.exec(type) ?? [];
        const downs = inputs.filter(isDown).length;
        const counted = before.counting[name] ?? 0;
        let verdict = type === 'or' ? downs > 0 : type === 'not' ? downs === 0 : downs === inputs.length;
        if (form) verdict = form === 'of' ? downs >= Number(number) : inputs.length - downs < Number(number);
        if (type === 'wsp') verdict = uses[name] === null;
        if (type === 'pand') {
          const stop = inputs.findIndex((input, place) => !(place < counted ? isDown(input) : fell(input)));
          state.counting[name] = stop < 0 ? inputs.length : stop;
          verdict = stop < 0;
        }
        if (type === 'por') {
          const wasBeaten = inputs.slice(1).some((input) => isDown(input) && !fell(input));
          verdict = fell(inputs[0]) ? !wasBeaten : isDown(inputs[0]) && before.down.includes(name);
        }
        if (verdict) state.down.push(name);
      }
      return state;
    };
    // No spare gate lies below an input of another, so those inputs are known before any claim.
    const { down } = evaluated(before.uses);
    const allotted = (uses: State['uses'], chance: number): Spread => {
      const bestFor = (gate: string) =>
        gates[gate].inputs.find(
          (input) =>
            !down.includes(input) &&
            Object.entries(uses).every(([other, used]) => other === gate || used !== input),
        ) ?? null;
      const wanting = Object.keys(uses).filter((gate) => bestFor(gate) !== uses[gate]);
      if (wanting.length === 0) return [[evaluated(uses), chance]];
      const returning = wanting.find((gate) => bestFor(gate) === gates[gate].inputs[0]);
      const firsts = returning ? [returning] : mayGoFirst(wanting);
      return firsts.flatMap((gate) => allotted({ ...uses, [gate]: bestFor(gate) }, chance / firsts.length));
    };
    const left = Object.entries(before.uses).map(([gate, used]) => [
      gate,
      used && !down.includes(used) ? used : null,
    ]);
    return allotted(Object.fromEntries(left), 1);
  }
}
