// What the cases of names are made of. A case gets the name's value and the whole entry point, and
// returns what must not change. No answer is written down: the release gives them.

export const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
export const V4 = '919108f7-52d1-4320-9bac-f847db4148a8';
export const V6 = '1ec9414c-232a-6b00-b3c8-9f6bdeced846';
export const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
export const GUID = '49C1577D-2CB7-41BB-1CF3-08D960A71AAF';
export const [NIL, MAX] = ['0', 'f'].map((digit) => V1.replace(/\w/g, digit));
export const TIME = 1645557742000;
export const NODE = Uint8Array.of(0x9f, 0x6b, 0xde, 0xce, 0xd8, 0x46);
export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll('-', ''), 'hex'));
export const BYTES = bytesOf(V4);
export const UUIDS = [
  V1,
  V4,
  V6,
  V7,
  V7.toUpperCase(),
  NIL,
  MAX,
  GUID,
  `{${V4}}`,
  BYTES,
  'nonsense',
];

/** An error counts by what programs may rely on. Its wording may change. */
export function outcome(call) {
  try {
    return call();
  } catch ({ name, code, position }) {
    return { threw: name, code, position };
  }
}

export const constant = (value) => value;

/** Calls the function with each list of arguments. */
export function callsWith(...lists) {
  return (subject) => lists.map((list) => outcome(() => subject(...list)));
}

export const callsOn = (inputs) => callsWith(...inputs.map((input) => [input]));
export const callsOnPairs = (inputs) =>
  callsWith(...inputs.flatMap((a) => inputs.map((b) => [a, b])));

export const isNow = (time) => Math.abs(time - Date.now()) < 60_000;

/** What all new UUIDs of a kind have in common. */
export function traitsOf(uuid, { inspect }) {
  const { version, variant, nodeKind, time } = inspect(uuid);
  const form = typeof uuid === 'string' ? uuid.replace(/[\da-f]/g, 'x') : uuid.constructor.name;
  return { form, version, variant, nodeKind, isNow: time && isNow(time) };
}
