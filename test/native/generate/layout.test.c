// Where each field goes. The examples are those of RFC 9562, appendix A.
#include "generate/layout.h"
#include "support/generators.h"

static uint8_t uuid[16];

TEST("v1 and v6 are laid out as in the RFC") {
  layout_gregorian(uuid, 1, START_TICK, 0x33c8, 0x9f6bdeced846);
  CHECK_TEXT(text_of(uuid), "c232ab00-9414-11ec-b3c8-9f6bdeced846");
  layout_gregorian(uuid, 6, START_TICK, 0x33c8, 0x9f6bdeced846);
  CHECK_TEXT(text_of(uuid), "1ec9414c-232a-6b00-b3c8-9f6bdeced846");
}

TEST("v7 is laid out as in the RFC") {
  layout_v7(uuid, START_V7_TICK + 0xcc3, 0x18, 0xc4 >> 2, UINT64_C(0xdc0c0c07398f) << 14);
  CHECK_TEXT(text_of(uuid), "017f22e2-79b0-7cc3-98c4-dc0c0c07398f");
}

TEST("a hash keeps all its bits but those of the version and the variant") {
  layout_bytes(uuid, 5,
               (uint8_t *)"\x2e\xd6\x65\x7d\xe9\x27\x46\x8b\x55\xe1\x26\x65\xa8\xae\xa6\xa2");
  CHECK_TEXT(text_of(uuid), "2ed6657d-e927-568b-95e1-2665a8aea6a2");
  layout_bytes(uuid, 3, memset(uuid, 0xff, sizeof uuid));
  CHECK_TEXT(text_of(uuid), "ffffffff-ffff-3fff-bfff-ffffffffffff");
  layout_bytes(uuid, 3, memset(uuid, 0, sizeof uuid));
  CHECK_TEXT(text_of(uuid), "00000000-0000-3000-8000-000000000000");
}

TEST("each of the 60 bits of a time has a place of its own") {
  for (int bit = 0; bit < 60; bit++) {
    uint64_t time = UINT64_C(1) << bit, tick = time - GREGORIAN_OFFSET;
    layout_gregorian(uuid, 1, tick, 0, 0);
    CHECK_EQUAL(fields_of(uuid).tick, tick);
    layout_gregorian(uuid, 6, tick, 0, 0);
    CHECK_EQUAL(fields_of(uuid).tick, tick);
    layout_v7(uuid, time, 0, 0, 0);
    CHECK_EQUAL(fields_of(uuid).tick, time);
  }
}

TEST("the random bits of a v7 leave its lane and epoch alone") {
  layout_v7(uuid, 0, 0, 0, UINT64_MAX);
  CHECK_TEXT(text_of(uuid), "00000000-0000-7000-8003-ffffffffffff");
}
