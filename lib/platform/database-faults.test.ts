import { expect, test } from 'vitest';
import { databaseFault } from './database-faults';
import { Prisma } from './generated/client';

const throughPrisma = (code: string) =>
  new Prisma.PrismaClientKnownRequestError(`write ${code}`, { code, clientVersion: '7' });

test.each(['EPIPE', 'ECONNRESET', 'EHOSTUNREACH', 'ENETUNREACH', 'EAI_AGAIN', 'ENOENT', 'EAGAIN'])(
  '%s on the way to the database is an outage',
  (code) => expect(databaseFault(throughPrisma(code))).toEqual({ kind: 'unavailable' }),
);

test("a missing file or a wrong query is Licet's own fault", () => {
  const missing = Object.assign(new Error('no such file'), { code: 'ENOENT', syscall: 'open' });
  expect([missing, throughPrisma('P2009')].map(databaseFault)).toEqual([undefined, undefined]);
});
