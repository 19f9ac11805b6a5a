import type { ActorType } from '@/lib/platform/generated/enums';
import type { RawSql } from '@/lib/platform/plain-transaction';
import { scopedDatabase, type Db } from './scoped-database';
import type { Scope } from './scopes';

export interface Actor {
  type: ActorType;
  id: string;
  name?: string;
}

export interface Caller {
  vendorId: string;
  actor: Actor;
  scopes: readonly Scope[];
  /** Confines the caller to these products, unless it is empty. */
  productIds?: string[];
  address?: string;
  requestId?: string;
  /** Makes each change that is `call`ed in this context happen once, however often it is sent. */
  idempotencyKey?: string;
}

/** Who is acting, and the only rows they can reach. */
export interface Context extends Caller {
  db: Db;
  /** Whether `db` is an open transaction. */
  inTransaction: boolean;
}

/** A context of which only raw SQL is needed. Every `Context` is one. */
export type SqlContext = Omit<Context, 'db'> & { db: RawSql };

export function createContext(caller: Caller): Context {
  return {
    ...caller,
    db: scopedDatabase(caller.vendorId, caller.productIds ?? []),
    inTransaction: false,
  };
}

/** Licet itself, acting for a vendor. */
export function systemCaller(vendorId: string): Caller {
  return { vendorId, actor: { type: 'system', id: 'licet' }, scopes: ['admin'] };
}

export function systemContext(vendorId: string): Context {
  return createContext(systemCaller(vendorId));
}
