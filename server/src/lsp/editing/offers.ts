import type { AstNode, Scope } from 'langium';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { spelling } from '../../language/edits';
import type { Node } from '../../language/generated/ast';
import { HARDENED } from '../../language/lowering/defenses';
import { loweringOf } from '../../language/lowering/lower';
import { isIdentifier } from '../../language/syntax/lexeme';
import type { Step } from '../../language/syntax/steps';
import { type Token, tokensOf } from '../../language/syntax/token';
import { constructOf, FAILS, MEAN_TIMES, NEVER, TIME_ATTRIBUTES } from '../../language/vocabulary';
import { CHANCE_KEYS, COST, isChanceKey, METRICS, SHARE_KEYS, TIME, UPKEEP_KEYS } from '../../model';
import {
  ATTRIBUTE_HELP,
  CHANCE_HELP,
  FAILS_HELP,
  GATE_HELP,
  KEYWORD_HELP,
  METRIC_HELP,
  SETTING_HELP,
  weightHelp,
} from './help-texts';
import { undefinedNodes } from './references';

const GATES =
  'and or sand sor pand por xor 2of3 vot2 1oo2 not spare csp wsp hsp fdep pdep=0.5 rdep=2 ccf seq mutex'.split(
    ' ',
  );

/** Where a completion is asked for. `tokens` are those of the statement before the word that is being typed. */
export type Site = { file: AstNode; tokens: readonly Token[]; isQuoted: boolean };
/** Its `text` is what it writes, where that is not the label. */
export type Offer = { label: string; kind: Kind; text?: string; detail?: string; help?: string };

function offer(label: string, kind: Kind, detail?: string, help?: string): Offer {
  return { label, kind, detail, help };
}

/** @param scope What the step can refer to, if it is a cross-reference. */
export function offersFor(step: Step, site: Site, scope?: Scope): Offer[] {
  const keys = site.tokens.filter(({ kind }) => kind === 'ATTRIBUTE').map(({ image }) => image.toLowerCase());
  const key = keys.at(-1) ?? '';
  const isTime = TIME_ATTRIBUTES.includes(key);
  switch (step.kind) {
    case 'NAME':
      return scope || step.statement === 'Node' ? nodes(site, scope) : [];
    case 'GATE':
      return GATES.map((label) =>
        offer(label, Kind.Operator, 'gate', GATE_HELP[constructOf(label.split('=')[0])!]),
      );
    case 'ATTRIBUTE':
      if (step.property === 'clauses') return changes(site);
      if (step.statement === 'Defense') return [...settings(keys), ...propertyKeys(site, keys)];
      return step.statement === 'Node' ? [...attributes(site, keys), ...propertyKeys(site, keys)] : [];
    case 'QUANTITY':
      return step.statement === 'MeasureChoice'
        ? METRICS.map((name) => offer(name, Kind.EnumMember, 'measure', METRIC_HELP[name]))
        : [];
    case 'ID': {
      if (
        step.statement === 'Node' &&
        key === FAILS &&
        !loweringOf(site.file).attributes.weightNames.has(key)
      )
        return [offer(NEVER, Kind.Keyword, undefined, FAILS_HELP)];
      // Only a node's values and the mission time may hold parameters, and one of the other role would be an error.
      const parameters =
        step.statement === 'Node' || step.statement === 'Mission'
          ? loweringOf(site.file).draft.parameters
          : [];
      const takesAny =
        step.statement === 'Mission' ||
        (isChanceKey(key) && !loweringOf(site.file).attributes.weightNames.has(key));
      const fitting = parameters.filter(({ role }) => takesAny || role !== (isTime ? 'weight' : 'timing'));
      return fitting.map(({ name }) => offer(name, Kind.Constant, 'param'));
    }
    default: {
      // A keyword with no help is there for other tools' files.
      const help = KEYWORD_HELP.get(step.kind);
      if (step.kind === 'inf' && step.statement === 'Defense') return [];
      const fits =
        step.kind !== 'inf' || isTime || key === COST || ['Parameter', 'Mission'].includes(step.statement!);
      return help && fits ? [offer(step.kind, Kind.Keyword, undefined, help)] : [];
    }
  }
}

