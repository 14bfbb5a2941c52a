import { Failure } from "../../platform/failure.js";
import type { Installation } from "../../platform/installation.js";
import { digestOf } from "../key-format.js";
import { counted } from "../wording.js";

const WINDOW_MS = 15 * 60 * 1000;

export class TooManyAttempts extends Failure {
  constructor(readonly retryAfterSeconds: number) {
    super(`Too many failed sign-ins. Try again in ${counted(Math.ceil(retryAfterSeconds / 60), "minute")}.`);
  }
}

/** From the narrowest to the widest. The limit on an email alone is high, so that one stranger cannot lock it. */
function limitsOn(email: string, address: string): [subject: string, most: number][] {
  return [
    [digestOf(`both ${email} ${address}`), 5],
    [digestOf(`address ${address}`), 20],
    [digestOf(`email ${email}`), 100],
  ];
}

/**
 * Runs a check of a password, unless too many have failed. An attempt counts before it is judged, so that a thousand
 * at once get no more tries than a thousand in a row; one that succeeds is taken back.
 */
export async function throttled<T>(
  installation: Installation,
  { email, address }: { readonly email: string; readonly address: string },
  attempt: () => Promise<T | undefined>,
): Promise<T | undefined> {
  const { prisma } = installation.database;
  const now = installation.now();
  const limits = limitsOn(email, address);
  await prisma.signInAttempts.deleteMany({ where: { resetsAt: { lte: now } } });
  const windowEnd = new Date(now.getTime() + WINDOW_MS);
  // A window that opened before the clock was set back would last that much longer.
  await prisma.signInAttempts.updateMany({ where: { resetsAt: { gt: windowEnd } }, data: { resetsAt: windowEnd } });
  for (const [subject, most] of limits) {
    const { count, resetsAt } = await prisma.signInAttempts.upsert({
      where: { subject },
      create: { subject, count: 1, resetsAt: windowEnd },
      update: { count: { increment: 1 } },
    });
    if (count > most) throw new TooManyAttempts(Math.ceil((resetsAt.getTime() - now.getTime()) / 1000));
  }
  const result = await attempt();
  if (result === undefined) return undefined;
  for (const [subject] of limits) {
    await prisma.signInAttempts.updateMany({ where: { subject }, data: { count: { decrement: 1 } } });
  }
  return result;
}
