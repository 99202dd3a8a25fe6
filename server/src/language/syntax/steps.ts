// The grammar as an automaton over tokens, from which the lexer and completion learn what may come next.
import { type GrammarAST as ast, GrammarUtils, type Lexer } from 'langium';

/** One keyword or terminal of the grammar. A rule has steps of its own for each place that calls it. */
export interface Step {
  /** The keyword itself, or the name of the terminal. */
  readonly kind: string;
  readonly tokenType: Lexer['definition'][string];
  /** The keyword, terminal or cross-reference. */
  readonly feature: ast.AbstractElement;
  readonly isKeyword: boolean;
  readonly isReference: boolean;
  /** Whether it is anything but punctuation. */
  readonly isWord: boolean;
  /** Whether it is part of a `Sum`. */
  readonly isValue?: boolean;
  /** The rule of its statement, such as `Defense`. */
  readonly statement?: string;
  /** The property of the statement that it is part of, such as `price`. */
  readonly property?: string;
  /** What may follow it, keywords first. */
  readonly next: Step[];
  /** The first of those of each kind. */
  readonly byKind: Map<string, Step>;
}

export type State = Pick<Step, 'next' | 'byKind'> & Partial<Step>;
type Element = ast.Action | ast.Group | ast.Alternatives | ast.Assignment | Leaf;
type Leaf = ast.Keyword | ast.RuleCall | ast.CrossReference;
type GrammarPosition = Pick<Step, 'statement' | 'property' | 'isValue'>;

/** The state before the first token of a rule. Adds the token types that the rule needs to `tokenTypes`. */
export function stepsOf(rule: ast.ParserRule, tokenTypes: Lexer['definition']): State {
  const steps: Step[] = [];
  /** Lets `element` follow each of `before`, and gives the states that it can end in. */
  const link = (element: ast.AbstractElement, before: State[], place: GrammarPosition): State[] => {
    const entry = emptyState();
    const ends = linkOnce(element as Element, entry, place);
    const own = ends.filter((end) => end !== entry);
    for (const { next } of before.concat(GrammarUtils.isArrayCardinality(element.cardinality) ? own : []))
      next.push(...entry.next);
    const isOptional = GrammarUtils.isOptionalCardinality(element.cardinality) || ends.includes(entry);
    return isOptional ? [...before, ...own] : own;
  };

  const linkOnce = (feature: Element, entry: State, place: GrammarPosition): State[] => {
    const { statement, property, isValue } = place;
    if (feature.$type === 'Action') return [entry];
    if (feature.$type === 'Group')
      return feature.elements.reduce((ends, each) => link(each, ends, place), [entry]);
    if (feature.$type === 'Alternatives')
      return feature.elements.flatMap((each) => link(each, [entry], place));
    if (feature.$type === 'Assignment') {
      const outermost = property ?? (statement && feature.feature);
      return link(feature.terminal, [entry], { statement, property: outermost, isValue });
    }
    const isKeyword = feature.$type === 'Keyword';
    const isReference = feature.$type === 'CrossReference';
    const called = ((isReference ? feature.terminal : feature) as ast.RuleCall).rule?.ref;
    if (called?.$type === 'ParserRule') {
      const inSum = isValue || called.name === 'Sum';
      return link(called.definition, [entry], {
        statement: statement ?? called.name,
        property,
        isValue: inSum,
      });
    }
    const kind = isKeyword ? feature.value : called!.name;
    const [tokenType, isWord] = [(tokenTypes[kind] ??= { name: kind }), /\w/.test(kind)];
    const step = { kind, tokenType, feature, isKeyword, isReference, isWord, ...emptyState(), ...place };
    steps.push(step);
    entry.next.push(step);
    return [step];
  };

  const start = emptyState();
  link(rule.definition, [start], {});
  for (const { next, byKind } of [start, ...steps]) {
    next.sort((a, b) => Number(b.isKeyword) - Number(a.isKeyword));
    for (const step of next.toReversed()) byKind.set(step.kind, step);
  }
  return start;
}

function emptyState(): State {
  return { next: [], byKind: new Map() };
}

export function keywordsAfter({ next }: State): string[] {
  return next.filter(({ isKeyword, isWord }) => isKeyword && isWord).map(({ kind }) => kind);
}
