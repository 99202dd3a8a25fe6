/** 0, 1, ... up to one less than the count. */
export const range = (count: number) => [...Array(count).keys()];
