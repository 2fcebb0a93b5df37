// Starts the two products, and says what each does for the same piece of work.
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import pg from 'pg';
import { check, Client, now, pause } from './load.js';

export const password = 'benchmark-walnut-glacier-58';

const running = new Set();
const run = randomBytes(3).toString('hex');
let [port, serial] = [5400, 0];

process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export const unique = () => `${run}${serial++}`;

const several = (count, make) => Promise.all(Array.from({ length: count }, make));

async function launch(command, args, settings, ready) {
  const [began, child] = [now(), spawn(command, args, { env: { ...process.env, ...settings } })];
  let output = '';
  running.add(child);
  child.stderr.pipe(process.stderr);
  child.stdout.on('data', (text) => (output.includes(ready) ? process.stderr.write(text) : (output += text)));
  while (!output.includes(ready)) {
    check(child.exitCode === null, output);
    await pause(0.01);
  }
  return Object.assign(child, { startUp: now() - began });
}

async function database() {
  const [name, server] = [`run_${unique()}`, new pg.Pool({ database: 'postgres' })];
  await server.query(`CREATE DATABASE ${name}`);
  await server.end();
  const pool = new pg.Pool({ database: name, max: 1 });
  return { name, pool, number: async (sql) => Number(Object.values((await pool.query(sql)).rows[0])[0]) };
}

async function measurable(children, store) {
  const read = (pid, file) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
  const family = (pid) => [pid, ...read(pid, `task/${pid}/children`).split(' ').filter(Boolean)];
  const sum = (of) => children.flatMap((child) => family(child.pid)).reduce((total, pid) => total + of(pid), 0);
  const megabytes = () => Math.round(sum((pid) => Number(/VmRSS:\s*(\d+)/.exec(read(pid, 'status'))[1])) / 1024);
  const cpuSeconds = () =>
    sum((pid) => {
      const [user, system] = read(pid, 'stat').split(') ')[1].split(' ').slice(11).map(Number);
      return (user + system) / 100;
    });
  await pause(5);
  return {
    idle: megabytes(),
    store,
    megabytes,
    cpuSeconds,
    startUp: children.at(-1).startUp,
    who(work) {
      return work.includes('Call') ? this.integrators : this.people;
    },
    async stop() {
      await Promise.all(children.map((child) => running.delete(child) && child.kill() && once(child, 'exit')));
      await store?.pool.end();
    },
  };
}

export async function peer(clients) {
  const [store, at] = [await database(), port++];
  const settings = {
    PORT: at,
    PGDATABASE: store.name,
    NODE_ENV: 'production',
    BETTER_AUTH_SECRET: randomBytes(32).toString('hex'),
  };
  const child = await launch('node', [new URL('peer.js', import.meta.url).pathname], settings, 'is running');
  const measures = await measurable([child], store);
  const counts = { fiveCalls: 'SELECT count(*) / 4.0 FROM invitation', signIn: 'SELECT count(*) FROM session' };
  const people = await several(clients, async () => {
    const [client, email] = [new Client(at, '/api/auth'), `p${unique()}@people.example`];
    return Object.assign(client, {
      email,
      token: (await client.post('/sign-up/email', { email, password, name: 'Pat Doe' })).token,
    });
  });
  return {
    ...measures,
    people,
    integrators: people,
    async fiveCalls(client) {
      const slug = `c${unique()}`;
      const { id } = await client.post('/organization/create', { name: `Company ${slug}`, slug });
      for (let n = 0; n < 4; n++) {
        await client.post('/organization/invite-member', {
          email: `p${n}@${slug}.example`,
          role: 'member',
          organizationId: id,
        });
      }
    },
    read: async (client) => check((await client.send('GET', '/get-session')).includes(client.email), 'read'),
    signIn: async (client) =>
      check((await client.post('/sign-in/email', { email: client.email, password })).token, 'sign-in'),
    stored: (work) => counts[work] && store.number(counts[work]),
    settled: async () => {},
    // The peer slows as its users' organisations mount up, so each of its turns starts without any.
    freshen: () => store.pool.query('TRUNCATE organization, member, invitation'),
  };
}

