/** What the client needs to know of an operation at run time. */
export interface Operation {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Under `/api/v1`, with parameters in braces. */
  path: string;
  /** A token needs these, or `admin`. */
  scopes: readonly string[];
  /** For an operation with a body, the fields that go into the query instead. */
  query?: readonly string[];
  hasBody?: true;
  /** The body is the field `file` itself, instead of JSON. */
  takesFile?: true;
  needsIdempotencyKey?: true;
  /** Where the result is not the envelope's `data`. */
  result?: 'page' | 'text';
}

export interface Page<Item> {
  items: Item[];
  /** Give it as `cursor` for the next page. It is null on the last. */
  next_cursor: string | number | null;
}
