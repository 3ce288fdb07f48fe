import { startupSnapshot } from 'node:v8';
import { onTestFinished, vi } from 'vitest';

/**
 * Has Node say that it is building a startup snapshot, until the running test ends. Returns the
 * callbacks that it would run when the snapshot is taken.
 */
export function pretendToBuildSnapshot() {
  const callbacks = [];
  const spies = [
    vi.spyOn(startupSnapshot, 'isBuildingSnapshot').mockReturnValue(true),
    vi.spyOn(startupSnapshot, 'addSerializeCallback').mockImplementation((f) => callbacks.push(f)),
    vi.spyOn(startupSnapshot, 'addDeserializeCallback').mockImplementation(() => {}),
  ];
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore();
  });
  return callbacks;
}
