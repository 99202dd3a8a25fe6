import type { HoverProvider } from 'langium/lsp';
import { MarkupKind } from 'vscode-languageserver';
import { isAttribute } from '../../language/generated/ast';
import { isFails } from '../../language/lowering/fails';
import { loweringOf } from '../../language/lowering/lower';
import { tokenAt } from '../../language/source-map';
import { isIdentifier } from '../../language/syntax/lexeme';
import { type Token, tokensOf } from '../../language/syntax/token';
import { constructOf, FAILS, NEVER, UNSUMMED_ATTRIBUTES } from '../../language/vocabulary';
import { chanceParametersOf, isChanceKey, isMetric, wordAmount } from '../../model';
import {
  ATTRIBUTE_HELP,
  CHANCE_HELP,
  FAILS_HELP,
  FOREIGN_HELP,
  GATE_HELP,
  KEYWORD_HELP,
  METRIC_HELP,
  SETTING_HELP,
  weightHelp,
} from './help-texts';
import { boundBy } from './occurrences';
import { requirementHelp } from './requirement-help';
import { scaleHelp } from './scale-help';
import { unitHelp } from './units';

const ROLES = {
  timing: 'A timing parameter',
  weight: 'A weight parameter',
  unused: 'A parameter that no time or weight uses',
};

/** Hover help on keywords, gates, attributes, parameters and weights. It has none on the name of a node. */
export const help: HoverProvider = {
  getHoverContent({ parseResult, textDocument }, { position }) {
    const token = tokenAt(parseResult.value, textDocument.offsetAt(position));
    const text = token && (unitHelp(token) ?? scaleHelp(token) ?? requirementHelp(token) ?? helpOn(token));
    if (!text) return undefined;
    return {
      contents: { kind: MarkupKind.Markdown, value: `\`${token.image}\`: ${text}` },
      range: token.range,
    };
  },
};

/** Only for tokens that can hold no markup. */
function helpOn({ kind, image, step, astNode }: Token): string | undefined {
  const construct = step.property === 'gate' && constructOf(image);
  if (construct) return GATE_HELP[construct];
  if (step.isKeyword || !isIdentifier(image)) return KEYWORD_HELP.get(kind);
  const word = image.toLowerCase();
  if (step.statement === 'MeasureChoice') return isMetric(word) ? METRIC_HELP[word] : undefined;
  const { attributes, draft } = loweringOf(astNode);
  const bound = kind === 'ATTRIBUTE' && isAttribute(astNode) && boundBy(astNode);
  if (bound) return `Bound for this copy. In the template: ${helpOn(tokensOf(bound)[1])}`;
  if (kind === 'ATTRIBUTE' || step.statement === 'Weight') {
    const key = image.toLowerCase();
    if (step.property === 'settings') return step.statement === 'Defense' ? SETTING_HELP.get(key) : undefined;
    if (step.property === 'levels' || step.property === 'risks') return undefined;
    const weight = attributes.weightNames.get(key);
    return ATTRIBUTE_HELP.get(key) ?? (weight ? weightHelp(attributes.measureOf(weight)) : unsummedHelp(key));
  }
  if (isFails(astNode, attributes) && image.toLowerCase() === NEVER) return FAILS_HELP;
  if (step.statement === 'Requirement') return undefined;
  const parameter =
    (kind === 'ID' || step.statement === 'Parameter') && draft.parameters.find(({ name }) => name === image);
  if (!parameter) return undefined;
  const { role, low, high, default: usual, quantity } = parameter;
  const isInChance = chanceParametersOf(draft).includes(image);
  const what = role === 'unused' && isInChance ? 'A parameter of probabilities' : ROLES[role];
  const [from, to] = ([low ?? '-inf', high ?? 'inf'] as const).map((end) => wordAmount(draft, quantity, end));
  return `${what}, from ${from} to ${to}${usual ? `, and ${wordAmount(draft, quantity, usual)} by default` : ''}.`;
}

function unsummedHelp(key: string): string | undefined {
  if (isChanceKey(key)) return CHANCE_HELP[key];
  if (key === FAILS) return FAILS_HELP;
  return UNSUMMED_ATTRIBUTES.includes(key) ? FOREIGN_HELP : undefined;
}
