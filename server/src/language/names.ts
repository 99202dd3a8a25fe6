export { canonicalName, code, hexOf, named, nearest } from '../common';

/** The name that stands between the quotes of `quoteName`. */
export function unescapeName(content: string): string {
  if (!content.includes('\\')) return content;
  return content.replace(/(\\+)("?)/g, (run: string, backslashes: string, next: string, offset: number) =>
    next || offset + run.length === content.length
      ? backslashes.slice(0, backslashes.length >> 1) + next
      : run,
  );
}

/** `step12` and `step13` are likelier two things than one that is misspelt. */
export function isNumberedAlike(a: string, b: string): boolean {
  return a.replace(/\d+/g, '0') === b.replace(/\d+/g, '0');
}
