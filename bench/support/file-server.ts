// Node's own file streaming, which downloads are measured against.
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';

const { HOST, PORT, FILE = '' } = process.env;

createServer(({ url }, response) => {
  if (url === '/file') createReadStream(FILE).pipe(response);
  else response.end();
}).listen(Number(PORT), HOST);
