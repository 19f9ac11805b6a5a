/** The options of an import that can settle a doubt about a file. */
export const SETTLING_OPTIONS = [
  'columns',
  'date_order',
  'encoding',
  'policy_id',
  'map',
  'values',
  'preset',
] as const;

export interface Place {
  /** As a spreadsheet numbers them, from 1. */
  row?: number;
  column?: string;
  option?: (typeof SETTLING_OPTIONS)[number];
  /** For the option `values`: the cell's text, and what it could be mapped to. */
  value?: string;
  choices?: string[];
}

/** Something wrong with the file, in words for the person who sent it. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

/** A cell's text, fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
