const LONGEST = 60;

/** A letter, and then letters, digits and `_`, as near to the label as can be. Any tool takes it. */
export function asciiName(label: string): string {
  const words = label.normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? [];
  const name = words.join('_').slice(0, LONGEST);
  return /^[A-Za-z]/.test(name) ? name : `n${name}`;
}
