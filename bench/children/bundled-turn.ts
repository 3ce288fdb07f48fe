// A runner of the relay, for esbuild to bundle. It greets with the engine that it got.
import { status, v7 } from 'idmint';
import { runTurns } from '../support/runner.js';

runTurns(() => v7(), status().engine);
