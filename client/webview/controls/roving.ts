/**
 * Lets the arrows of one axis, Home and End move the focus among the controls of a group, and presses the one that
 * they reach. Only one of those controls is a stop for Tab.
 */
export function roving(
  selector: string,
  [back, on]: readonly [string, string],
): (event: KeyboardEvent) => void {
  return (event) => {
    const controls = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)];
    const at = controls.indexOf(event.target as HTMLElement);
    const moves = { [back]: at - 1, [on]: at + 1, Home: 0, End: controls.length - 1 };
    const to = new Map(Object.entries(moves)).get(event.key);
    if (at < 0 || to === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (to === at) return;
    controls[to]?.focus();
    controls[to]?.click();
  };
}
