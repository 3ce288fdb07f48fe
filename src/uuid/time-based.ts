import type { Connection } from './connection.js';

export type V1 = () => string;
export type V6 = () => string;
export type V7 = () => string;

export const bindV1 =
  (connection: Connection): V1 =>
  () =>
    connection.source.v1();
export const bindV6 =
  (connection: Connection): V6 =>
  () =>
    connection.source.v6();
export const bindV7 =
  (connection: Connection): V7 =>
  () =>
    connection.source.v7();
