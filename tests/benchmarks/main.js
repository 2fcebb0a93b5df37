// Runs the parts that the arguments name, or all of them.
import { crowd } from './crowd.js';
import { mail } from './mail.js';
import { scale } from './scale.js';
import { beside, embedded, silos } from './throughput.js';

const parts = { peer: beside, scale, embedded, silos, mail, crowd };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!names.every((name) => name in parts)) {
  throw new Error(`Choose from: ${Object.keys(parts).join(', ')}`);
}

for (const name of names) {
  console.log(`\n## ${name}`);
  await parts[name]();
}
process.exit();
