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

async function installation(thousands) {
  const ours = await platform(1);
  const several = (count, token) => Array.from({ length: count }, () => ours.as(token));
  const [integrators, applicants, memory] = [several(clients, ours.integrators[0].token), several(4), []];
  const { bankId } = await ours.staff.post('/admin/banks', { name: 'Harbour Bank', code: 'HB' });

  // The platform itself, the bank and the reader's organisation are there already.
  let made = 3;
  for (const count of [997, ...Array((thousands - 1) / 11).fill(11_000)]) {
    await drive(integrators, { count }, (client) => ours.oneCall(client, ours.company(`Trade${made++ % 100}x`)));
    await drive(applicants, { count: Math.round(count / 100) }, async (client) => {
      await (await applicant(client)).submit(bankId);
    });
    memory.push(ours.megabytes());
  }
  await ours.settled();
  await ours.store.pool.query('VACUUM ANALYZE');
  await ours.store.pool.query('CHECKPOINT');
  check((await ours.number("SELECT count(*) FROM entities WHERE kind = 'org'")) === 1000 * thousands, 'tenants');
  return { ...ours, memory, reads: readsOf(ours) };
}

/** Both installations run at once and answer in turns, because the machine's speed drifts. */
export async function scale() {
  const [large, small] = [await installation(100), await installation(1)];
  const waits = large.reads.map(() => [[], []]);
  for (let round = -6; round < 6; round++) {
    for (const [n, pair] of waits.entries()) {
      for (const [side, { reads }] of [small, large].entries()) {
        const [, client, path] = reads[n];
        const taken = await drive([client], { seconds: 0.15 }, () => client.send('GET', path));
        pair[side].push(...(round < 0 ? [] : taken.waits));
      }
    }
  }
  for (const [n, [who, , path]] of large.reads.entries()) {
    const [few, many] = waits[n].map((list) => share(list, 0.5));
    console.log(`${who} ${path}: ${few.toFixed(2)} ms, then ${many.toFixed(2)} ms, ${times(many, few)}`);
  }
  console.log(`Memory at 1,000 tenants, and after each 11,000 more: ${large.memory.join(', ')} MB`);
  console.log(`The database holds ${await large.number('SELECT pg_database_size(current_database()) / 1000000')} MB`);
  await Promise.all([small.stop(), large.stop()]);
}
