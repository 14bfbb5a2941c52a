const FIRST_WAIT_MS = 5000;
const LONGEST_WAIT_MS = 3 * 60 * 60 * 1000;
const JITTER = 0.2;

/** With the waits below, about three days. */
export const MOST_ATTEMPTS = 31;

/** A time further off than any wait was set before the clock went back, and counts as reached. */
export function isDue(
  { attempts, nextAttemptAt }: { attempts: number; nextAttemptAt: Date | null },
  at: Date,
): boolean {
  if (nextAttemptAt === null) return false;
  const left = nextAttemptAt.getTime() - at.getTime();
  return left <= 0 || left > (attempts === 0 ? 0 : (waitAfter(attempts, 1) ?? 0));
}

/** The wait after some failed attempts: three times the last, give or take a fifth. Undefined: give up. */
export function waitAfter(attempts: number, random: number = Math.random()): number | undefined {
  if (attempts >= MOST_ATTEMPTS) return undefined;
  return Math.round(Math.min(FIRST_WAIT_MS * 3 ** (attempts - 1), LONGEST_WAIT_MS) * (1 + JITTER * (2 * random - 1)));
}
