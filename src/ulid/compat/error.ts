// The errors of the `ulid` package. Programs test their class, code and message, so all three stay.

/** The `code` of a `ULIDError`. `PRNGDetectFailure` and `Unexpected` are never thrown here. */
export enum ULIDErrorCode {
  Base32IncorrectEncoding = 'B32_ENC_INVALID',
  DecodeTimeInvalidCharacter = 'DEC_TIME_CHAR',
  DecodeTimeValueMalformed = 'DEC_TIME_MALFORMED',
  EncodeTimeNegative = 'ENC_TIME_NEG',
  EncodeTimeSizeExceeded = 'ENC_TIME_SIZE_EXCEED',
  EncodeTimeValueMalformed = 'ENC_TIME_MALFORMED',
  PRNGDetectFailure = 'PRNG_DETECT',
  ULIDInvalid = 'ULID_INVALID',
  Unexpected = 'UNEXPECTED',
  UUIDInvalid = 'UUID_INVALID',
}

/** What the functions with the names of the `ulid` package throw for bad input. */
export class ULIDError extends Error {
  override name = 'ULIDError';
  code: ULIDErrorCode;

  constructor(code: ULIDErrorCode, message: string) {
    super(`${message} (${code})`);
    this.code = code;
  }
}
