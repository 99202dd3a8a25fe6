/**
 * One number for people: `46,188`, `-1,234.56789`, `10,000/3`. Never for text that a program reads.
 * `toLocaleString` would load the locale data, which slows start-up.
 */
export function grouped(number: number | bigint | string): string {
  return String(number).replace(/(?<![.\d])\d{4,}/g, (digits) => {
    const first = digits.length % 3 || 3;
    return digits.slice(0, first) + digits.slice(first).replace(/.../g, ',$&');
  });
}

/** `0.6579`, `2.14265e-32`. A number just below 1 gets the digits that tell it from 1, and no zero pads a large one. */
export function printFloat(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return 'inf';
  while (value < 1 && digits < 12 && Number(value.toPrecision(digits)) === 1) digits++;
  const short = Number(value.toPrecision(digits));
  const isPadded = Math.abs(short) >= 10 ** digits && short !== value;
  return isPadded || (short !== 0 && Math.abs(short) < 1e-4)
    ? short.toExponential().replace('+', '')
    : String(short);
}

/** A number that was grouped, as a field or a flag takes it. */
export function ungrouped(number: string): string {
  return number.replaceAll(',', '');
}

/** `1, 2`, but `1,500; 2`, so that a comma never means two things in one list. */
export function numberList(numbers: readonly string[]): string {
  return numbers.join(numbers.some((number) => /\d,\d/.test(number)) ? '; ' : ', ');
}

/** `1 step`, `46,188 steps` */
export function plural(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** `a`, `a or b`, `a, b or c` */
export function series(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/**
 * A name as .dft text. A backslash is special only in a run that a quote follows: there `\\` is a backslash
 * and `\"` a quote. A name cannot span lines, so a line break becomes a space.
 */
export function quoteName(name: string): string {
  const escape = (run: string, backslashes: string, next: string, offset: number): string => {
    if (next) return `${backslashes}${backslashes}\\"`;
    return offset + run.length === name.length ? run + run : run;
  };
  return `"${name.replace(/(?=[\\"])(\\*)("?)/g, escape).replace(/\r\n?|\n/g, ' ')}"`;
}
