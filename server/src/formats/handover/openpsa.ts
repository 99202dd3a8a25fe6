// The Open-PSA Model Exchange Format, as far as SCRAM 0.16 and our own import both read it.
import { ONE, type Rational, toNumber } from '../../geometry';
import { inHours } from '../../model';
import { handoverSentences } from '../../presentation/handover';
import { type Handover, inputsOf, type PlainGate, type PlainLeaf, type PlainNode } from '../../questions';
import { harmless } from '../harmless';
import { MISSION_ATTRIBUTE } from '../openpsa/mission';
import { claiming, namesFor } from './names';
import { printDouble, type Written } from './written';

const LEGAL = /^[A-Za-z_]\w*(-\w+)*$/;
const TIME = '<system-mission-time/>';
/** As a share of the mission. It is far above the rounding of a double, and far below what a figure shows. */
const NUDGE = 1e-12;

export function toOpenPsa(answer: Handover, source: string): Written {
  const { top, basis, model } = answer;
  const hours = inHours(model) ?? ONE;
  const mission = basis.time === 'inf' ? undefined : basis.time.mul(hours);
  const notes = [...figureSentences(answer, mission), ...handoverSentences(answer)];
  const nodes = 'inputs' in top ? answer.nodes : [gateOver(top), top];
  const names = namesFor(nodes, LEGAL);
  const printer = new Printer(names, hours, answer.isQuantified, mission);
  const section = (isOfGates: boolean): string[] =>
    indented(nodes.filter((node) => 'inputs' in node === isOfGates).flatMap((node) => printer.define(node)));
  const remarks = remarkLines(`Exported by Aftermath from ${source}`, [
    ...(mission ? [[MISSION_ATTRIBUTE, printDouble(toNumber(mission))] as const] : []),
    ...notes.map((note, at) => [`note-${at + 1}`, note] as const),
  ]);
  const tree = claiming(LEGAL)(`${names.get(nodes[0])!}_tree`);
  const body = [
    ...remarks,
    ...[`<define-fault-tree name="${tree}">`, ...section(true), '</define-fault-tree>'],
    ...['<model-data>', ...section(false), '</model-data>'],
  ];
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<opsa-mef>', ...indented(body), '</opsa-mef>'];
  return { content: `${lines.join('\n')}\n`, notes };
}

function figureSentences(
  { isQuantified, askedMetric, basis, nodes }: Handover,
  mission?: Rational,
): string[] {
  if (!isQuantified) return ['The model has no probabilities, so the file has only its logic, for cut sets.'];
  const recovers = basis.followsRepair || nodes.some(({ type }) => type === 'not');
  const isSame = askedMetric === 'unavailability' || (askedMetric === 'unreliability' && !recovers);
  const time = mission ? ` --mission-time ${printDouble(toNumber(mission))}` : '';
  return [
    `\`scram --probability true${time}\` gives the top's ${isSame && !recovers ? 'probability' : 'unavailability'}.`,
    ...(isSame
      ? []
      : [`That is not the model's \`${askedMetric}\`. Compare it with the measure \`unavailability\`.`]),
  ];
}

/** The format's top is always a gate. */
function gateOver(leaf: PlainNode): PlainGate {
  const { title, origin } = leaf;
  return { title: `${title} (top)`, origin, isAdded: true, type: 'vote', needs: 1, inputs: [leaf] };
}

class Printer {
  /** @param hours In the model's unit of time. */
  constructor(
    private readonly names: ReadonlyMap<PlainNode, string>,
    private readonly hours: Rational,
    private readonly isQuantified: boolean,
    private readonly mission?: Rational,
  ) {}

