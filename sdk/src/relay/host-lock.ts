import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';

/** The system frees these two kinds of name when a process dies. Elsewhere a socket is a file. */
function addressOf(name: string): string {
  if (process.platform === 'linux') return `\0${name}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : `/tmp/${name}.sock`;
}

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(address).unref(), 'listening');
  return server;
}

async function isHeld(address: string): Promise<boolean> {
  const socket = connect(address);
  const held = await once(socket, 'connect').then(Boolean, () => false);
  socket.destroy();
  return held;
}

/** Keeps a second relay on this host from serving the same seats again. Close the result to unlock. */
export async function lockHost(name: string): Promise<Server> {
  const address = addressOf(name);
  try {
    return await listen(address);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    if (!address.startsWith('/') || (await isHeld(address))) {
      throw new Error('Another relay on this host already serves this file.', { cause });
    }
    await rm(address);
    return listen(address);
  }
}
