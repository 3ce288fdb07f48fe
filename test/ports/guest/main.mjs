// Calls a function of a program in this folder, and leaves what came of it in outcome.json.
// Usage: main.mjs FILE FUNCTION
import { writeFileSync } from 'node:fs';
import { stopAll } from './group.mjs';

const [file, name] = process.argv.slice(2);
if (process.env.GUEST_LOCALAPPDATA) process.env.LOCALAPPDATA = process.env.GUEST_LOCALAPPDATA;

let outcome;
try {
  const program = await import(`./${file}`);
  outcome = { value: await program[name]() };
} catch (error) {
  outcome = { error: error.stack };
}
await stopAll();
writeFileSync('outcome.json', JSON.stringify(outcome));
process.exit();
