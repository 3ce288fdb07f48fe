// Serves the working directory on loopback, opens page.html with the command in its arguments, and
// prints what the page posts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const TYPES = { '/page.html': 'text/html', '/page.js': 'text/javascript' };

const server = createServer(async (request, response) => {
  if (request.method === 'POST') server.emit('posted', await text(request));
  const type = TYPES[request.url];
  if (type) response.writeHead(200, { 'content-type': type }).end(readFileSync(`.${request.url}`));
  else response.writeHead(204).end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const [command, ...flags] = process.argv.slice(2);
const page = `http://127.0.0.1:${server.address().port}/page.html`;
const browser = spawn(command, [...flags, page], { detached: true, stdio: 'ignore' });
const ended = once(browser, 'exit');
ended.then(([code]) => server.emit('error', new Error(`${command} ended with ${code}`)));
server.on('error', () => {});
try {
  const [posted] = await once(server, 'posted', { signal: AbortSignal.timeout(120_000) });
  console.log(posted);
} finally {
  server.close().closeAllConnections();
  if (browser.exitCode === null) process.kill(-browser.pid, 'SIGKILL'); // With its helpers.
  await ended;
}
