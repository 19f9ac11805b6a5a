import { followLink } from './links';
import { sendFile } from './offers';
import { openReader } from './reader';
import { routesOf } from './route';

const route = routesOf('download', '/updates/{product}');

export const DOWNLOADS = [
  route('GET /files/{version}/{name}', 'file', async (exchange) => {
    const { version, name } = exchange.params;
    const where = { ecosystem: 'generic', name, release: { version } } as const;
    return sendFile(await openReader(exchange), exchange.request, where);
  }),
  route('GET /links/{token}/{name}', 'link', async (exchange) => {
    const { reader, fileId } = await followLink(exchange, exchange.params.token ?? '');
    return sendFile(reader, exchange.request, { id: fileId });
  }),
];
