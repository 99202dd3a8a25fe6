// Completion and hover help within a `require` statement.
import type { AstNode } from 'langium';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { loweringOf } from '../../language/lowering/lower';
import { ATTACKER, WAIVED } from '../../language/lowering/requirement-settings';
import { requirableIn } from '../../language/lowering/requirements';
import type { Step } from '../../language/syntax/steps';
import type { Token } from '../../language/syntax/token';
import { isMetric, POTENTIAL, RISK, TIME, wantsLow } from '../../model';
import { METRIC_HELP } from './help-texts';
import type { Offer, Site } from './offers';
import { spellAsValue } from './requirement-names';

const SETTINGS = new Map([
  [ATTACKER, 'The requirement is only about the attacks that this attacker can make.'],
  [WAIVED, 'Why the requirement need not hold. It still gets its verdict, but fails no build.'],
]);

/** Undefined outside a requirement, and where its steps are those of any statement. */
export function requirementOffers(step: Step, { file, tokens }: Site): Offer[] | undefined {
  if (step.statement !== 'Requirement') return undefined;
  const { attributes, file: whole } = loweringOf(file);
  const keys = tokens.filter(({ kind }) => kind === 'ATTRIBUTE').map(({ image }) => image.toLowerCase());
  if (step.kind === 'QUANTITY')
    return requirableIn(attributes).map((label) => {
      const text = `${label} ${usualOperator(label, file)} `;
      return { label, kind: Kind.Property, text, help: boundHelp(label, file) };
    });
  if (step.kind === 'ATTRIBUTE')
    return [...SETTINGS]
      .filter(([label]) => !keys.includes(label))
      .map(([label, help]) => ({ label, kind: Kind.Property, text: `${label}=`, help }));
  if (keys.at(-1) !== ATTACKER || tokens.at(-1)!.kind !== '=') return undefined;
  return (step.kind === 'QUOTED' ? whole.attackers : []).map(({ name }) => ({
    ...{ label: name, kind: Kind.EnumMember, detail: ATTACKER },
    text: spellAsValue(name),
  }));
}

/** Hover help on the key of a bound or a setting. */
export function requirementHelp({ step, kind, image, astNode }: Token): string | undefined {
  if (step.statement !== 'Requirement') return undefined;
  if (kind === 'ATTRIBUTE') return SETTINGS.get(image.toLowerCase());
  const known = kind === 'QUANTITY' ? requirableIn(loweringOf(astNode).attributes) : [];
  const name = known.find((each) => each.toLowerCase() === image.toLowerCase());
  return name && boundHelp(name, astNode);
}

function isTotal(name: string, inside: AstNode): boolean {
  const { weightNames, scales } = loweringOf(inside).attributes;
  const key = name.toLowerCase();
  return key === TIME || key === POTENTIAL || weightNames.has(key) || scales.ratings.has(key);
}

function boundHelp(name: string, inside: AstNode): string {
  if (isTotal(name, inside)) return 'Every attack on the node has to meet the bound.';
  if (name === RISK) return 'The goal’s risk, with the defenses that are deployed, has to meet the bound.';
  return `${isMetric(name) ? METRIC_HELP[name] : ''} The requirement needs a mission time.`;
}

/** The one that keeps an attacker out. */
function usualOperator(name: string, inside: AstNode): string {
  const { attributes } = loweringOf(inside);
  const isHigh = attributes.weightNames.has(name.toLowerCase()) && !wantsLow(attributes.measureOf(name));
  return isTotal(name, inside) && !isHigh ? '>=' : '<=';
}
