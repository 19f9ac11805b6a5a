// The form that twine and `uv publish` send.
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { z } from 'zod';
import { ApiError } from '@/lib/api/errors';
import type { ApiRequest, Exchange, Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { parseInput } from '@/lib/api/parse-input';
import { attachPackage, storeAsFile } from '@/lib/delivery/releases/add-file';
import { openPublisher } from '@/lib/delivery/releases/reader';
import { json } from '@/lib/delivery/releases/route';
import { receive } from '@/lib/delivery/storage/blobs';

export const normalizeName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

const fieldsSchema = z.object({
  name: input.name.regex(/^[a-z\d]([\w.-]*[a-z\d])?$/i, 'Use letters, digits, dots and dashes.'),
  version: input.code.regex(/^\d[\w.!+-]*$/, 'Use a version such as 2.1.0.'),
  filename: input.name.regex(
    /^[\w.!+-]+\.(whl|tar\.gz|zip)$/,
    'Send a wheel or a source distribution.',
  ),
  requires_python: input.line().optional(),
  sha256_digest: input.line().optional(),
});

const invalid = (message: string): ApiError => new ApiError('INVALID_REQUEST', message);

/** Gives the bytes of the part `content`. When they end, `fields` is complete. */
async function* readForm(
  request: ApiRequest,
  fields: Record<string, string>,
): AsyncIterable<Uint8Array> {
  let form: busboy.Busboy | undefined;
  try {
    const parser = (form = busboy({
      headers: { 'content-type': request.header('content-type') },
      limits: { fieldSize: 1024, parts: 5000 },
    }));
    parser.on(
      'field',
      (name, value) =>
        Object.hasOwn(fieldsSchema.shape, name) && name !== 'filename' && (fields[name] = value),
    );
    const content = new Promise<Readable>((resolve) =>
      parser.on('file', (name, stream, { filename }) => {
        // The same fault also ends the form, and is reported from there.
        stream.on('error', () => {});
        if (name !== 'content' || 'filename' in fields) return stream.resume();
        fields.filename = filename ?? '';
        resolve(stream);
      }),
    );
    const ended = pipeline(request.streamBody(), parser);
    yield* (await Promise.race([content, ended])) ?? [];
    await ended;
  } catch {
    throw invalid('Send a whole multipart form, as twine and uv do.');
  } finally {
    form?.destroy();
  }
}

export async function uploadDistribution(exchange: Exchange): Promise<Reply> {
  const { ctx, product } = await openPublisher(exchange);
  const fields = {};
  await receive(ctx, { bytes: readForm(exchange.request, fields) }, (received) => {
    const { name, version, filename, requires_python, sha256_digest } = parseInput(
      'body',
      fieldsSchema,
      fields,
    );
    if (received.size === 0) throw invalid('The file is empty.');
    if (sha256_digest && sha256_digest.toLowerCase() !== received.sha256)
      throw invalid('The file does not match its sha256_digest.');
    // Installers go by the file's name, and the rule by its release.
    const stem = filename.endsWith('.whl')
      ? filename.split('-', 2).join('-')
      : filename.replace(/\.(tar\.gz|zip)$/, '');
    if (normalizeName(stem) !== normalizeName(`${name}-${version}`))
      throw invalid(`${filename} is not a file of ${name} ${version}.`);
    const manifest = { requires_python: requires_python || undefined };
    const file = {
      ecosystem: 'pypi',
      package: normalizeName(name),
      name: filename,
      manifest,
    } as const;
    return storeAsFile(ctx, product.id, received, (ctx, blob) =>
      attachPackage(ctx, version, blob, file),
    );
  });
  return json({ ok: true });
}
