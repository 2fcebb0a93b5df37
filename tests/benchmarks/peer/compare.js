// The measurements. With names as arguments, only those run.
import { createServer } from 'node:net';
import { readFileSync } from 'node:fs';
import { check, drive, now, pause, share, show } from './load.js';
import { peer, platform, unique } from './programs.js';

const clients = 32;
const seconds = Number(process.env.SECONDS_EACH ?? 10);
const times = (ours, theirs) => `${(ours / theirs).toFixed(1)} times`;
const busySeconds = () => readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).reduce((sum, ticks, n) => sum + (n === 3 || n === 4 ? 0 : ticks / 100), 0);

/** Warms up, measures, and waits for the background work, which `sustained` includes. */
async function measure(name, product, who, work) {
  await drive(who, { seconds: seconds * 1.5 }, work);
  await product.settled();
  const [invited, own, all] = [await product.invited(), product.cpuSeconds(), busySeconds()];
  const result = await drive(who, { seconds }, work);
  await product.settled();
  result.sustained = result.count / (now() - result.began);
  const each = (spent) => ((spent * 1000) / result.count).toFixed(2);
  const cpu = `CPU each ${each(busySeconds() - all)} ms (the server ${each(product.cpuSeconds() - own)})`;
  check(who === product.people && !name.includes('call') || Math.round((await product.invited()) - invited) === result.count, name);
  show(name, result, `, sustained ${result.sustained.toFixed(0)}/s, ${cpu}, ${product.megabytes()} MB`);
  return result;
}

async function usual(name, product) {
  console.log(`${name} starts in ${product.startUp.toFixed(1)} s${product.idle ? `, and then holds ${product.idle} MB` : ''}`);
  return {
    five: await measure(`${name}, five calls`, product, product.integrators, product.fiveCalls),
    one: product.oneCall && (await measure(`${name}, one call`, product, product.integrators, product.oneCall)),
    read: await measure(`${name}, read`, product, product.people, product.read),
  };
}

async function importRate(ours, rows) {
  const [client, body] = [ours.integrators[0], ours.company()];
  const { orgId } = await client.post('/orgs', body);
  const lines = Array.from({ length: rows }, (_, n) => `${body.admin.email.replace('admin', `p${n}`)},Given${n % 5000},Family${n}`);
  const began = now();
  let report = await client.post(`/orgs/${orgId}/users/import?mode=commit&notify=false`, `email,first_name,last_name\n${lines.join('\n')}`, 'Content-Type: text/csv\r\n');
  while (report.status === 'RUNNING') {
    await pause(0.25);
    report = await client.get(`/orgs/${orgId}/imports/${report.importId}`);
  }
  check(report.createdRows === rows, 'import');
  return rows / (now() - began);
}

