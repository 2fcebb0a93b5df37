// Lists, searches and dashboards with 1,000 tenants and with 100,000, each of five people.
import { check, drive, share } from './load.js';
import { platform } from './programs.js';
import { clients, times } from './rounds.js';

export async function scale() {
  const ours = await platform(1);
  const [person, key] = [ours.people[0], ours.integrators[0]];
  const integrators = Array.from({ length: clients }, () => ours.as(key.token));
  const [org, name] = [`/orgs/${person.orgId}`, /@(\w+)/.exec(person.email)[1]];
  const reads = [
    ...['', '?q=company', `?q=${name}`, '?q=trade42&limit=5', '?status=SUSPENDED', '?flow=buyer'].map(
      (query) => `/admin/orgs${query}`,
    ),
    ...['/admin/onboarding/cases', '/admin/mail', '/admin/mail?status=FAILED', '/dashboard'],
    ...['', '?type=tenant_created', '?type=tenant_closed', '?to=2020-01-01', '?filter=nothing'].map(
      (query) => `/events${query}`,
    ),
  ].map((path) => ['Staff', ours.staff, path]);
  reads.push(
    ['Integrator', key, '/admin/orgs'],
    ...[`${org}/users`, `${org}/users?q=pat`, `${org}/invitations`, '/dashboard', '/events'].map((path) => [
      'Tenant',
      person,
      path,
    ]),
  );

  async function medians() {
    await ours.settled();
    await ours.store.pool.query('VACUUM ANALYZE');
    await ours.store.pool.query('CHECKPOINT');
    const waits = reads.map(() => []);
    for (let round = 0; round < 6; round++) {
      for (const [n, [, client, path]] of reads.entries()) {
        waits[n].push(...(await drive([client], { seconds: 0.15 }, () => client.send('GET', path))).waits);
      }
    }
    return waits.map((list) => share(list, 0.5));
  }

  let made = 0;
  const add = (count) =>
    drive(integrators, { count }, (client) => ours.oneCall(client, ours.company(`Trade${made++ % 100}x`)));
  await add(998);
  await medians();
  await medians();
  const [few, memory] = [await medians(), []];
  for (let step = 0; step < 9; step++) {
    await add(11_000);
    memory.push(ours.megabytes());
  }
  const many = await medians();
  check((await ours.number("SELECT count(*) FROM entities WHERE kind = 'org'")) === 100_000, 'tenants');
  for (const [n, [who, , path]] of reads.entries()) {
    console.log(
      `${who} ${path.replace(org, '')}: ${few[n].toFixed(2)} ms, then ${many[n].toFixed(2)} ms, ${times(many[n], few[n])}`,
    );
  }
  console.log(`Memory after each 11,000 tenants: ${memory.join(', ')} MB`);
  console.log(`The database holds ${await ours.number('SELECT pg_database_size(current_database()) / 1000000')} MB`);
  await ours.stop();
}
