// Better Auth with its organization and bearer plugins: one worker a core, no rate limit, no mail.
import cluster from 'node:cluster';
import { createServer } from 'node:http';
import { availableParallelism } from 'node:os';
import { hash, verify } from '@node-rs/argon2';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { bearer, organization } from 'better-auth/plugins';
import pg from 'pg';

const port = Number(process.env.PORT);
const argon2id = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };
const options = {
  baseURL: `http://127.0.0.1:${port}`,
  database: new pg.Pool({ max: 10 }),
  emailAndPassword: {
    enabled: true,
    password: { hash: (password) => hash(password, argon2id), verify: (given) => verify(given.hash, given.password) },
  },
  plugins: [organization({ sendInvitationEmail: async () => {} }), bearer()],
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  logger: { level: 'error' },
};

if (cluster.isPrimary) {
  await (await getMigrations(options)).runMigrations();
  const workers = Array.from({ length: availableParallelism() }, () => cluster.fork());
  await Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('listening', resolve))));
  console.log('The peer is running');
} else {
  createServer({ keepAliveTimeout: 600_000 }, toNodeHandler(betterAuth(options))).listen(port, '127.0.0.1');
}
