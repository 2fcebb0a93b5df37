// Takes pieces of work in short turns, so that a machine whose speed drifts treats them all alike.
import { readFileSync } from 'node:fs';
import { check, drive, now, spread } from './load.js';

export const clients = 32;
export const seconds = Number(process.env.SECONDS_EACH ?? 5);

const measuredRounds = 5;

export const sum = (list, of) => list.reduce((total, item) => total + of(item), 0);

export const times = (ours, theirs) => `${(ours / theirs).toFixed(1)} times`;

/** Seconds of processor time so far: in the server, in this program, and in the whole machine. */
function spent(product) {
  const [user, nice, system, , , irq, softIrq] = readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1).map(Number);
  const own = process.cpuUsage();
  return [product.cpuSeconds(), (own.user + own.system) / 1e6, (user + nice + system + irq + softIrq) / 100];
}

/** The time includes the background work that the answers left, and what was stored is counted. */
export async function turn(product, work, run = () => drive(product.who(work), { seconds }, product[work])) {
  await product.freshen?.();
  const [stored, before, began] = [await product.stored(work), spent(product), now()];
  const { count, waits } = await run();
  await product.settled();
  const [elapsed, cpu] = [now() - began, spent(product).map((after, n) => after - before[n])];
  check(stored === undefined || Math.abs((await product.stored(work)) - stored - count) < 0.01, work);
  return { count, waits, elapsed, cpu, rate: count / elapsed };
}

/** Runs each entry once a round, and gives its results from the rounds after the warm-up. */
export async function rounds(warmUp, entries) {
  const results = entries.map(() => []);
  for (let round = 0; round < warmUp + measuredRounds; round++) {
    for (const [n, run] of entries.entries()) {
      results[n].push(await run());
    }
  }
  return results.map((all) => {
    const turns = all.slice(warmUp);
    return { turns, first: all[0].rate, rate: sum(turns, (one) => one.count) / sum(turns, (one) => one.elapsed) };
  });
}

export function show(name, product, { turns, first, rate }) {
  const waits = turns.flatMap((one) => one.waits);
  const [server, load, all] = [0, 1, 2].map(
    (n) => (1000 * sum(turns, (one) => one.cpu[n])) / sum(turns, (one) => one.count),
  );
  const cpu = [server, all - server - load, load].map((ms) => ms.toPrecision(2));
  console.log(
    `${name}: ${rate.toFixed(0)}/s (first turn ${first.toFixed(0)}), ${spread(waits)}, ` +
      `${product.megabytes()} MB. CPU ms each: server ${cpu[0]}, database and the rest ${cpu[1]}, load ${cpu[2]}`,
  );
}

export function compare(name, ours, theirs, weight = 1) {
  const each = ours.turns.map((one, n) => one.rate / theirs.turns[n].rate / weight);
  const range = [Math.min(...each), Math.max(...each)].map((ratio) => ratio.toFixed(2)).join(' to ');
  console.log(`  ${name}: ${(ours.rate / theirs.rate / weight).toFixed(2)} times (rounds: ${range})`);
}
