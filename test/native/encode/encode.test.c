// Hex and base 32, portable and tuned, against encoders that go digit by digit.
#include "encode/encode.h"

#include "support/generators.h"

enum { COUNT = 50 };

static uint8_t uuids[COUNT][16];
static char lines[COUNT + 1][37];

BEFORE_EACH {
  fill_with_random(uuids, sizeof uuids);
}

static void check_hex(hex_encoder *encode) {
  encode(memset(lines, 0, sizeof lines), uuids[0], COUNT);
  for (size_t i = 0; i < COUNT; i++)
    CHECK(memcmp(lines[i], text_of(uuids[i]), 36) == 0 && lines[i][36] == '\n');
  CHECK_TEXT(lines[COUNT], "");
}

TEST("hex is the usual form, a line each") {
  check_hex(hex_portable);
  check_hex(hex_best());
}

static void check_base32(base32_encoder *encode, bool lower_case, const char *digits) {
  encode(memset(lines, 0, sizeof lines), uuids[0], COUNT, lower_case);
  for (size_t i = 0; i < COUNT; i++) {
    __uint128_t number = 0;
    for (int byte = 0; byte < 16; byte++) number = number * 256 + uuids[i][byte];
    char expected[27] = "";
    for (int at = 25; at >= 0; at--, number /= 32) expected[at] = digits[number % 32];
    CHECK_TEXT(lines[i], expected);
  }
  CHECK_TEXT(lines[COUNT], "");
}

TEST("base 32 is Crockford's, in either case") {
  base32_encoder *both[] = {base32_portable, base32_best()};
  for (size_t i = 0; i < LENGTH(both); i++) {
    check_base32(both[i], false, "0123456789ABCDEFGHJKMNPQRSTVWXYZ");
    check_base32(both[i], true, "0123456789abcdefghjkmnpqrstvwxyz");
  }
}

TEST("decimal has as many digits as its number needs") {
  char text[21] = "";
  CHECK_TEXT(decimal_before(text + 20, 1), "1");
  CHECK_TEXT(decimal_before(text + 20, 1541815603606036480), "1541815603606036480");
  CHECK_TEXT(decimal_before(text + 20, UINT64_MAX), "18446744073709551615");
}