/** With no silos, the front end hosts its own. */
export async function platform(clients, { embedded = false, silos = 0, more = {} } = {}) {
  const [store, at, app] = [embedded ? undefined : await database(), port++, `${process.env.WORK}/app/ActorPlatform`];
  const settings = {
    ASPNETCORE_URLS: `http://127.0.0.1:${at}`,
    Platform__DataDirectory: `${process.env.WORK}/data${at}`,
    Platform__Operator__Password: password,
    RateLimits__Enabled: 'false',
    Mail__Transport: 'hold',
    ...(store && {
      ConnectionStrings__Postgres: `Host=${process.env.PGHOST};Username=${process.env.PGUSER};Database=${store.name}`,
      Platform__MasterKey: randomBytes(32).toString('base64'),
    }),
    ...more,
  };
  const own = () => ({ ...settings, Cluster__SiloPort: port++, Cluster__GatewayPort: port++ });
  const children = await several(silos, () => launch('dotnet', [`${app}.Silo.dll`], own(), 'has joined'));
  children.push(await launch('dotnet', [`${app}.Api.dll`], { ...own(), Cluster__ClientOnly: silos > 0 }, '  Mail  '));
  const [measures, as] = [await measurable(children, store), (token) => new Client(at, '/api/v1', token)];
  const staff = as((await as().post('/auth/login', { email: 'admin@platform.example', password })).accessToken);
  const { key } = await staff.post('/admin/api-keys', { name: 'Benchmark' });
  const company = (trade = '', name = `c${unique()}x`) => ({
    name: `Company ${trade} ${name}`,
    admin: { email: `admin@${name}.example`, fullName: 'Pat Doe' },
  });
  const colleagues = ({ admin }) =>
    [0, 1, 2, 3].map((n) => ({ email: admin.email.replace('admin', `p${n}`), roles: ['EMPLOYEE'] }));
  const people = await several(clients, async () => {
    const [client, body] = [as(key), company()];
    const { orgId } = await client.post('/orgs', body);
    const { items } = await client.get(`/orgs/${orgId}/invitations`);
    const { link } = await client.post(`/orgs/${orgId}/invitations/${items[0].invitationId}/link`);
    const joined = await as().post('/invitations/accept', { token: new URL(link).searchParams.get('token'), password });
    return Object.assign(client, { orgId, email: body.admin.email, token: joined.accessToken });
  });
  const sqlite = async (sql) =>
    Number((await promisify(execFile)('sqlite3', [`${settings.Platform__DataDirectory}/platform.db`, sql])).stdout);
  const number = store?.number ?? sqlite;
  const mails = "SELECT count(*) / 5.0 FROM entities WHERE kind = 'eml'";
  const signIns = "SELECT count(*) FROM events WHERE type = 'login_success'";
  const counts = { fiveCalls: mails, oneCall: mails, signIn: signIns };
  const product = {
    ...measures,
    ...{ staff, people, as, company, number },
    integrators: Array.from({ length: clients }, () => as(key)),
    async fiveCalls(client) {
      const body = company();
      const { orgId } = await client.post('/orgs', body);
      for (const colleague of colleagues(body)) {
        await client.post(`/orgs/${orgId}/invitations`, colleague);
      }
    },
    oneCall: (client, body = company()) => client.post('/orgs', { ...body, invitations: colleagues(body) }),
    read: async (client) => check((await client.send('GET', '/auth/me')).includes(client.email), 'read'),
    signIn: async (client) =>
      check((await client.post('/auth/login', { email: client.email, password })).accessToken, 'sign-in'),
    stored: (work) => counts[work] && number(counts[work]),
    async settled() {
      while (await number('SELECT count(*) FROM (SELECT 1 FROM outbox ORDER BY part, seq LIMIT 1) waiting')) {
        await pause(0.03);
      }
    },
  };
  await product.settled();
  return product;
}
