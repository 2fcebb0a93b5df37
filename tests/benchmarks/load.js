// A small HTTP client and the load that it makes. It shares the cores with what it measures, so it does very little.
import { connect } from 'node:net';

/** One connection that is kept open, with one request at a time. */
export class Client {
  #socket;
  #waiting;
  #received = '';

  constructor(port, prefix, token) {
    Object.assign(this, { port, prefix, token });
  }

  /** Gives the answer's body, and fails unless it is a success. */
  send(method, path, body = '', headers = 'Content-Type: application/json\r\n') {
    const content = typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const head =
      `${method} ${this.prefix}${path} HTTP/1.1\r\nHost: 127.0.0.1:${this.port}\r\n${headers}` +
      `${this.token ? `Authorization: Bearer ${this.token}\r\n` : ''}Content-Length: ${content.length}\r\n\r\n`;
    this.#socket ??= this.#open();
    this.#socket.write(Buffer.isBuffer(content) ? Buffer.concat([Buffer.from(head), content]) : head + content);
    return new Promise((resolve, reject) => (this.#waiting = { resolve, reject, path }));
  }

  get = async (path) => JSON.parse(await this.send('GET', path));

  post = async (path, body = {}, headers) => JSON.parse(await this.send('POST', path, body, headers));

  #open() {
    return connect({ port: this.port, host: '127.0.0.1', noDelay: true })
      .setEncoding('latin1')
      .on('data', (text) => this.#read(text))
      .on('error', () => {})
      .on('close', () => {
        this.#socket = undefined;
        this.#waiting?.reject(new Error(`The connection closed during ${this.#waiting.path}`));
      });
  }

  #read(text) {
    const all = (this.#received += text);
    const start = all.indexOf('\r\n\r\n') + 4;
    const length = /content-length: (\d+)/i.exec(all.slice(0, start))?.[1];
    if (start < 4 || (length ? all.length < start + Number(length) : !all.endsWith('\r\n0\r\n\r\n'))) {
      return;
    }

    // No answer here has a line break of its own, so every second line of a chunked one is data.
    const body = length
      ? all.slice(start)
      : all
          .slice(start)
          .split('\r\n')
          .filter((_, n) => n % 2)
          .join('');
    const { resolve, reject, path } = this.#waiting;
    [this.#received, this.#waiting] = ['', undefined];
    all[9] === '2' ? resolve(body) : reject(new Error(`${path} gave ${all.slice(9, 12)}: ${body}`));
  }
}

export const now = () => performance.now() / 1000;

export const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

export const share = (times, part) => times.toSorted((a, b) => a - b)[Math.floor(times.length * part)] * 1000;

export const spread = (times) => `p50 ${share(times, 0.5).toFixed(1)} ms, p99 ${share(times, 0.99).toFixed(1)} ms`;

export function check(holds, what) {
  if (!holds) {
    throw new Error(`The work was not done: ${what}`);
  }
}

/** Has each client repeat some work for so many seconds, or until so many have been started. */
export async function drive(clients, { seconds = 3600, count = Infinity }, work, rest = 0) {
  const [began, waits] = [now(), []];
  let started = 0;
  await Promise.all(
    clients.map(async (client) => {
      while (now() - began < seconds && started++ < count) {
        const from = now();
        await work(client);
        waits.push(now() - from);
        if (rest) {
          await pause(rest);
        }
      }
    }),
  );
  return { count: waits.length, waits };
}
