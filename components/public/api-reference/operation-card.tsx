import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Code, CodeBlock } from '@/components/ui/code';
import { exampleRequest } from './example-request';
import { FieldList } from './field-list';
import { RouteLine } from './route-line';
import { fieldsOf, type SchemaField } from './schemas';
import type { Content, Entry } from './topics';

const fieldsIn = (content: Content = {}): SchemaField[] =>
  Object.values(content).flatMap(({ schema }) => fieldsOf(schema));

function Part({ title, fields }: { title: string; fields?: SchemaField[] }): ReactNode {
  return (
    <div className="flex flex-col gap-1.5">
      <h3 className="font-medium">{title}</h3>
      {fields && fields.length > 0 && <FieldList fields={fields} />}
    </div>
  );
}

export function OperationCard({ entry, origin }: { entry: Entry; origin: string }): ReactNode {
  const { operationId, summary, parameters = [], requestBody, 'x-required-scopes': scopes } = entry;
  const responses = Object.entries(entry.responses);
  const answers = responses.filter(([status]) => Number(status) < 400);
  const errors = responses.filter(([status]) => Number(status) >= 400);
  const asFields = parameters.map(({ in: place, required = false, ...field }) => ({
    ...field,
    place,
    required,
  }));

  return (
    <div id={operationId} className="scroll-mt-4">
      <Card title={summary} description={<RouteLine {...entry} />}>
        <div className="grid gap-5 xl:grid-cols-2">
          <div className="flex min-w-0 flex-col gap-4">
            {parameters.length > 0 && <Part title="Parameters" fields={asFields} />}
            {requestBody && <Part title="Body" fields={fieldsIn(requestBody.content)} />}
            {answers.map(([status, { description, content }]) => (
              <Part key={status} title={`${status} · ${description}`} fields={fieldsIn(content)} />
            ))}
          </div>
          <div className="flex min-w-0 flex-col gap-4">
            <p className="text-muted">
              Operation <Code>{operationId}</Code>
              {scopes.length > 0 && (
                <>
                  , scope <Code>{scopes.join(', ')}</Code>
                </>
              )}
            </p>
            <CodeBlock label={`${operationId} with curl`}>
              {exampleRequest(entry, origin)}
            </CodeBlock>
            {errors.length > 0 && (
              <details>
                <summary className="w-fit cursor-pointer py-1 font-medium">Errors</summary>
                <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1.5 font-mono text-xs">
                  {errors.map(([status, { description }]) => (
                    <div key={status} className="col-span-2 grid grid-cols-subgrid">
                      <dt>{status}</dt>
                      <dd className="text-muted wrap-anywhere">{description}</dd>
                    </div>
                  ))}
                </dl>
              </details>
            )}
          </div>
        </div>
      </Card>
    </div>
  );
}