/** Takes mail on loopback, and notes when each recipient's arrived. */
async function mailServer() {
  const arrived = new Map();
  const server = createServer({ noDelay: true }, (socket) => {
    let [text, to, inData] = ['', '', false];
    socket.on('error', () => {}).write('220 ready\r\n');
    socket.on('data', (more) => {
      text += more;
      if (text.endsWith(inData ? '\r\n.\r\n' : '\r\n')) {
        inData ? arrived.set(to, now()) : (to = /^RCPT TO:<(.*)>/.exec(text)?.[1] ?? to);
        inData = !inData && text.startsWith('DATA');
        socket.write(inData ? '354 go on\r\n' : '250 ok\r\n');
        text = '';
      }
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const more = { Mail__Transport: 'smtp', Mail__Smtp__Host: '127.0.0.1', Mail__Smtp__Port: server.address().port, Mail__Smtp__Security: 'none' };
  const until = async (holds) => {
    for (const began = now(); !holds(); await pause(0.05)) {
      check(now() - began < 600, 'mail');
    }
  };
  return { arrived, more, until };
}

const parts = {
  async peer() {
    const other = await peer(clients);
    const theirs = { ...(await usual('Peer', other)), signIn: await measure('Peer, sign-in', other, other.people, other.signIn) };
    await other.stop();
    const ours = await platform(clients);
    const own = { ...(await usual('One node', ours)), signIn: await measure('One node, sign-in', ours, ours.people, ours.signIn) };
    const signingIn = drive(ours.people.slice(1), { seconds }, ours.signIn);
    show('One reader during sign-ins', await drive([ours.people[0]], { seconds }, ours.read));
    await signingIn;
    await importRate(ours, 5000);
    const rows = await importRate(ours, 50_000);
    await ours.stop();
    const hashes = Number(process.env.HASHES_A_SECOND);
    console.log(`Five calls: ${times(own.five.sustained, theirs.five.rate)} the peer, sustained (answers alone: ${times(own.five.rate, theirs.five.rate)})`);
    console.log(`One call: ${times(own.one.sustained, theirs.five.rate)} the peer, sustained (answers alone: ${times(own.one.rate, theirs.five.rate)})`);
    console.log(`Read: ${times(own.read.rate, theirs.read.rate)} the peer`);
    console.log(`Sign-in: ${times(own.signIn.rate, theirs.signIn.rate)} the peer, and ${((100 * own.signIn.rate) / hashes).toFixed(0)}% of the hash's ${hashes}/s`);
    console.log(`Import: ${rows.toFixed(0)} rows/s, ${times(rows, 5 * theirs.five.rate)} the peer's calls`);
  },

  async scale() {
    const ours = await platform(1);
    const [person, integrators] = [ours.people[0], Array.from({ length: clients }, () => ours.as(ours.integrators[0].token))];
    const [org, word] = [`/orgs/${person.orgId}`, person.email.slice(6, -8)];
    const reads = [
      ...['/admin/orgs', '/admin/orgs?q=company', `/admin/orgs?q=${word}`, '/admin/orgs?status=SUSPENDED', '/admin/onboarding/cases', '/admin/mail', '/dashboard', '/events', '/events?type=tenant_created', '/events?filter=nothing'].map((path) => [ours.staff, path]),
      ...[`${org}/users`, `${org}/users?q=pat`, `${org}/invitations`, '/dashboard', '/events'].map((path) => [person, path]),
    ];
    async function medians() {
      await ours.settled();
      await ours.store.pool.query('VACUUM ANALYZE');
      const found = [];
      for (const [client, path] of [...reads, ...reads]) {
        found.push((await drive([client], { seconds: 0.6 }, () => client.send('GET', path))).p50);
      }
      return found.slice(reads.length);
    }
    const add = (count) => drive(integrators, { count }, (client) => client.post('/orgs', ours.company()));
    await add(998);
    await medians();
    const [few, memory] = [await medians(), []];
    for (let step = 0; step < 9; step++) {
      await add(11_000);
      memory.push(ours.megabytes());
    }
    const many = await medians();
    check((await ours.number("SELECT count(*) FROM entities WHERE kind = 'org'")) === 100_000, 'tenants');
    reads.forEach(([client, path], n) => console.log(`${client === person ? 'Tenant' : 'Staff'} ${path.replace(org, '')}: ${few[n].toFixed(2)} ms with 1,000 tenants, ${many[n].toFixed(2)} ms with 100,000, ${times(many[n], few[n])}`));
    console.log(`Memory after each 11,000 tenants: ${memory.join(', ')} MB`);
    await ours.stop();
  },

  async embedded() {
    const ours = await platform(clients, { embedded: true });
    await usual('Embedded', ours);
    await ours.stop();
  },

  async silos() {
    for (const silos of [1, 2]) {
      const ours = await platform(clients, { silos });
      await usual(`A front end and ${silos} silo(s)`, ours);
      await ours.stop();
    }
  },

  async mail() {
    const { arrived, more, until } = await mailServer();
    const ours = await platform(clients, { more });
    for (const name of ['Warming up with mail', 'Five calls with mail delivered']) {
      const before = arrived.size;
      const result = await drive(ours.integrators, { seconds: seconds / 2 }, ours.fiveCalls);
      await until(() => arrived.size >= before + 5 * result.count);
      show(name, result, `, sustained ${(result.count / (now() - result.began)).toFixed(0)}/s, ${ours.megabytes()} MB`);
    }
    await ours.stop();
  },

  /** 500 signed-in people, each pausing about a second between requests, with an applicant and some sign-ins among them. */
  async crowd() {
    const { arrived, more, until } = await mailServer();
    const [ours, waits, uploads, invited] = [await platform(500, { more }), [], [], new Map()];
    const timed = async (list, work, began = now()) => (await work(), list.push(now() - began));
    const pdf = readFileSync(new URL('../../../docs/examples/registration.pdf', import.meta.url));
    const form = Buffer.concat([
      Buffer.from('--part\r\nContent-Disposition: form-data; name="type"\r\n\r\ndirector_id\r\n--part\r\nContent-Disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n'),
      Buffer.concat([pdf, Buffer.alloc(10 * 2 ** 20 - pdf.length, '\n')]),
      Buffer.from('\r\n--part--\r\n'),
    ]);
    const journeys = [
      [0.01, (client) => ours.signIn(client)],
      [0.06, (client, email = `p${unique()}@crowd.example`) => invited.set(email, now()) && client.post(`/orgs/${client.orgId}/invitations`, { email })],
      [0.15, (client) => client.send('PATCH', '/me/profile', { firstName: unique() })],
      [0.35, (client) => client.get('/dashboard')],
      [0.6, (client) => client.get(`/orgs/${client.orgId}/users`)],
      [0.75, (client) => client.get('/events')],
      [1, (client) => ours.read(client)],
    ];
    await Promise.all([
      drive(ours.people, { seconds: 3 * seconds }, async (client, chance = Math.random()) => {
        await pause(2 * Math.random());
        await timed(waits, () => journeys.find(([upTo]) => chance < upTo)[1](client));
      }),
      drive([ours.as()], { seconds: 3 * seconds }, async (client) => {
        const session = await client.post('/onboarding/sessions', { email: `a${unique()}@crowd.example`, consentAccepted: true });
        const headers = `X-Onboarding-Session: ${session.onboardingSessionId}\r\nContent-Type: multipart/form-data; boundary=part\r\n`;
        await timed(uploads, () => client.post(`/onboarding/drafts/${session.draftId}/documents`, form, headers));
        await pause(2);
      }),
    ]);
    await until(() => [...invited.keys()].every((email) => arrived.has(email)));
    const slowestMail = Math.max(...[...invited].map(([email, sent]) => arrived.get(email) - sent));
    console.log(`500 users: ${waits.length} requests and no error, p50 ${share(waits, 0.5).toFixed(0)} ms, p99 ${share(waits, 0.99).toFixed(0)} ms, ${ours.megabytes()} MB`);
    console.log(`The slowest of ${uploads.length} uploads of 10 MB: ${Math.max(...uploads).toFixed(1)} s. Of ${invited.size} invitation mails: ${slowestMail.toFixed(1)} s`);
    await ours.stop();
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  await parts[name]();
}
process.exit();
