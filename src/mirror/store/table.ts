import { Prisma, type Queryable } from "../../platform/database.js";

export type Row = Readonly<Record<string, unknown>>;

/**
 * Writes many rows in one statement, as one JSON parameter. Prisma's `createMany` binds each value apart, which is
 * several times slower. The names are the code's own constants, never input.
 */
export class Table {
  private readonly name: Prisma.Sql;
  private readonly key: Prisma.Sql;
  private readonly columns: Prisma.Sql;
  private readonly assignments: Prisma.Sql;
  private readonly differs: Prisma.Sql;

  /** `insertOnly` names more columns, which an update leaves as they are. */
  constructor(name: string, key: string, columns: readonly string[], insertOnly: readonly string[] = []) {
    this.name = Prisma.raw(name);
    this.key = Prisma.raw(key);
    this.columns = Prisma.raw([key, ...columns, ...insertOnly].join(", "));
    this.assignments = Prisma.raw(columns.map((column) => `${column} = given.${column}`).join(", "));
    this.differs = Prisma.raw(
      columns.map((column) => `${name}.${column} IS DISTINCT FROM given.${column}`).join(" OR "),
    );
  }

  async insert(db: Queryable, rows: readonly Row[]): Promise<void> {
    if (rows.length > 0) await db.$executeRaw(this.insertion(rows));
  }

  /** Adds the rows that are not there yet. */
  async ensure(db: Queryable, rows: readonly Row[]): Promise<void> {
    if (rows.length > 0) await db.$executeRaw`${this.insertion(rows)} ORDER BY ${this.key} ON CONFLICT DO NOTHING`;
  }

  async update(db: Queryable, rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return;
    await db.$executeRaw`
      UPDATE ${this.name} SET ${this.assignments} FROM ${this.given(rows)}
      WHERE ${this.name}.${this.key} = given.${this.key}`;
  }

  /** Updates only the rows that differ, and gives their keys. */
  async correct(db: Queryable, rows: readonly Row[]): Promise<string[]> {
    if (rows.length === 0) return [];
    const corrected = await db.$queryRaw<{ key: string }[]>`
      UPDATE ${this.name} SET ${this.assignments} FROM ${this.given(rows)}
      WHERE ${this.name}.${this.key} = given.${this.key} AND (${this.differs}) RETURNING given.${this.key} AS key`;
    return corrected.map(({ key }) => key);
  }

  async remove(db: Queryable, keys: readonly string[]): Promise<void> {
    if (keys.length > 0) await db.$executeRaw`DELETE FROM ${this.name} WHERE ${this.key} = ANY(${keys}::text[])`;
  }

  private insertion(rows: readonly Row[]): Prisma.Sql {
    return Prisma.sql`INSERT INTO ${this.name} (${this.columns}) SELECT ${this.columns} FROM ${this.given(rows)}`;
  }

  private given(rows: readonly Row[]): Prisma.Sql {
    return Prisma.sql`json_populate_recordset(NULL::${this.name}, ${JSON.stringify(rows)}::json) given`;
  }
}
