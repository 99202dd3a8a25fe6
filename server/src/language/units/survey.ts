// The units of a model, and the values that do not fit them.
import type { AstNode } from 'langium';
import { remembered } from '../../common';
import { DIMENSIONS, PLAIN, SHARE, TIME, unitOf, type Units, type WrittenModel } from '../../model';
import { type Attribute, type File, isAttribute, isNode, type Node, type Parameter } from '../generated/ast';
import { type Attributes, keyOf } from '../lowering/attributes';
import { changesIn } from '../lowering/defenses';
import { termsOf, type Value } from '../lowering/evaluate';
import { code } from '../names';
import { TextError } from '../problem';
import { type Token, tokensOf } from '../syntax/token';
import { constructOf } from '../vocabulary';
import { declaresTime, hasUnit, isZero, powerOfUnit, timeUnitAt } from './amounts';
import { Dimension, powerOfQuantity, quantityOfPower, type Reader } from './dimensions';

/** A value, what it has to be, and what takes it. */
interface Slot {
  readonly value: Value;
  readonly quantity: string;
  readonly subject: string;
}

export interface WrongKind extends Slot {
  readonly message: string;
}

/** A time or a rate with no unit. `token` is its number, or the word or the key that says what it is. */
interface BareTime {
  readonly node: AstNode;
  readonly token: Token;
}

const LABEL = /^(?![\d\s/-])[\p{L}\p{M}\p{N}\p{Sc}%° /-]{1,24}(?<!\s)$/u;

/** A label stands in every sentence and picture, so it holds no markup. */
export function isLabel(text: string): boolean {
  return LABEL.test(text);
}

export class UnitSurvey {
  readonly wrongKinds: WrongKind[] = [];
  /** The first of each file that needs a `unit time`, and has none. */
  readonly bareTimes: BareTime[] = [];
  /** The values with a unit of time or of a rate. */
  readonly timed: Value[] = [];
  readonly units?: Units;
  private readonly powers = new Map<string, number | undefined>();
  private readonly uses = new Map<string, Set<string>>();
  private readonly scaled = new Set<string>();
  private readonly parameters: ReadonlyMap<string, Parameter>;
  private readonly bare = new Map<File, BareTime>();

  constructor(
    private readonly file: File,
    private readonly attributes: Attributes,
  ) {
    this.parameters = new Map(file.parameters.map((parameter) => [parameter.name, parameter]));
    const labels = file.units.flatMap(({ quantity, label }) => {
      const weight = attributes.weightNames.get(quantity.toLowerCase());
      return weight && isLabel(label) ? [[weight, label] as const] : [];
    });
    if (file.units.length === 0 && !this.hasAnyUnit()) return;
    for (const slot of this.slots()) this.read(slot);
    for (const node of file.nodes) this.readUnitless(node);
    const hasTime = this.timed.length > 0 || file.units.some(declaresTime);
    if (hasTime) this.bareTimes.push(...this.bare.values());
    const time = hasTime && this.bareTimes.length === 0 ? [[TIME, timeUnitAt(file)] as const] : [];
    if (time.length + labels.length > 0) this.units = Object.fromEntries([...time, ...labels]);
  }

  /** Whether scenarios are right in spite of the bare times, as only probabilities read a unit. */
  get isOnlyOfChances(): boolean {
    return !this.file.units.some(declaresTime) && this.timed.every((value) => this.isOfChances(value));
  }

  /** Whether it is an attribute of a node that scenarios do not read. */
  isOfChances(value: Value): value is Attribute & { $container: Node } {
    return isAttribute(value) && isNode(value.$container) && !this.attributes.roleOf(value);
  }

  /** The model with its units, and with what each parameter stands for. */
  applyTo<Model extends WrittenModel>(model: Model): Model {
    if (!this.units) return model;
    const parameters = model.parameters.map((each) => ({ ...each, quantity: this.quantityOf(each.name) }));
    return { ...model, units: this.units, parameters };
  }

  private quantityOf(name: string): string | undefined {
    const power = this.powerOf(name);
    const uses = [...(power ? [quantityOfPower(power)] : (this.uses.get(name) ?? []))];
    if (uses.length === 0) return this.scaled.has(name) ? TIME : undefined;
    const named = uses.filter((quantity) => quantity !== PLAIN);
    if (named.length < 2) return named.at(0) ?? uses.at(0);
    // No unit fits one that stands for a time here and for a rate there.
    if (named.some((quantity) => powerOfQuantity(quantity) !== 0)) return PLAIN;
    return new Set(named.map((weight) => unitOf({ units: this.units }, weight))).size === 1
      ? named[0]
      : PLAIN;
  }

