import type { LangiumDocument } from 'langium';
import type { CompletionProvider } from 'langium/lsp';
import { type CompletionItem, CompletionItemKind, MarkupKind } from 'vscode-languageserver';
import { quoteName } from '../../language';
import { spelling } from '../../language/spelling';
import { isIdentifier } from '../../language/syntax/characters';
import { spanOf, type Token, tokenOf } from '../../language/syntax/cst';
import { isKeyword, isName, isSymbol, type Lexeme } from '../../language/syntax/lexeme';
import { constructOf, STATEMENT_KEYWORDS, TIME_ATTRIBUTES } from '../../language/vocabulary';
import { COST, TIME } from '../../model';
import { type Site, siteAt } from './completion-site';
import { ATTRIBUTE_HELP, GATE_HELP, KEYWORD_HELP, PRICE_HELP, weightHelp } from './help-texts';
import { readingOf, syntaxOf } from './reading';
import { undefinedUses } from './symbols';

/** With more than this, the list is narrowed to what has been typed, and the client asks again. */
const MAX_ITEMS = 2000;
const OFFERED_GATES = 'and or sand sor pand xor 2of3 vot2 spare csp wsp hsp fdep seq'.split(' ');

interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  /** The label, when absent. */
  readonly text?: string;
  readonly detail?: string;
  readonly help?: string;
}

export const completion: CompletionProvider = {
  completionOptions: { triggerCharacters: ['"', '='] },

  getCompletion(document, { position }) {
    const syntax = syntaxOf(document);
    const offset = document.textDocument.offsetAt(position);
    const site = siteAt(syntax, offset);
    if (!site) return undefined;
    let offers = offersAt(document, site);
    const isIncomplete = offers.length > MAX_ITEMS;
    if (isIncomplete) {
      const typed = syntax.lines.text.slice(site.span.offset + (site.isQuoted ? 1 : 0), offset).toLowerCase();
      offers = offers.filter(({ label }) => label.toLowerCase().includes(typed)).slice(0, MAX_ITEMS);
    }
    const range = syntax.lines.rangeOf(site.span);
    const items = offers.map(({ label, kind, text = label, detail, help }, index): CompletionItem => ({
      label,
      kind,
      detail,
      documentation: help === undefined ? undefined : { kind: MarkupKind.Markdown, value: help },
      filterText: site.isQuoted ? text : label,
      sortText: String(index).padStart(4, '0'),
      textEdit: { range, newText: text },
    }));
    return { isIncomplete, items };
  },
};

function offersAt(document: LangiumDocument, site: Site): Offer[] {
  const { before, valueOf, isQuoted } = site;
  const words = (offers: Offer[]): Offer[] => (isQuoted ? [] : offers);
  if (before.length === 0)
    return [...undefinedNames(document, site), ...words(STATEMENT_KEYWORDS.map(keyword))];
  const [first, ...rest] = before;
  if (valueOf !== undefined) return words(valuesFor(document, valueOf));
  const isGate = rest.length > 0 && rest[0].type === 'word' && constructOf(rest[0].value) !== undefined;
  const declaration = STATEMENT_KEYWORDS.find((word) => isKeyword(first, word));
  if (declaration && !isGate && !(rest.length > 1 && isSymbol(rest[1], '='))) {
    return declaration === 'defense'
      ? offersInDefense(document, site, rest)
      : offersInDeclaration(document, site, declaration);
  }
  const given = before
    .filter((_, index) => index + 1 < before.length && isSymbol(before[index + 1], '='))
    .map(({ value }) => value.toLowerCase());
  if (!isGate)
    return words([
      ...(rest.length === 0 ? OFFERED_GATES.map(gate) : []),
      ...attributes(document, site, given),
    ]);
  const weights = rest.slice(1).some(isName)
    ? words(attributes(document, site, [...given, ...TIME_ATTRIBUTES]))
    : [];
  const hasWeights = given.some((name) => !constructOf(name));
  return hasWeights ? weights : [...nodes(document, site, [first, ...rest.slice(1)]), ...weights];
}

