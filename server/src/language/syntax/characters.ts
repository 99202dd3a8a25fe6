// Loops, not patterns: a pattern over Unicode classes overflows its stack on a word of some megabytes.

const LETTER_OR_DIGIT = /[\p{L}\p{M}\p{N}\u200c\u200d]/u;
const WIDE_SPACE = /[\s\u0085\u200b\u2060]/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;

export function isLineEnd(char: string): boolean {
  return char === '\n' || char === '\r';
}

/** Takes in no-break and zero-width spaces, a byte-order mark, and the Ctrl-Z that ends a DOS file. */
export function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13) || code === 26;
  return WIDE_SPACE.test(String.fromCharCode(code));
}

export function isDigit(char: string): boolean {
  return char >= '0' && char <= '9';
}

function endOfRun(text: string, offset: number, punctuation: string): number {
  let at = offset;
  for (let code = text.codePointAt(at); code !== undefined; code = text.codePointAt(at)) {
    const lower = code | 32;
    const belongs =
      code < 128
        ? (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || punctuation.includes(text[at])
        : LETTER_OR_DIGIT.test(String.fromCodePoint(code));
    if (!belongs) break;
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

/** A word is an unquoted name or a keyword. Each of these gives `offset` back when there is none. */
export function endOfWord(text: string, offset: number): number {
  return endOfRun(text, offset, "_-.'");
}

const JOINT = /\[[\w,.-]*\]|#|:+(?=[\w\u00c0-\u1fff\u3040-\ud7ff])|\/(?![/*])/y;

/** Storm's names also hold `[1]`, `#`, `:` and `/`. */
export function endOfName(text: string, offset: number): number {
  let end = endOfWord(text, text[offset] === '/' ? offset + 1 : offset);
  if (end === offset + 1 && text[offset] === '/') return offset;
  for (JOINT.lastIndex = end; end > offset && JOINT.test(text); JOINT.lastIndex = end)
    end = endOfWord(text, JOINT.lastIndex);
  return end;
}

export function endOfIdentifier(text: string, offset: number): number {
  return isDigit(text.charAt(offset)) ? offset : endOfRun(text, offset, '_');
}

export function endOfNumber(text: string, offset: number): number {
  NUMBER.lastIndex = offset;
  return NUMBER.test(text) ? NUMBER.lastIndex : offset;
}

/** Whether it can be a name without quotes. */
export function isWord(text: string): boolean {
  return text !== '' && endOfWord(text, 0) === text.length;
}

/** Whether it can name a parameter or a weight. */
export function isIdentifier(text: string): boolean {
  return text !== '' && endOfIdentifier(text, 0) === text.length;
}

/** Whether what stands at `offset` is what usually follows a name. */
export function isBoundary(text: string, offset: number): boolean {
  return offset >= text.length || isSpace(text.charCodeAt(offset)) || ';/,'.includes(text[offset]);
}
