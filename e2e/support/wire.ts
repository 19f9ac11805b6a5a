import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A loopback TCP link to the run's PostgreSQL, which fails as a network does. */
export async function startWire(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const path = `${target.searchParams.get('host')}/.s.PGSQL.5432`;
  const sockets = new Set<Socket>();
  let held: Socket[] | undefined;
  let loseAnswerTo: string | undefined;
  let overheard: string[] | undefined;

  function keep(socket: Socket) {
    sockets.add(socket);
    return socket.on('error', () => {}).on('close', () => sockets.delete(socket));
  }

  function join(near: Socket) {
    const far = keep(connect(path));
    near.on('data', (bytes) => {
      overheard?.push(bytes.toString('latin1'));
      if (!loseAnswerTo || !bytes.includes(loseAnswerTo)) return;
      loseAnswerTo = undefined;
      far.unpipe(near).once('data', () => near.destroy());
      far.resume();
    });
    near.pipe(far).pipe(near);
    near.on('close', () => sockets.has(far) && !silenced.has(far) && far.destroy());
    far.on('close', () => !silenced.has(near) && near.destroy());
  }

  const silenced = new WeakSet<Socket>();
  const server = createServer({ noDelay: true }, (near) =>
    held ? held.push(keep(near)) : join(keep(near)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const cut = () => sockets.forEach((socket) => socket.destroy());

  return {
    port,
    url: `postgresql://licet@127.0.0.1:${port}${target.pathname}`,
    /** A list that from now on gets what is sent to the database, one entry for each round trip. */
    overhear: (): string[] => (overheard = []),
    /** Closes every connection, so that both ends know. */
    cut,
    /** The next statement with this text is carried out, and its answer is lost with the connection. */
    loseAnswer: (text: string) => void (loseAnswerTo = text),
    /** Open connections carry nothing ever again, and neither end is told. New ones wait. */
    goSilent() {
      held = [];
      for (const socket of sockets) silenced.add(socket.unpipe().pause());
    },
    letNewOnesThrough() {
      held?.filter((near) => !near.destroyed).forEach(join);
      held = undefined;
    },
    close() {
      server.close();
      cut();
    },
  };
}
