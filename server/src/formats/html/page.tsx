import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { styleOf } from './style';

/** The most steps that are named of one scenario. A CSV has them all. */
export const MOST_STEPS = 24;

/** One page with no script, which loads nothing. `footer` is as `styleOf` takes it. */
export function pageOf(title: string, footer: string, body: ComponentChildren): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: styleOf(footer) }} />
      </head>
      <body>{body}</body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}
