/** `46,188`. `toLocaleString` would load the locale data, which slows start-up. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 step`, `46,188 steps` */
export function plural(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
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

/** Undefined when the bytes are not in that encoding, or there is no such encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
