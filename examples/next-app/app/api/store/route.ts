import { database } from '../../../lib/database';
import { isInternal } from '../../../lib/secrets';

async function handle(request: Request): Promise<Response> {
  if (!isInternal(request)) return new Response(null, { status: 401 });
  const key = new URL(request.url).searchParams.get('key') ?? '';
  if (request.method === 'PUT') await database.set(key, await request.text());
  else if (request.method === 'DELETE') await database.delete(key);
  else return new Response(await database.get(key));
  return new Response();
}

export { handle as DELETE, handle as GET, handle as PUT };
