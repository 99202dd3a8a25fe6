export const FONT_SIZE = 11;
/** The room that the mark of an urgent, success or failure location takes. */
export const GLYPH = 18;
