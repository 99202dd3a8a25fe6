import type { LangiumDocument } from 'langium';
import type { HoverProvider } from 'langium/lsp';
import { MarkupKind } from 'vscode-languageserver';
import { printNumber, type Rational } from '../../geometry';
import { isIdentifier } from '../../language/syntax/characters';
import type { Token } from '../../language/syntax/cst';
import { constructOf, FOREIGN_ATTRIBUTES } from '../../language/vocabulary';
import { ATTRIBUTE_HELP, FOREIGN_HELP, GATE_HELP, KEYWORD_HELP, PRICE_HELP, weightHelp } from './help-texts';
import { readingOf, syntaxOf } from './reading';
import { tokenAt } from './symbols';

const ROLES = {
  timing: 'A timing parameter',
  weight: 'A weight parameter',
  unused: 'A parameter that no time or weight uses',
};

/** Hover help on keywords, gates, attributes, parameters and weights. It has none on the name of a node. */
export const help: HoverProvider = {
  getHoverContent(document, { position }) {
    const token = tokenAt(document, position);
    const text = token && helpOn(document, token);
    if (!text) return undefined;
    return {
      contents: { kind: MarkupKind.Markdown, value: `\`${token.image}\`: ${text}` },
      range: token.range,
    };
  },
};

/** Only for tokens that can hold no markup. */
function helpOn(document: LangiumDocument, token: Token): string | undefined {
  const { kind, image, astNode } = token;
  if (kind === 'GATE') {
    const construct = constructOf(image);
    return construct && GATE_HELP[construct];
  }
  if (!isIdentifier(image)) return undefined;
  if (kind === 'ID')
    return astNode.$type === 'Weight' ? attributeHelp(document, image) : parameterHelp(document, image);
  if (kind === 'ATTRIBUTE')
    return astNode.$container?.$type === 'Defense' ? PRICE_HELP : attributeHelp(document, image);
  return kind in KEYWORD_HELP ? KEYWORD_HELP[kind as keyof typeof KEYWORD_HELP] : undefined;
}

function attributeHelp(document: LangiumDocument, attribute: string): string | undefined {
  const key = attribute.toLowerCase();
  const weight = syntaxOf(document).value.weights.find(({ name }) => name.toLowerCase() === key);
  const foreign = FOREIGN_ATTRIBUTES.includes(key) ? FOREIGN_HELP : undefined;
  return ATTRIBUTE_HELP.get(key) ?? (weight ? weightHelp(weight.name) : foreign);
}

function parameterHelp(document: LangiumDocument, name: string): string | undefined {
  const parameter = readingOf(document).draft.parameters.find((candidate) => candidate.name === name);
  if (!parameter) return undefined;
  const end = (value: Rational | null, none: string): string =>
    value ? printNumber(value, 'readable') : none;
  return `${ROLES[parameter.role]}, from ${end(parameter.low, '-inf')} to ${end(parameter.high, 'inf')}.`;
}
