import { Lexer, type MarkedToken, type Token } from 'marked';
import { type Hover, type MarkedString, MarkupContent, MarkupKind } from 'vscode-languageserver';

/** A client lists its formats with the one that it prefers first. */
export function prefersMarkdown(formats?: readonly MarkupKind[]): boolean {
  return formats?.[0] === MarkupKind.Markdown;
}

export function fitHover(hover: Hover, formats?: readonly MarkupKind[]): Hover {
  if (prefersMarkdown(formats)) return hover;
  const value = [hover.contents].flat().map(plainText).join('\n\n');
  return { ...hover, contents: { kind: MarkupKind.PlainText, value } };
}

/** A bare string is Markdown, as it is in a hover. */
export function plainText(content: MarkupContent | MarkedString): string {
  if (typeof content === 'string') return textOf(Lexer.lex(content)).trim();
  return MarkupContent.is(content) && content.kind === MarkupKind.Markdown
    ? plainText(content.value)
    : content.value;
}

/** Code and links keep their text. Lists and tables stay as they are written, which reads well enough. */
function textOf(tokens: readonly Token[]): string {
  const texts = (tokens as MarkedToken[]).map((token) => {
    const lineEnds = token.raw.slice(token.raw.trimEnd().length).replace(/[^\n]/g, '');
    if (token.type === 'codespan' || token.type === 'escape') return token.text;
    if (token.type === 'code') return token.text + lineEnds;
    return 'tokens' in token && token.tokens ? textOf(token.tokens) + lineEnds : token.raw;
  });
  return texts.join('');
}
