// Reads the OpenAPI document into what the reference shows.
import type { z } from 'zod';
import { slugOf } from '@/lib/api/slug';
import { openApiDocument } from '@/lib/app/openapi/document';

export type Schema = z.core.JSONSchema.JSONSchema;
export type Content = Record<string, { schema: Schema }>;

/** The part of OpenAPI that Licet's document uses. */
export interface Described {
  operationId: string;
  summary: string;
  tags: [string];
  security: Record<string, unknown>[];
  'x-required-scopes': string[];
  parameters?: { name: string; in: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export type Entry = Described & { method: string; path: string };

export interface Topic {
  name: string;
  slug: string;
  entries: Entry[];
}

/** The operations by tag. What apps call comes first, and the rest follows by name. */
export function topics(): Topic[] {
  const paths = openApiDocument().paths as Record<string, Record<string, Described>>;
  const entries = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, described]) => ({
      ...described,
      path,
      method: method.toUpperCase(),
    })),
  );
  const names = new Set(['Runtime', ...entries.map(({ tags }) => tags[0]).sort()]);
  return [...names].map((name) => ({
    name,
    slug: slugOf(name),
    entries: entries.filter(({ tags }) => tags[0] === name),
  }));
}
