import { Linear } from '../../geometry';
import { type Budget, hasType, type Leaf, type NodeId, postOrder, startsInTurn } from '../../model';
import type { Structure } from '../structure/structure';
import { isMonotone, runningInputs } from '../structure/wiring';

/** The `start` of what starts with the module. */
export const AT_START = -1;

/**
 * An event that happens once `start` and `needs` of its inputs have.
 * - `step` and `module` are units: a leaf's own success, or a smaller module's, some time after the start.
 * - `gate` and `forced` are successes that count a node. A `dependent` is its step or its being forced.
 * - `move` is a SAND starting an input, `start` is the first of several moves, and `root` is the module's gate.
 */
export interface Cell {
  readonly role: 'step' | 'module' | 'gate' | 'forced' | 'dependent' | 'move' | 'start' | 'root';
  readonly node: NodeId;
  inputs: readonly number[];
  /** Infinite for a blocked node. */
  needs: number;
  start: number;
}

/** A module with sharing as a graph of events. A cell comes after its inputs unless triggers make a cycle. */
export class Circuit {
  readonly cells: Cell[] = [];
  readonly units: number[] = [];
  /** For each cell, those that have it as an input, and those that it starts. */
  readonly users: number[][];
  readonly started: number[][];
  readonly root: number;
  readonly cyclic: boolean;
  /** No cell is timed, so every minimal cut set is a scenario. */
  readonly steady: boolean;
  /** All of it starts at once, so a scenario lasts as long as its slowest unit. */
  readonly flat: boolean;
  private readonly cellOf = new Map<NodeId, number>();

  /** A `fine` circuit also opens the modules below that it can. */
  constructor(
    readonly structure: Structure,
    readonly id: NodeId,
    fine: boolean,
    budget: Budget,
  ) {
    const { wiring, model } = structure;
    const opens = (node: NodeId): boolean => {
      if (node === id || !wiring.isModule(node)) return true;
      const { kind } = structure.part(node);
      return kind === 'leaf' || (fine && kind !== 'automata' && isMonotone(model.nodes[node]));
    };
    const nodes = postOrder([id], (node) => (opens(node) ? wiring.causes(node) : []));
    for (const node of nodes) this.addNode(node, opens(node));
    for (const cell of this.cells) {
      if (cell.role === 'forced') cell.inputs = this.cellsOf(wiring.triggers.get(cell.node)!);
      if (cell.role === 'gate' || cell.role === 'root')
        cell.inputs = this.cellsOf(runningInputs(model.nodes[cell.node]));
    }
    this.root = this.cellOf.get(id)!;
    this.cyclic = this.cells.some(({ inputs }, index) => inputs.some((input) => input >= index));
    this.addStarts(nodes, opens, budget);
    this.users = this.cells.map(() => []);
    this.started = this.cells.map(() => []);
    this.cells.forEach(({ inputs, start }, index) => {
      for (const input of inputs) this.users[input].push(index);
      if (start !== AT_START) this.started[start].push(index);
    });
    this.flat = this.cells.every(({ start }) => start === AT_START);
    this.steady = !this.cells.some((cell) => this.isTimed(cell));
  }

  isOrdered({ role, node, inputs }: Cell): boolean {
    return (
      (role === 'gate' || role === 'root') &&
      inputs.length > 1 &&
      hasType(this.structure.model.nodes[node], 'pand')
    );
  }

  /** Whether timing can keep a cell from happening: a PAND, or a dependent that may end before it is forced. */
  isTimed(cell: Cell): boolean {
    return cell.role === 'forced' ? this.leafOf(cell).maxTime !== null : this.isOrdered(cell);
  }

  leafOf(cell: Cell): Leaf {
    return this.structure.model.nodes[cell.node] as Leaf;
  }

  /** What a cell inside the circuit adds when it counts. Units and the root bring their own weights. */
  weight({ role, node }: Cell, name: string): Linear {
    if (role === 'gate') return this.structure.weight(node, name);
    return role === 'forced' ? this.structure.forcedWeight(node, name) : Linear.zero;
  }

  /** Whether a scenario's total of a weight is the sum over its units and the root. */
  isAdditive(name: string): boolean {
    return this.cells.every((cell) => this.weight(cell, name).isZero);
  }