/** The nodes that are defined, and those that are not yet, which a new statement most likely defines. */
function nodes({ file, tokens, isQuoted }: Site, scope?: Scope): Offer[] {
  const spelt = ({ image, text }: Pick<Token, 'image' | 'text'>, kind: Kind, detail: string): Offer => {
    return { label: image, kind, detail, text: spelling(image, isQuoted ? '"' : text) };
  };
  const defined = [...(scope?.getAllElements() ?? [])].map(({ name, node }) => {
    const { gate, template, name: written } = node as Node;
    const detail = template === undefined ? gate : 'use';
    // The name of a copy's node is written in quotes, whatever the template does.
    const text = name === written ? tokensOf(node!)[0].text : '"';
    return spelt({ image: name, text }, detail === undefined ? Kind.Field : Kind.Class, detail ?? 'leaf');
  });
  // The statement that is being typed has half a name, and may have swallowed the next one's words.
  const missing = undefinedNodes(file).filter(({ container }) => container!.offset !== tokens.at(0)?.offset);
  const clause = tokens.findLastIndex(({ kind }) => kind === 'blocks' || kind === 'hardens');
  const named = tokens
    .slice(Math.max(clause, 0))
    .filter(({ step }, at) => step.kind === 'NAME' && (step.isReference || at === 0));
  const taken = new Set(named.map(({ image }) => image));
  const all = defined.concat(missing.map((use) => spelt(use, Kind.Reference, 'not defined yet')));
  return all.filter(({ label }) => !taken.has(label));
}

function attributes({ file, tokens }: Site, given: readonly string[]): Offer[] {
  const isGate = tokens.some(({ step }) => step.property === 'gate');
  if (isGate && !tokens.some(({ step }) => step.property === 'inputs')) return [];
  const taken = new Set(isGate || given.includes(TIME) ? [...given, ...TIME_ATTRIBUTES] : given);
  if (TIME_ATTRIBUTES.some((name) => taken.has(name))) taken.add(TIME);
  const { weightNames } = loweringOf(file).attributes;
  const hasRate = ['lambda', ...MEAN_TIMES].some((key) => given.includes(key));
  const fitting = isGate ? SHARE_KEYS : [...CHANCE_KEYS, ...(hasRate ? UPKEEP_KEYS : [])];
  const chances = fitting.filter((key) => !weightNames.has(key));
  const helps = new Map<string, string>([
    ...ATTRIBUTE_HELP,
    ...chances.map((key) => [key, CHANCE_HELP[key]] as const),
  ]);
  const names = [...TIME_ATTRIBUTES, ...weightNames.values(), ...chances];
  const open = names.filter((name) => isIdentifier(name) && !taken.has(name.toLowerCase()));
  const offers = open.map((label): Offer => {
    const help = helps.get(label) ?? weightHelp(loweringOf(file).attributes.measureOf(label));
    return { label, kind: Kind.Property, text: `${label}=`, help };
  });
  if (isGate || taken.has(FAILS) || weightNames.has(FAILS)) return offers;
  return [...offers, { label: FAILS, kind: Kind.Property, text: `${FAILS}=${NEVER}`, help: FAILS_HELP }];
}

/** Those that the model uses, each as it is first spelt. */
function propertyKeys({ file, tokens }: Site, given: readonly string[]): Offer[] {
  if (tokens.at(-1)?.step.property === 'gate') return [];
  const { nodes, defenses } = loweringOf(file).draft;
  const used = [...nodes, ...defenses].flatMap(({ properties }) => [...(properties?.keys() ?? [])]);
  const spellings = new Map(used.toReversed().map((key) => [key.toLowerCase(), key]));
  for (const key of given) spellings.delete(key);
  return [...spellings.values()].map((label) => ({
    label,
    kind: Kind.Property,
    text: `${label}=`,
    detail: 'property',
  }));
}

function settings(given: readonly string[]): Offer[] {
  const open = [...SETTING_HELP].filter(([label]) => !given.includes(label));
  return open.map(([label, help]) => ({ label, kind: Kind.Property, text: `${label}=`, help }));
}

/** What a `hardens` clause can change, once it names a node. */
function changes({ file, tokens }: Site): Offer[] {
  if (tokens.at(-1)!.kind === 'hardens') return [];
  const { attributes } = loweringOf(file);
  const weights = [...attributes.weightNames.values()].filter(isIdentifier);
  const operators = new Map<string, string>([...HARDENED, ...weights.map((name) => [name, '+='] as const)]);
  return [...operators].map(([label, operator]) => {
    const isChance = isChanceKey(label) && !weights.includes(label);
    const help = isChance
      ? CHANCE_HELP[label]
      : (ATTRIBUTE_HELP.get(label) ?? weightHelp(attributes.measureOf(label)));
    return { label, kind: Kind.Property, text: label + operator, help };
  });
}
