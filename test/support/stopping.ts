import { onTestFinished } from 'vitest';

/**
 * Limits that stop a search after so many polls. A budget polls by the clock, so the clock here moves on whenever it
 * is read, and the stop comes at the same point of the work on every machine. After the stop it barely moves, which
 * leaves time to put together what was found.
 */
export function stoppingAfter(polls, reason) {
  const limits = { polled: 0, interrupt: () => (++limits.polled > polls ? reason : undefined) };
  const { now } = Date;
  let time = now();
  Date.now = () => (time += limits.polled > polls ? 0.001 : 5);
  onTestFinished(() => void (Date.now = now));
  return limits;
}
