import { Linear, ONE, type Rational } from '../../geometry';
import { COST, COST_MEASURE, type Leaf, type Measure, TIME, type Weights } from '../../model';
import type { Attribute, Bound, Change, File, Node, Parameter } from '../generated/ast';
import { BUILT_IN_WEIGHTS, FAILS, TIME_ATTRIBUTES, UNSUMMED_ATTRIBUTES } from '../vocabulary';
import { infinityOf, numberOf, type Value, valueOf } from './evaluate';
import { typedRange } from './ranges';
import { Scales } from './scales';

export type Role = 'timing' | 'weight';

const NO_WEIGHTS: Weights = new Map();
const RATES = ['lambda', 'prob'];

export function keyOf({ key }: Attribute | Bound | Change): string {
  return key.toLowerCase();
}

/** Of a defense or a requirement. */
export function settingOf({ settings }: { settings: Attribute[] }, key: string): Attribute | undefined {
  return settings.find((each) => keyOf(each) === key);
}

/** Reads the attributes of the nodes of one file. A value that is wrong counts as 0. */
export class Attributes {
  /** From the attribute in lower case to the weight as it is declared. */
  readonly weightNames = new Map(BUILT_IN_WEIGHTS.map((name) => [name, name]));
  readonly usedWeights = new Set([COST]);
  /** The first use of each known attribute that scenarios do not read. */
  readonly unsummed = new Map<string, Attribute>();
  /** For each parameter that some value holds, the first value that gives it each role. */
  readonly uses = new Map<Parameter, Map<Role, Value>>();

  readonly scales: Scales;

  constructor(private readonly file: File) {
    this.scales = new Scales(file);
    for (const { name } of file.weights) {
      const key = name.toLowerCase();
      if (!this.weightNames.has(key) && !TIME_ATTRIBUTES.includes(key)) this.weightNames.set(key, name);
    }
  }

  /** Nothing for an attribute that scenarios do not read. */
  roleOf(attribute: Attribute): Role | undefined {
    const key = keyOf(attribute);
    return this.weightNames.has(key) ? 'weight' : TIME_ATTRIBUTES.includes(key) ? 'timing' : undefined;
  }

  measureOf(weight: string): Measure {
    if (weight === COST) return COST_MEASURE;
    const isLow = this.file.weights.some(({ name, low }) => low && name === weight);
    return { name: weight, direction: isLow ? 'low' : 'high', countsWhenForced: true };
  }

  /** The attribute of a node with this key, unless the file declares it as a weight. */
  find(node: Node, key: string): Attribute | undefined {
    return this.weightNames.has(key) ? undefined : node.attributes.find((each) => keyOf(each) === key);
  }

  /** Undefined where it is no plain number. */
  phasesOf(node: Node): Rational | undefined {
    const phases = this.find(node, 'phases');
    return phases ? numberOf(phases) : ONE;
  }

  of(node: Node): Pick<Leaf, 'weights' | 'minTime' | 'maxTime' | 'onlyForced' | 'zeroRate'> {
    let weights: Map<string, Linear> | undefined;
    let minTime = Linear.zero;
    let maxTime: Linear | null = null;
    const marks: { onlyForced?: true; zeroRate?: true } = {};
    const rates: Attribute[] = [];
    if (node.argument) this.record(node.argument);
    for (const attribute of node.attributes) {
      const [key, role] = [keyOf(attribute), this.roleOf(attribute)];
      if (!role && (key === FAILS || this.scales.reads(attribute))) continue;
      const isDeclared = this.record(attribute, role);
      if (!role) {
        if (UNSUMMED_ATTRIBUTES.includes(key) && !this.unsummed.has(key)) this.unsummed.set(key, attribute);
        if (RATES.includes(key)) rates.push(attribute);
        continue;
      }
      const value = valueOf(attribute);
      const amount = value instanceof Linear && isDeclared ? value : undefined;
      if (!amount && key !== 'maxtime' && infinityOf(attribute) === 1) marks.onlyForced = true;
      if (role === 'weight') {
        const weight = this.weightNames.get(key)!;
        this.usedWeights.add(weight);
        (weights ??= new Map()).set(weight, amount && !typedRange(attribute) ? amount : Linear.zero);
      }
      if (key === TIME || key === 'mintime') minTime = amount ?? Linear.zero;
      if (key === TIME || key === 'maxtime') maxTime = amount ?? null;
    }
    if (rates.length > 0 && rates.every((rate) => numberOf(rate)?.equals(0))) marks.zeroRate = true;
    return { weights: weights ?? NO_WEIGHTS, minTime, maxTime, ...marks };
  }

  /** Notes the parameters of a value, and says whether all are declared. */
  private record(value: Value, role?: Role): boolean {
    for (const { ref } of value.parameters) {
      if (!ref) continue;
      const roles = this.uses.get(ref) ?? new Map<Role, Value>();
      this.uses.set(ref, role && !roles.has(role) ? roles.set(role, value) : roles);
    }
    return value.parameters.every(({ ref }) => ref);
  }
}