function offersInDeclaration(document: LangiumDocument, site: Site, declaration: string): Offer[] {
  if (declaration === 'toplevel' && site.before.length === 1) return nodes(document, site, []);
  return declaration === 'param' && site.before.length === 2 ? [keyword('in')] : [];
}

function offersInDefense(document: LangiumDocument, site: Site, rest: readonly Lexeme[]): Offer[] {
  const blocks = rest.findIndex((lexeme, index) => index > 0 && isKeyword(lexeme, 'blocks'));
  if (blocks > 0) return nodes(document, site, rest.slice(blocks + 1));
  if (rest.length === 0 || site.isQuoted) return [];
  return rest.length === 1 ? [attribute(site, 'price', PRICE_HELP), keyword('blocks')] : [keyword('blocks')];
}

function keyword(label: keyof typeof KEYWORD_HELP): Offer {
  return { label, kind: CompletionItemKind.Keyword, help: KEYWORD_HELP[label] };
}

function gate(label: string): Offer {
  return { label, kind: CompletionItemKind.Operator, detail: 'gate', help: GATE_HELP[constructOf(label)!] };
}

function attribute({ hasEquals }: Site, label: string, help: string): Offer {
  return { label, kind: CompletionItemKind.Property, text: hasEquals ? label : `${label}=`, help };
}

function attributes(document: LangiumDocument, site: Site, given: readonly string[]): Offer[] {
  const taken = new Set(given);
  if (TIME_ATTRIBUTES.some((name) => taken.has(name))) taken.add(TIME);
  if (given.includes(TIME)) for (const name of TIME_ATTRIBUTES) taken.add(name);
  const declared = syntaxOf(document).value.weights.map(({ name }) => [name, weightHelp(name)] as const);
  return [...new Map([...ATTRIBUTE_HELP, ...declared.filter(([name]) => isIdentifier(name))])]
    .filter(([name]) => !taken.has(name.toLowerCase()))
    .map(([name, help]) => attribute(site, name, help));
}

/** A parameter of the other role would be an error, so it is not offered. */
function valuesFor(document: LangiumDocument, name: string): Offer[] {
  if (name === 'in') return [keyword('inf')];
  if (name === 'price') return [];
  const otherRole = TIME_ATTRIBUTES.includes(name) ? 'weight' : 'timing';
  const parameters = readingOf(document)
    .draft.parameters.filter(({ role }) => role !== otherRole)
    .map(({ name: label }): Offer => ({ label, kind: CompletionItemKind.Constant, detail: 'param' }));
  return name === COST || TIME_ATTRIBUTES.includes(name) ? [...parameters, keyword('inf')] : parameters;
}

function nodeName(site: Site, token: Token, kind: CompletionItemKind, detail: string): Offer {
  const label = token.image;
  return { label, kind, detail, text: site.isQuoted ? quoteName(label) : spelling(label, token) };
}

function nodes(document: LangiumDocument, site: Site, listed: readonly Lexeme[]): Offer[] {
  const taken = new Set(listed.filter(isName).map(({ value }) => value));
  const defined = syntaxOf(document).value.nodes.map((node) => {
    const kind = node.gate === undefined ? CompletionItemKind.Field : CompletionItemKind.Class;
    return nodeName(site, tokenOf(node, 'NAME'), kind, node.gate ?? 'leaf');
  });
  return [...defined, ...undefinedNames(document, site)].filter(({ label }) => !taken.has(label));
}

/** What a new statement most likely defines, and what a tree that is written from the top down may share. */
function undefinedNames(document: LangiumDocument, site: Site): Offer[] {
  const offers = new Map<string, Offer>();
  for (const token of undefinedUses(document)) {
    // The statement that is being typed has half a name, and may have swallowed the next one's words.
    if (spanOf(token.astNode).offset === site.before.at(0)?.offset) continue;
    offers.set(token.image, nodeName(site, token, CompletionItemKind.Reference, 'not defined yet'));
  }
  return [...offers.values()];
}
