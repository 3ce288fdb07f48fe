// Deno asks its user whenever a program touches what it has not been granted. An ID is no reason
// for a question, so each access is checked here first. Other hosts refuse without asking.

type Permission =
  | { name: 'env'; variable?: string }
  | { name: 'read' | 'ffi'; path?: string }
  | { name: 'sys'; kind: 'uid' };

interface Deno {
  permissions?: { querySync?(permission: Permission): { state: string } };
}

/** False if Deno would refuse, or ask. With no path or variable, the question is about all. */
export function isGranted(permission: Permission): boolean {
  const deno: Deno | undefined = Reflect.get(globalThis, 'Deno');
  return (deno?.permissions?.querySync?.(permission).state ?? 'granted') === 'granted';
}

/** Throws unless `isGranted`. */
export function demand(permission: Permission): void {
  if (isGranted(permission)) return;
  const needed = '--allow-ffi --allow-read --allow-env --allow-sys=uid';
  throw new Error(`Deno lacks --allow-${permission.name}, and the addon needs ${needed}`);
}
