// Placeholder for the choice between engines: only the pure one exists so far.
export * from './pure/index.js';