  define(node: PlainNode): string[] {
    const [name, tag] = [this.names.get(node)!, `define-${kindOf(node)}`];
    const properties = [...(node.properties ?? [])];
    const ownLabel = name === node.title ? properties.find(([key]) => key === 'label') : undefined;
    const remarks = remarkLines(
      name === node.title ? ownLabel?.[1] : node.title,
      properties.filter((each) => each !== ownLabel),
    );
    return [`<${tag} name="${name}">`, ...indented([...remarks, ...this.body(node)]), `</${tag}>`];
  }

  private body(node: PlainNode): string[] {
    if (node.type === 'never') return ['<constant value="false"/>'];
    if (node.type === 'leaf') return this.isQuantified ? [this.expression(node)] : [];
    const seen = new Set<PlainNode>();
    const inputs = inputsOf(node).map((input) => {
      const reference = `<${kindOf(input)} name="${this.names.get(input)!}"/>`;
      // SCRAM refuses an argument that is given twice.
      return seen.has(input) ? `<not><not>${reference}</not></not>` : (seen.add(input), reference);
    });
    const holding = (tag: string, attributes = ''): string[] => [
      `<${tag}${attributes}>`,
      ...indented(inputs),
      `</${tag}>`,
    ];
    if (node.type !== 'vote') return holding('not');
    if (inputs.length === 1) return inputs;
    if (node.needs === 1) return holding('or');
    return node.needs === inputs.length ? holding('and') : holding('atleast', ` min="${node.needs}"`);
  }

  private expression(leaf: PlainLeaf): string {
    const { law, prob } = leaf;
    if (!law) return float(prob ?? 1);
    return prob === undefined ? this.law(leaf) : `<mul>${float(prob)}${this.law(leaf)}</mul>`;
  }

  private law({ law, repair, tests }: PlainLeaf): string {
    const hours = toNumber(this.hours);
    const over = (tag: string, values: readonly number[]): string =>
      `<${tag}>${values.map(float).join('')}${TIME}</${tag}>`;
    if (law?.kind === 'weibull') return over('Weibull', [law.scale * hours, law.shape, 0]);
    if (law?.kind !== 'exponential') throw new Error('A static tree has no such law.');
    const rates = (repair ? [law.rate, repair] : [law.rate]).map((rate) => rate / hours);
    if (!tests) return repair ? over('GLM', [0, ...rates]) : over('exponential', rates);
    const [period, first, mission] = [
      tests.period.mul(this.hours),
      tests.first.mul(this.hours),
      this.mission!,
    ];
    // A test at the very end comes too late. Rounding must not move it before the end.
    const isRounded = [period, first, mission].some(({ d }) => d !== 1n);
    const isAtEnd = !mission.lt(first) && mission.sub(first).div(period).d === 1n;
    const nudge = isRounded && isAtEnd ? NUDGE * toNumber(mission) : 0;
    return over('periodic-test', [...rates, toNumber(period), toNumber(first) + nudge]);
  }
}

function kindOf({ type }: PlainNode): string {
  return type === 'leaf' ? 'basic-event' : type === 'never' ? 'house-event' : 'gate';
}

function float(value: number): string {
  return `<float value="${printDouble(value)}"/>`;
}

/** The format takes no blank text, and a key must be a name. One that is none goes before its text. */
function remarkLines(label: string | undefined, pairs: readonly (readonly [string, string])[]): string[] {
  const claim = claiming(LEGAL);
  const attributes = pairs
    .filter(([, text]) => text.trim() !== '')
    .map(([key, text]) => {
      const name = claim(key);
      return `<attribute name="${name}" value="${escaped(name === key ? text : `${key}: ${text}`)}"/>`;
    });
  return [
    ...(label?.trim() ? [`<label>${escaped(label)}</label>`] : []),
    ...(attributes.length > 0 ? ['<attributes>', ...indented(attributes), '</attributes>'] : []),
  ];
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write the last two code points of the plane, or half of a pair. */
function escaped(text: string): string {
  return harmless(text).replace(/[&<>"\ufffe\uffff\p{Cs}]/gu, (character) => ENTITIES[character] ?? '\ufffd');
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
