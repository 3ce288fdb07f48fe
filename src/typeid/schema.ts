import { wrongType } from '../errors.js';
import { checkPrefix } from './prefix.js';
import { conforms, refusal, type TypeId } from './syntax.js';

type Result<Id> =
  | { readonly value: Id; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

/** A Standard Schema, version 1. The shape is written out so that users need no package for it. */
export interface Schema<Prefix extends string = string> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'idmint';
    readonly validate: (value: unknown) => Result<TypeId<Prefix>>;
    /** Only for the compiler to infer from. It is absent at run time. */
    readonly types?: { readonly input: string; readonly output: TypeId<Prefix> };
  };
}

/**
 * Returns a Standard Schema that accepts the TypeIDs with this prefix, and hands them on unchanged.
 * @throws For a prefix that `generate` refuses.
 */
export function schema<Prefix extends string>(prefix: Prefix): Schema<Prefix> {
  checkPrefix(prefix);

  function validate(value: unknown): Result<TypeId<Prefix>> {
    const isText = typeof value === 'string';
    if (isText && conforms(value, prefix)) return { value: value as TypeId<Prefix> };
    const { message } = isText ? refusal(value, prefix) : wrongType('TypeID', 'a string', value);
    return { issues: [{ message }] };
  }

  return { '~standard': { version: 1, vendor: 'idmint', validate } };
}
