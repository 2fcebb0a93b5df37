// The same work on the peer and on each shape of the platform.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { check, drive, now, pause, spread } from './load.js';
import { peer, platform } from './programs.js';
import { clients, compare, rounds, seconds, show, turn } from './rounds.js';

// .NET recompiles busy code in the background, which takes this many turns when every core is taken.
const warmUp = 9;

async function started(name, starting) {
  const product = Object.assign(await starting, { name });
  console.log(`${name} starts in ${product.startUp.toFixed(1)} s, and then holds ${product.idle} MB`);
  return product;
}

async function inTurns(warmRounds, pairs, ...others) {
  const results = await rounds(warmRounds, [...pairs.map((pair) => () => turn(...pair)), ...others]);
  pairs.forEach(([product, work], n) => show(`${product.name}, ${work}`, product, results[n]));
  return results;
}

async function hashAlone() {
  const { stdout } = await promisify(execFile)('dotnet', [`${process.env.WORK}/hash/hash.dll`]);
  const [count, elapsed] = stdout.split(' ').map(Number);
  return { count, elapsed, rate: count / elapsed };
}

async function importRows(ours, rows) {
  const [client, body] = [ours.integrators[0], ours.company()];
  const { orgId } = await client.post('/orgs', body);
  const lines = Array.from(
    { length: rows },
    (_, n) => `${body.admin.email.replace('admin', `p${n}`)},Given${n % 5000},Family${n}`,
  );
  const [began, path] = [now(), `/orgs/${orgId}/users/import?mode=commit&notify=false`];
  let report = await client.post(path, `email,first_name,last_name\n${lines.join('\n')}`, 'Content-Type: text/csv\r\n');
  while (report.status === 'RUNNING') {
    await pause(0.1);
    report = await client.get(`/orgs/${orgId}/imports/${report.importId}`);
  }
  check(report.createdRows === rows, 'import');
  return { count: rows, waits: [now() - began] };
}

export async function beside() {
  const [other, ours] = [await started('Peer', peer(clients)), await started('One node', platform(clients))];
  const [theirs, five, one] = await inTurns(warmUp, [
    [other, 'fiveCalls'],
    [ours, 'fiveCalls'],
    [ours, 'oneCall'],
  ]);
  compare('Five calls beside the peer', five, theirs);
  compare('One call beside the peer', one, theirs);

  const reads = await inTurns(5, [
    [other, 'read'],
    [ours, 'read'],
  ]);
  compare('Reads beside the peer', reads[1], reads[0]);

  const [theirSignIns, signIns, hashes] = await inTurns(
    4,
    [
      [other, 'signIn'],
      [ours, 'signIn'],
    ],
    hashAlone,
  );
  compare('Sign-ins beside the peer', signIns, theirSignIns);
  compare(`Sign-ins beside the hash alone, at ${hashes.rate.toFixed(0)}/s`, signIns, hashes);
  for (const product of [other, ours]) {
    const [reader, ...rest] = product.people;
    const [{ waits }] = await Promise.all([
      drive([reader], { seconds }, product.read, 0.02),
      drive(rest, { seconds }, product.signIn),
    ]);
    await product.settled();
    console.log(`  ${product.name}, reads meanwhile: ${spread(waits)}`);
  }

  const [calls, rows] = await inTurns(2, [
    [other, 'fiveCalls'],
    [ours, 'import', () => importRows(ours, 4000 * seconds)],
  ]);
  compare("Rows beside the peer's calls", rows, calls, 5);
  await Promise.all([other.stop(), ours.stop()]);
}

async function alone(name, options) {
  const ours = await started(name, platform(clients, options));
  await inTurns(warmUp, [[ours, 'fiveCalls']]);
  await inTurns(0, [[ours, 'oneCall']]);
  await inTurns(2, [[ours, 'read']]);
  await ours.stop();
}

export const embedded = () => alone('Embedded', { embedded: true });

export async function silos() {
  await alone('A front end and one silo', { silos: 1 });
  await alone('A front end and two silos', { silos: 2 });
}