  private hasAnyUnit(): boolean {
    for (const { value } of this.slots()) if (hasUnit(termsOf(value))) return true;
    return false;
  }

  private *slots(): Generator<Slot> {
    const { parameters, missions, nodes, defenses, attackers, requirements, ratings, bands, impacts } =
      this.file;
    for (const parameter of parameters) {
      const power = this.powerOf(parameter.name);
      const quantity = power === undefined ? SHARE : quantityOfPower(power);
      for (const value of valuesOf(parameter)) yield { value, quantity, subject: code(parameter.name) };
    }
    for (const { time } of missions) if (time) yield { value: time, quantity: TIME, subject: '`mission`' };
    for (const { attributes } of nodes) for (const value of attributes) yield* this.slotOf(value);
    for (const { settings } of defenses)
      for (const value of settings) yield* this.slotOf(value, DIMENSIONS.get(keyOf(value)));
    for (const value of changesIn(defenses))
      if (value.operator === '*=') yield { value, quantity: SHARE, subject: 'A factor' };
      else yield* this.slotOf(value);
    for (const value of [
      ...attackers.flatMap(({ bounds }) => bounds),
      ...requirements.flatMap(({ bound }) => bound ?? []),
    ])
      yield* this.slotOf(value, this.quantityOfKey(keyOf(value)) ?? PLAIN);
    const points = [
      ...ratings.map(({ levels }) => levels),
      ...bands.map(({ settings }) => settings),
      ...impacts.map(({ risks }) => risks),
    ];
    for (const value of points.flat()) yield* this.slotOf(value, PLAIN);
  }

  /** Nothing for an unknown attribute, which is reported elsewhere. */
  private slotOf(
    value: Value & { key: string },
    quantity = this.quantityOfKey(value.key.toLowerCase()),
  ): Slot[] {
    return quantity === undefined ? [] : [{ value, quantity, subject: `\`${value.key}\`` }];
  }

  private quantityOfKey(key: string): string | undefined {
    const isRating = this.file.ratings.some(({ name }) => name.toLowerCase() === key);
    return this.attributes.weightNames.get(key) ?? (isRating ? PLAIN : DIMENSIONS.get(key));
  }

  private read(slot: Slot): void {
    const { value, quantity, subject } = slot;
    const terms = termsOf(value);
    const reader: Reader<Token> = {
      powerOf: (name) => this.powerOf(name),
      isOpen: (name) => !this.firstNumberOf(name),
      onBare: (token) =>
        this.noteBare(token.kind === 'ID' ? this.firstNumberOf(token.image) : { node: value, token }),
      onUse: (name, use) => remembered(this.uses, name, () => new Set()).add(use),
      onScaled: (name) => this.scaled.add(name),
    };
    try {
      new Dimension(terms, reader).require(quantity, subject);
      if (terms.some((term) => term.kind === 'UNIT' && powerOfUnit(term))) this.timed.push(value);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      this.wrongKinds.push({ ...slot, message: error.message });
    }
  }

  /** A log-normal law, and the word of an inspection, can take no unit. They are read in the model's. */
  private readUnitless(node: Node): void {
    const mean = this.attributes.find(node, 'mean');
    if (mean) this.noteBare({ node: mean, token: tokensOf(mean)[0] });
    if (node.gate && constructOf(node.gate) === 'inspection')
      this.noteBare({ node, token: tokensOf(node)[1] });
  }

  private noteBare(time?: BareTime): void {
    if (!time) return;
    const token = time.token.written ?? time.token;
    const file = token.root.astNode as File;
    if (!file.units.some(declaresTime)) remembered(this.bare, file, () => ({ ...time, token }));
  }

  /** The first number but 0 in a parameter's declaration. */
  private firstNumberOf(name: string): BareTime | undefined {
    const parameter = this.parameters.get(name);
    return (parameter ? valuesOf(parameter) : [])
      .flatMap((node) => termsOf(node).map((token) => ({ node, token })))
      .find(({ token }) => token.kind === 'NUMBER' && !isZero(token));
  }

  /** The power of time that a parameter's default or range gives it. */
  private powerOf(name: string): number | undefined {
    const parameter = this.parameters.get(name);
    return remembered(this.powers, name, () =>
      (parameter ? valuesOf(parameter) : [])
        .map((value) => new Dimension(termsOf(value), { powerOf: () => undefined }).power)
        .find((power) => power !== undefined),
    );
  }
}

function valuesOf({ value, low, high }: Parameter): Value[] {
  return [value, low, high].filter((each) => each !== undefined);
}
