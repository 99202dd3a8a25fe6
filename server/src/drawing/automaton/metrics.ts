export const FONT_SIZE = 11;
/** The room that the mark of an urgent, success or failure location takes. */
export const GLYPH = 18;
export const MARGIN = 8;
/** The room that a hover of VS Code has for a picture, below three lines of text. */
export const HOVER = { width: 730, height: 172 };
