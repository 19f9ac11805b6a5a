import { PrismaPg } from '@prisma/adapter-pg';
import { ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import pg from 'pg';

const TYPE = { char: 18, text: 25, charArray: 1002, nameArray: 1003, textArray: 1009 };
const parseTextArray = pg.types.getTypeParser(TYPE.textArray) as (text: string) => string[];

/**
 * Prisma's adapter, taught the three column types of PostgreSQL's catalog that it refuses.
 * The pool must have one connection, so that answers arrive in the order of their queries.
 */
export function catalogAdapter(pool: pg.Pool): PrismaPg {
  let charColumns: number[] = [];
  const query = pool.query.bind(pool);
  pool.query = (async (config: pg.QueryArrayConfig, values?: unknown[]) => {
    const result = await query(config, values);
    charColumns = presentAsText(result);
    return result;
  }) as typeof pool.query;

  return new (class extends PrismaPg {
    override async connect(): ReturnType<PrismaPg['connect']> {
      const adapter = await super.connect();
      const queryRaw = adapter.queryRaw.bind(adapter);
      adapter.queryRaw = async (sql) => {
        const result = await queryRaw(sql);
        for (const column of charColumns) result.columnTypes[column] = ColumnTypeEnum.Character;
        return result;
      };
      return adapter;
    }
  })(pool);
}

/** Returns the columns that held single characters, which the engine wants labelled as such. */
function presentAsText({ fields = [], rows }: pg.QueryArrayResult): number[] {
  const charColumns: number[] = [];
  for (const [column, field] of fields.entries()) {
    if (field.dataTypeID === TYPE.char) {
      field.dataTypeID = TYPE.text;
      charColumns.push(column);
    } else if (field.dataTypeID === TYPE.charArray || field.dataTypeID === TYPE.nameArray) {
      field.dataTypeID = TYPE.textArray;
      for (const row of rows) row[column] &&= parseTextArray(row[column]);
    }
  }
  return charColumns;
}
