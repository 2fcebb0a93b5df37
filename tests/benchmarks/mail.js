// Onboarding with its mail really delivered.
import { createServer } from 'node:net';
import { check, drive, now, pause } from './load.js';
import { platform } from './programs.js';
import { clients, rounds, seconds, show, turn } from './rounds.js';

/** Takes mail on loopback, and notes when each recipient's arrived. */
export async function mailServer() {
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
