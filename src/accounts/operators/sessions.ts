import { isStorable } from "../../catalog/values.js";
import type { Prisma } from "../../platform/database.js";
import { Failure } from "../../platform/failure.js";
import type { Operator as OperatorRow, OperatorSession } from "../../platform/generated/client.js";
import type { Installation } from "../../platform/installation.js";
import { randomBase62 } from "../ids.js";
import { digestOf } from "../key-format.js";
import { foldEmail, type Login, type Operator, setPassword, withoutHash, writeOperators } from "./operators.js";
import { isPassword } from "./password.js";
import { throttled } from "./throttle.js";

const HOUR_MS = 60 * 60 * 1000;
export const SESSION_LIFETIME_MS = 14 * 24 * HOUR_MS;
const IDLE_MS = 12 * HOUR_MS;
/** A busy page must not write on every request. */
const TOUCH_MS = 60_000;
const LONGEST_USER_AGENT = 300;

export interface Device {
  readonly address: string;
  readonly userAgent: string;
}

export interface Session extends Omit<OperatorSession, "digest" | "operatorId"> {
  readonly operator: Operator;
}

export class WrongPassword extends Failure {}

/** The only time that the token is known. */
export async function signIn(
  installation: Installation,
  login: Login,
  device: Device,
): Promise<{ token: string; session: Session }> {
  const operator = await checkLogin(installation, login, device.address);
  if (!operator) throw wrongPassword();
  const { id: operatorId, passwordHash } = operator;
  const now = installation.now();
  const token = randomBase62(43);
  return writeOperators(installation, async (db) => {
    // The password may have been changed while it was being checked.
    const { count } = await db.operator.updateMany({
      where: { id: operatorId, passwordHash },
      data: { lastSignInAt: now },
    });
    if (count === 0) throw wrongPassword();
    await db.operatorSession.deleteMany({ where: { NOT: liveAt(now) } });
    const row = await db.operatorSession.create({
      data: {
        id: `ses_${randomBase62(14)}`,
        digest: digestOf(token),
        operatorId,
        address: device.address,
        userAgent: device.userAgent.slice(0, LONGEST_USER_AGENT),
        createdAt: now,
        lastSeenAt: now,
      },
      include: { operator: true },
    });
    return { token, session: sessionOf(row) };
  });
}

export async function findSession({ database, now }: Installation, token: string): Promise<Session | undefined> {
  const at = now();
  const { operatorSession } = database.prisma;
  const row = await operatorSession.findFirst({
    where: { digest: digestOf(token), ...liveAt(at) },
    include: { operator: true },
  });
  if (!row) return undefined;
  if (Math.abs(at.getTime() - row.lastSeenAt.getTime()) > TOUCH_MS) {
    await operatorSession.updateMany({ where: { id: row.id }, data: { lastSeenAt: at } });
  }
  return sessionOf(row);
}

export async function listSessions({ database, now }: Installation): Promise<Session[]> {
  const rows = await database.prisma.operatorSession.findMany({
    where: liveAt(now()),
    include: { operator: true },
    orderBy: { lastSeenAt: "desc" },
  });
  return rows.map(sessionOf);
}

export async function endSession(installation: Installation, id: string): Promise<Session> {
  const session = (await listSessions(installation)).find((live) => live.id === id);
  if (!session) throw new Failure("That session has already ended.");
  await installation.database.prisma.operatorSession.deleteMany({ where: { id } });
  return session;
}

/** Asks for the present password, so that a screen left unlocked does not give the account away. */
export async function changeOwnPassword(
  installation: Installation,
  { id, operator: { email }, address }: Session,
  passwords: { readonly present: string; readonly next: string },
): Promise<void> {
  if (!(await checkLogin(installation, { email, password: passwords.present }, address))) {
    throw new WrongPassword("The present password is wrong.");
  }
  await setPassword(installation, { email, password: passwords.next }, id);
}

function checkLogin(installation: Installation, login: Login, address: string): Promise<OperatorRow | undefined> {
  const email = foldEmail(login.email);
  return throttled(installation, { email, address }, async () => {
    const row = isStorable(email) ? await installation.database.prisma.operator.findUnique({ where: { email } }) : null;
    return (await isPassword(login.password, row?.passwordHash)) && row ? row : undefined;
  });
}

function wrongPassword(): WrongPassword {
  return new WrongPassword("The email or the password is wrong.");
}

function liveAt(now: Date): Prisma.OperatorSessionWhereInput {
  const ago = (milliseconds: number): Date => new Date(now.getTime() - milliseconds);
  return { createdAt: { gt: ago(SESSION_LIFETIME_MS) }, lastSeenAt: { gt: ago(IDLE_MS) } };
}

function sessionOf({ digest, operatorId, operator, ...rest }: OperatorSession & { operator: OperatorRow }): Session {
  return { ...rest, operator: withoutHash(operator) };
}