  /** The cells that can happen, timing aside, when these units do. */
  holding(units: readonly number[]): Set<number> {
    const holding = new Set(units);
    const heard = new Int32Array(this.cells.length);
    for (const cell of holding) {
      for (const user of this.users[cell]) if (++heard[user] === this.cells[user].needs) holding.add(user);
    }
    return holding;
  }

  /** A minimal cut set within a cut set. */
  minimized(units: readonly number[]): readonly number[] {
    const necessary = this.necessary(this.holding(units));
    for (const unit of units) {
      if (necessary.has(unit)) continue;
      const fewer = units.filter((other) => other !== unit);
      if (this.holding(fewer).has(this.root)) units = fewer;
    }
    return units;
  }

  /** Cells that the root needs in every case, as no gate on the way to them has an input to spare. */
  necessary(holding: ReadonlySet<number>): Set<number> {
    const necessary = new Set([this.root]);
    for (const cell of necessary) {
      const inputs = this.cells[cell].inputs.filter((input) => holding.has(input));
      if (inputs.length === this.cells[cell].needs) for (const input of inputs) necessary.add(input);
    }
    return necessary;
  }

  private cellsOf(nodes: readonly NodeId[]): number[] {
    return nodes.map((node) => this.cellOf.get(node)!);
  }

  private add(
    role: Cell['role'],
    node: NodeId,
    inputs: readonly number[],
    needs: number,
    start = AT_START,
  ): number {
    if (role === 'step' || role === 'module') this.units.push(this.cells.length);
    return this.cells.push({ role, node, inputs, needs, start }) - 1;
  }

  private addNode(id: NodeId, open: boolean): void {
    const node = this.structure.model.nodes[id];
    const unlessBlocked = (needs: number): number => (node.blocked ? Infinity : needs);
    if (!open) this.add('module', id, [], 0);
    else if (node.kind === 'gate') {
      const needs = hasType(node, 'or', 'fdep')
        ? 1
        : hasType(node, 'vot')
          ? node.threshold!
          : node.inputs.length;
      this.add(id === this.id ? 'root' : 'gate', id, [], unlessBlocked(needs));
    } else if (!this.structure.wiring.triggers.has(id)) this.add('step', id, [], 0);
    else
      this.add(
        'dependent',
        id,
        [this.add('step', id, [], 0), this.add('forced', id, [], 1)],
        unlessBlocked(1),
      );
    this.cellOf.set(id, this.cells.length - 1);
  }

  /** A node is started by the first of the moves that start it or, in one go with it, an ancestor. */
  private addStarts(nodes: readonly NodeId[], opens: (node: NodeId) => boolean, budget: Budget): void {
    const { wiring, model } = this.structure;
    const movesOf = new Map<NodeId, Set<number>>(nodes.map((node) => [node, new Set()]));
    const triggers = nodes.flatMap((node) => (opens(node) && wiring.triggers.get(node)) || []);
    for (const node of [this.id, ...triggers, ...(this.id === wiring.root ? wiring.idle : [])]) {
      movesOf.get(node)!.add(AT_START);
    }
    const starts = new Map<string, number>();
    const inputsOf = (node: NodeId): readonly NodeId[] =>
      opens(node) ? runningInputs(model.nodes[node]) : [];
    for (const node of postOrder(nodes, inputsOf).reverse()) {
      const moves = movesOf.get(node)!.has(AT_START)
        ? [AT_START]
        : [...movesOf.get(node)!].sort((a, b) => a - b);
      budget.poll();
      const key = moves.join();
      if (!starts.has(key))
        starts.set(key, moves.length === 1 ? moves[0] : this.add('start', node, moves, 1));
      const cell = this.cells[this.cellOf.get(node)!];
      cell.start = starts.get(key)!;
      if (cell.role === 'dependent') for (const input of cell.inputs) this.cells[input].start = cell.start;
      let previous = cell.start;
      inputsOf(node).forEach((input, place) => {
        budget.poll();
        if (place === 0 || !startsInTurn(model.nodes[node]))
          for (const move of moves) movesOf.get(input)!.add(move);
        else
          movesOf.get(input)!.add((previous = this.add('move', node, [cell.inputs[place - 1]], 1, previous)));
      });
    }
  }
}
