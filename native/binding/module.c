// Loads the addon, and keeps its state alive for as long as any of its functions.
#include <stdlib.h>

#include "../os/cycles.h"
#include "../os/noise.h"
#include "binding.h"

// The package's version, and a number that rises when these functions change within it.
static const char ABI[] = "idmint 0.1.0 2";

void release(napi_env env, owned *state) {
  if (--state->owners == 0) state->destroy(env, state);
}

static void on_collection(napi_env env, void *state, void *hint) {
  (void)hint;
  release(env, state);
}

void define(napi_env env, napi_value target, const function *functions, owned *state) {
  for (const function *each = functions; each->name; each++) {
    napi_value made;
    if (napi_create_function(env, each->name, NAPI_AUTO_LENGTH, each->callback, state, &made) ||
        napi_add_finalizer(env, made, state, on_collection, NULL, NULL)) {
      return;
    }
    state->owners++;
    napi_set_named_property(env, target, each->name, made);
  }
}

static void destroy(napi_env env, owned *state) {
  addon *self = (addon *)state;
  if (self->outbox_buffer) napi_delete_reference(env, self->outbox_buffer);
  if (self->pool_buffer) napi_delete_reference(env, self->pool_buffer);
  seat_leave(self->thread.private_seat);
  free(self);
}

// Exports an ArrayBuffer that both sides use. `keeper` keeps it alive for this side.
static bool share(napi_env env, napi_value exports, const char *name, size_t size, uint8_t **bytes,
                  napi_ref *keeper) {
  napi_value buffer;
  return !napi_create_arraybuffer(env, size, (void **)bytes, &buffer) &&
         !napi_create_reference(env, buffer, 1, keeper) &&
         !napi_set_named_property(env, exports, name, buffer);
}

NAPI_MODULE_INIT() {
  addon *self = calloc(1, sizeof *self);
  if (!self) return napi_throw_error(env, NULL, "out of memory"), NULL;
  self->owned = (owned){1, destroy};
  self->hex = hex_best();
  self->sha1 = sha1_best();
  self->thread.clock.cycles_per_ms = cycles_per_ms();
  self->thread.pool.has_noise = noise_exists();

  if (share(env, exports, "outbox", UUID_SIZE, &self->outbox, &self->outbox_buffer) &&
      share(env, exports, "pool", POOL_SIZE, &self->thread.pool.bytes, &self->pool_buffer)) {
    napi_set_named_property(env, exports, "abi", from_utf8(env, ABI));
    define(env, exports, GENERATOR_FUNCTIONS, &self->owned);
    define(env, exports, RANDOM_FUNCTIONS, &self->owned);
    define(env, exports, HASH_FUNCTIONS, &self->owned);
    define(env, exports, MACHINE_FUNCTIONS, &self->owned);
  }
  release(env, &self->owned);
  return exports;
}
