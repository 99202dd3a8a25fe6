import { marked, type Tokens } from 'marked';

/** The links and pictures of a page. */
export function referencesOf(markdown: string) {
  const references: (Tokens.Link | Tokens.Image)[] = [];
  void marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'link' || token.type === 'image') references.push(token as Tokens.Link);
  });
  return references;
}

/** What does not work in a page that has no folder and no repository behind it. */
export function brokenInPage(markdown: string) {
  const anchors = new Set([...markdown.matchAll(/<a id="([^"]+)">/g)].map(([, id]) => `#${id}`));
  return referencesOf(markdown)
    .filter(({ type, href }) =>
      type === 'image'
        ? !href.startsWith('data:image/png;base64,iVBOR')
        : !/^https:/.test(href) && !anchors.has(href),
    )
    .map(({ href }) => href.slice(0, 100));
}
