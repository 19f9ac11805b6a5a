import type { ReactNode } from 'react';
import { fieldsOf, typeName, type SchemaField } from './schemas';

function FieldItem({ name, schema, required, place }: SchemaField): ReactNode {
  const inner = fieldsOf(schema);
  const fallback =
    schema.default === undefined ? '' : `Default: ${JSON.stringify(schema.default)}.`;
  return (
    <li className="px-3 py-2">
      <p className="flex flex-wrap items-baseline gap-x-2 text-xs wrap-anywhere">
        <code className="text-[0.8125rem] font-medium">{name}</code>
        <code className="text-muted">{typeName(schema)}</code>
        {place && <span className="text-muted">in the {place}</span>}
        {required && <span className="text-warn">required</span>}
      </p>
      {(schema.description || fallback) && (
        <p className="mt-0.5 text-muted">
          {schema.description} {fallback}
        </p>
      )}
      {inner.length > 0 && (
        <details className="mt-1">
          <summary className="w-fit cursor-pointer py-1 text-xs text-accent">
            Fields of {name}
          </summary>
          <FieldList fields={inner} />
        </details>
      )}
    </li>
  );
}

export function FieldList({ fields }: { fields: SchemaField[] }): ReactNode {
  return (
    <ul className="divide-y rounded-md border">
      {fields.map((field) => (
        <FieldItem key={field.name} {...field} />
      ))}
    </ul>
  );
}
