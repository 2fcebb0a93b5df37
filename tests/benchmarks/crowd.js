// 500 signed-in people, each pausing about a second between requests, and an applicant who uploads large files.
import { applicant } from './applicant.js';
import { drive, now, pause, spread } from './load.js';
import { mailServer } from './mail.js';
import { platform, unique } from './programs.js';
import { seconds } from './rounds.js';

export async function crowd() {
  const { arrived, more, until } = await mailServer();
  const [ours, waits, uploads, invited] = [await platform(500, { more }), [], [], new Map()];

  async function timed(list, work) {
    const began = now();
    await work();
    list.push(now() - began);
  }

  function invite(client) {
    const email = `p${unique()}@crowd.example`;
    invited.set(email, now());
    return client.post(`/orgs/${client.orgId}/invitations`, { email });
  }

  // Each with the running total of its share.
  const requests = [
    [0.01, ours.signIn],
    [0.06, invite],
    [0.15, (client) => client.send('PATCH', '/me/profile', { firstName: unique() })],
    [0.35, (client) => client.get('/dashboard')],
    [0.6, (client) => client.get(`/orgs/${client.orgId}/users`)],
    [0.75, (client) => client.get('/events')],
    [1, ours.read],
  ];
  await Promise.all([
    drive(ours.people, { seconds: 12 * seconds }, async (client) => {
      const chance = Math.random();
      await pause(2 * Math.random());
      await timed(waits, () => requests.find(([upTo]) => chance < upTo)[1](client));
    }),
    drive([ours.as()], { seconds: 12 * seconds }, async (client) => {
      const { upload } = await applicant(client);
      await timed(uploads, () => upload('director_id', 10 * 2 ** 20));
      await pause(2);
    }),
  ]);
  await until(() => [...invited.keys()].every((email) => arrived.has(email)));
  const slowestMail = Math.max(...[...invited].map(([email, sent]) => arrived.get(email) - sent));
  console.log(`500 users: ${waits.length} requests and no error, ${spread(waits)}, ${ours.megabytes()} MB`);
  console.log(`The slowest of ${uploads.length} uploads of 10 MB: ${Math.max(...uploads).toFixed(1)} s`);
  console.log(`The slowest of ${invited.size} invitation mails: ${slowestMail.toFixed(1)} s`);
  await ours.stop();
}
