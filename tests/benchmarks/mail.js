// The parts in which mail is really delivered.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { check, drive, now, pause, share } from './load.js';
import { platform, unique } from './programs.js';
import { clients, rounds, seconds, show, turn } from './rounds.js';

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
  const more = {
    Mail__Transport: 'smtp',
    Mail__Smtp__Host: '127.0.0.1',
    Mail__Smtp__Port: server.address().port,
    Mail__Smtp__Security: 'none',
  };
  const until = async (holds) => {
    for (const began = now(); !holds(); await pause(0.05)) {
      check(now() - began < 600, 'mail');
    }
  };
  return { arrived, more, until };
}

export async function mail() {
  const { arrived, more, until } = await mailServer();
  const ours = await platform(clients, { more });
  async function delivered() {
    const [before, result] = [arrived.size, await drive(ours.integrators, { seconds }, ours.fiveCalls)];
    await until(() => arrived.size >= before + 5 * result.count);
    return result;
  }
  const [result] = await rounds(5, [() => turn(ours, 'fiveCalls', delivered)]);
  show('Five calls and five mails delivered', ours, result);
  await ours.stop();
}

/** 500 signed-in people, each pausing about a second between requests, with an applicant and some sign-ins among them. */
export async function crowd() {
  const { arrived, more, until } = await mailServer();
  const [ours, waits, uploads, invited] = [await platform(500, { more }), [], [], new Map()];
  const timed = async (list, work, began = now()) => (await work(), list.push(now() - began));
  const pdf = readFileSync(new URL('../../docs/examples/registration.pdf', import.meta.url));
  const form = Buffer.concat([
    Buffer.from(
      '--part\r\nContent-Disposition: form-data; name="type"\r\n\r\ndirector_id\r\n--part\r\nContent-Disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n',
    ),
    Buffer.concat([pdf, Buffer.alloc(10 * 2 ** 20 - pdf.length, '\n')]),
    Buffer.from('\r\n--part--\r\n'),
  ]);
  const journeys = [
    [0.01, (client) => ours.signIn(client)],
    [
      0.06,
      (client, email = `p${unique()}@crowd.example`) =>
        invited.set(email, now()) && client.post(`/orgs/${client.orgId}/invitations`, { email }),
    ],
    [0.15, (client) => client.send('PATCH', '/me/profile', { firstName: unique() })],
    [0.35, (client) => client.get('/dashboard')],
    [0.6, (client) => client.get(`/orgs/${client.orgId}/users`)],
    [0.75, (client) => client.get('/events')],
    [1, (client) => ours.read(client)],
  ];
  await Promise.all([
    drive(ours.people, { seconds: 12 * seconds }, async (client, chance = Math.random()) => {
      await pause(2 * Math.random());
      await timed(waits, () => journeys.find(([upTo]) => chance < upTo)[1](client));
    }),
    drive([ours.as()], { seconds: 12 * seconds }, async (client) => {
      const session = await client.post('/onboarding/sessions', {
        email: `a${unique()}@crowd.example`,
        consentAccepted: true,
      });
      const headers = `X-Onboarding-Session: ${session.onboardingSessionId}\r\nContent-Type: multipart/form-data; boundary=part\r\n`;
      await timed(uploads, () => client.post(`/onboarding/drafts/${session.draftId}/documents`, form, headers));
      await pause(2);
    }),
  ]);
  await until(() => [...invited.keys()].every((email) => arrived.has(email)));
  const slowestMail = Math.max(...[...invited].map(([email, sent]) => arrived.get(email) - sent));
  console.log(
    `500 users: ${waits.length} requests and no error, p50 ${share(waits, 0.5).toFixed(0)} ms, p99 ${share(waits, 0.99).toFixed(0)} ms, ${ours.megabytes()} MB`,
  );
  console.log(
    `The slowest of ${uploads.length} uploads of 10 MB: ${Math.max(...uploads).toFixed(1)} s. Of ${invited.size} invitation mails: ${slowestMail.toFixed(1)} s`,
  );
  await ours.stop();
}
