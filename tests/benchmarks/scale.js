// Lists, searches and dashboards with 1,000 tenants and with 100,000. Each has five people. Every 100 bring a case.
import { applicant } from './applicant.js';
import { check, drive, share } from './load.js';
import { platform } from './programs.js';
import { clients, times } from './rounds.js';

/** Where few rows match, the limit keeps the page the same size at both scales. */
function readsOf(ours) {
  const [person, key] = [ours.people[0], ours.integrators[0]];
  const [org, name] = [`/orgs/${person.orgId}`, /@(\w+)/.exec(person.email)[1]];
  const each = (who, client, path, ...queries) => queries.map((query) => [who, client, `${path}${query}`]);
  const staff = (...rest) => each('Staff', ours.staff, ...rest);
  return [
    ...staff('/admin/orgs', '', '?q=company', `?q=${name}`, '?q=trade42x&limit=5', '?status=SUSPENDED', '?flow=buyer'),
    ...staff('/admin/onboarding/cases?limit=5', '', '&sort=PRIORITY&status=SUBMITTED', '&q=finance'),
    ...staff('/admin/mail', '', '?status=FAILED'),
    ...staff('/events', '', '?type=tenant_created', '?type=tenant_closed', '?to=2020-01-01', '?filter=nothing'),
    ...staff('/dashboard', ''),
    ...each('Integrator', key, '/admin/orgs', '', `?q=${name}`, '?status=SUSPENDED', '?status=ACTIVE'),
    ...each('Tenant', person, org, '/users', '/users?q=pat', '/invitations'),
    ...each('Tenant', person, '', '/dashboard', '/events'),
  ];
}

export async function scale() {
  const ours = await platform(1);
  const several = (count, token) => Array.from({ length: count }, () => ours.as(token));
  const [reads, integrators, applicants] = [readsOf(ours), several(clients, ours.integrators[0].token), several(4)];
  const { bankId } = await ours.staff.post('/admin/banks', { name: 'Harbour Bank', code: 'HB' });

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
  async function add(count) {
    await drive(integrators, { count }, (client) => ours.oneCall(client, ours.company(`Trade${made++ % 100}x`)));
    await drive(applicants, { count: Math.round(count / 100) }, async (client) => {
      await (await applicant(client)).submit(bankId);
    });
  }

  // The platform itself, the bank and the reader's organisation are there already.
  await add(997);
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
    const [before, after] = [few[n], many[n]].map((ms) => `${ms.toFixed(2)} ms`);
    console.log(`${who} ${path}: ${before}, then ${after}, ${times(many[n], few[n])}`);
  }
  console.log(`Memory after each 11,000 tenants: ${memory.join(', ')} MB`);
  console.log(`The database holds ${await ours.number('SELECT pg_database_size(current_database()) / 1000000')} MB`);
  await ours.stop();
}
