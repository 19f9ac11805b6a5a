import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { readForm } from './read-form';

const schema = z.strictObject({
  name: z.string(),
  seats: z.int().nullable().optional(),
  allow_vm: z.boolean().optional(),
  domains: z.array(z.string()).optional(),
  metadata: z.record(z.string(), z.unknown()).optional(),
  expires_at: z.iso
    .datetime()
    .transform((time) => new Date(time))
    .nullish(),
});

function read(query: string, options = {}) {
  const data = new FormData();
  for (const [name, value] of new URLSearchParams(query)) data.append(name, value);
  return readForm(schema, data, options);
}

describe('readForm', () => {
  it('gives each field the type that the schema names', () => {
    expect(read('name= 42 &seats=42&metadata={"a":1}')).toEqual({
      name: '42',
      seats: 42,
      metadata: { a: 1 },
    });
  });

  it.each([
    ['2,000', 2000],
    ['2 000', 2000],
    ['-1', -1],
    ['1.5', 1.5],
    ['1,5', '1,5'],
    ['0x10', '0x10'],
    ['ten', 'ten'],
  ])('reads the number %s as %j', (text, seats) => {
    expect(read(`seats=${text}`)).toEqual({ seats });
  });

  it('lets a ticked box win over the hidden input before it', () => {
    expect(read('allow_vm=false&allow_vm=true')).toEqual({ allow_vm: true });
    expect(read('allow_vm=false')).toEqual({ allow_vm: false });
  });

  it('reads a list from lines or from several controls', () => {
    const domains = ['a.example.com', 'b.example.com'];
    expect(read('domains=a.example.com %0D%0A%0D%0Ab.example.com')).toEqual({ domains });
    expect(read('domains=&domains=a.example.com&domains=b.example.com')).toEqual({ domains });
  });

  it('leaves an empty control to the default when creating', () => {
    expect(read('name=&seats=&expires_at=')).toStrictEqual({});
  });

  it('clears with an empty control when editing, or leaves it for the schema to refuse', () => {
    expect(read('name=&seats=&expires_at=&domains=&metadata=', { editing: true })).toEqual({
      name: '',
      seats: null,
      expires_at: null,
      domains: [],
      metadata: {},
    });
  });

  it('leaves out of an edit, and only of an edit, what was not changed', () => {
    const form = 'name=Pro&seats=5&$unchanged=seats';
    expect(read(form, { editing: true })).toEqual({ name: 'Pro' });
    expect(read(form)).toEqual({ name: 'Pro', seats: 5 });
  });

  it('passes on broken JSON, and drops controls that the schema does not know', () => {
    expect(read('metadata={oops&search=acme')).toEqual({ metadata: '{oops' });
  });
});
