// For a program that works through os.h: prints each check that fails, with the last reason given.
#pragma once

#include "os.h"

static failure why;
static int failures;

#define CHECK(condition)                                                                           \
  ((condition) ? (void)0 : (void)(failures++, printf("%s: %s\n", #condition, why.text)))
