// The errors that both engines throw when a caller demands what cannot be had.
import { coded } from '../errors.js';

export function cannotShare(reason: string): Error {
  return coded('IDMINT_NOT_SHARED', new Error(`Shared state is required, but ${reason}`));
}

export function noHardwareAddress(reason: string): Error {
  return coded(
    'IDMINT_NO_HARDWARE_ADDRESS',
    new Error(`The hardware node is required, but ${reason}`),
  );
}
