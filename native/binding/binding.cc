// The addon as JavaScript sees it (src/engine/native/addon.ts): checks arguments, calls the core.
#include <napi.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

extern "C" {
#include "../kernels/digest.h"
#include "../mint/generator.h"
#include "../mint/layout.h"
#include "../mint/node.h"
}

// Node runs on glibc 2.28 and the libstdc++ of its day. shared_ptr reads this flag of glibc 2.32,
// where false is always safe; make_shared needs a newer libstdc++, and is not used.
#ifdef __GLIBC__
extern "C" {
__attribute__((visibility("hidden"))) char __libc_single_threaded = false;
}
#endif

namespace {

using Call = const Napi::CallbackInfo &;
using Seat = std::shared_ptr<seat>;

constexpr size_t V4_AHEAD = 64;

// What one load of the addon owns. Nothing is static, so workers can come and go.
struct Thread {
  hex_kernel *hex = hex_best();
  hash_kernel *sha1 = sha1_best();
  Seat unshared;
  std::vector<std::weak_ptr<seat>> mapped;
  pool random = {};
  size_t v4_left = 0;
  uint8_t v4_lines[V4_AHEAD * LINE_SIZE];
};

struct Generator {
  std::shared_ptr<Thread> thread;
  generator core = {};
  Seat attached; // Null before `attach` and after `close`.
  bool has_clock = false;
  os_time given_time = {};
  std::string store_path;
};

// Arguments and results.

napi_value Refuse(napi_env env, const char *expected) {
  napi_throw_type_error(env, "IDMINT_INVALID_ARGUMENT", expected);
  return nullptr;
}

bool GetBytes(napi_env env, napi_value value, span *out) {
  napi_typedarray_type type;
  void *data;
  if (napi_get_typedarray_info(env, value, &type, &out->size, &data, nullptr, nullptr) != napi_ok) {
    return false;
  }
  static const uint8_t nothing = 0; // An empty or detached array may have no address.
  *out = data ? span{static_cast<uint8_t *>(data), out->size} : span{&nothing, 0};
  return type == napi_uint8_array;
}

bool GetInteger(Napi::Value value, uint64_t limit, uint64_t *out) {
  double number;
  if (napi_get_value_double(value.Env(), value, &number) != napi_ok) return false;
  if (!(number >= 0 && number <= static_cast<double>(limit))) return false;
  *out = static_cast<uint64_t>(number);
  return static_cast<double>(*out) == number;
}

bool IsTrue(Napi::Value value) {
  bool result;
  return napi_get_value_bool(value.Env(), value, &result) == napi_ok && result;
}

napi_value String(napi_env env, const uint8_t *line) {
  napi_value text = nullptr;
  napi_create_string_latin1(env, reinterpret_cast<const char *>(line), TEXT_SIZE, &text);
  return text;
}

napi_value Text(napi_env env, const Thread &thread, const uint8_t *uuid) {
  uint8_t line[LINE_SIZE];
  thread.hex(line, uuid, 1);
  return String(env, line);
}

// Takes (out, offset, count, asText), and returns how many UUIDs `make` supplied.
template <typename Make> napi_value Write(Call call, const Thread &thread, Make make) {
  bool as_text = IsTrue(call[3]);
  size_t width = as_text ? size_t{LINE_SIZE} : size_t{UUID_SIZE};
  span buffer;
  uint64_t offset, count, done = 0;
  if (!GetBytes(call.Env(), call[0], &buffer) || !GetInteger(call[1], buffer.size, &offset) ||
      !GetInteger(call[2], (buffer.size - offset) / width, &count)) {
    return Refuse(call.Env(), "expected a Uint8Array, and an offset and a count that fit it");
  }
  constexpr uint64_t BATCH = 1024; // Text is spelled from a batch that stays in the first cache.
  uint8_t batch[BATCH * UUID_SIZE];
  while (done < count) {
    uint8_t *out = const_cast<uint8_t *>(buffer.data) + offset + done * width;
    size_t made = as_text ? make(batch, std::min(count - done, BATCH)) : make(out, count - done);
    if (made == 0) break;
    if (as_text) thread.hex(out, batch, made);
    done += made;
  }
  return Napi::Number::New(call.Env(), static_cast<double>(done));
}

// Each function shares the ownership of its state, so it works detached and cannot outlive it.
template <typename State>
void Define(Napi::Object target, const char *name, const std::shared_ptr<State> &state,
            napi_value (*function)(Call, State &)) {
  auto bound = [state, function](Call call) {
    return Napi::Value(call.Env(), function(call, *state));
  };
  target.Set(name, Napi::Function::New(target.Env(), bound, name));
}

// The same for the hot calls, which take their arguments by hand: CallbackInfo fetches six.
template <typename State>
void Define(Napi::Object target, const char *name, const std::shared_ptr<State> &state,
            napi_callback function) {
  napi_value made;
  if (napi_create_function(target.Env(), name, NAPI_AUTO_LENGTH, function, state.get(), &made))
    return;
  auto release = [](Napi::Env, std::shared_ptr<State> *owner) { delete owner; };
  Napi::Object(target.Env(), made).AddFinalizer(release, new std::shared_ptr<State>(state));
  target.Set(name, made);
}

template <typename State>
State &StateOf(napi_env env, napi_callback_info info, size_t count = 0,
               napi_value *arguments = nullptr) {
  void *state;
  napi_get_cb_info(env, info, count ? &count : nullptr, arguments, nullptr, &state);
  return *static_cast<State *>(state);
}

// A generator's functions.

// Flattened, each series gets a copy of the allocator with its constants folded in.
template <series S>
__attribute__((flatten)) napi_value Next(napi_env env, napi_callback_info info) {
  auto &g = StateOf<Generator>(env, info);
  uint8_t uuid[UUID_SIZE];
  return g.attached && generate(&g.core, S, uuid, 1) ? Text(env, *g.thread, uuid) : nullptr;
}

napi_value WriteSeries(Call call, Generator &g) {
  uint64_t which;
  if (!GetInteger(call[4], SERIES_COUNT - 1, &which))
    return Refuse(call.Env(), "expected a series");
  return Write(call, *g.thread, [&](uint8_t *out, size_t count) {
    return g.attached ? generate(&g.core, static_cast<series>(which), out, count) : 0;
  });
}

Seat Take(segment *found, void (*release)(segment *), const os_time *given_time = nullptr) {
  if (!found) return nullptr;
  return Seat(new seat(seat_take(found, given_time)), [release](seat *taken) {
    release(taken->segment);
    delete taken;
  });
}

// A thread has one seat at a segment, and so one mapping, however many generators it makes.
Seat Shared(Thread &thread, const std::string &folder, bool personal, failure *why) {
  Seat fresh = Take(segment_map({folder.c_str(), personal, false}, why), segment_unmap);
  if (!fresh) return nullptr;
  auto &mapped = thread.mapped;
  auto expired = [](const auto &each) { return each.expired(); };
  mapped.erase(std::remove_if(mapped.begin(), mapped.end(), expired), mapped.end());
  for (auto &earlier : mapped) {
    if (earlier.lock()->random_node == fresh->random_node) return earlier.lock();
  }
  mapped.push_back(fresh);
  return fresh;
}

Seat Unshared(Generator &g, failure *why) {
  if (g.has_clock) return Take(segment_private(why), segment_free, &g.given_time);
  if (!g.thread->unshared) g.thread->unshared = Take(segment_private(why), segment_free);
  return g.thread->unshared;
}

napi_value Attach(Call call, Generator &g) {
  failure why;
  Seat found = call[0].IsString()
                   ? Shared(*g.thread, call[0].As<Napi::String>(), IsTrue(call[1]), &why)
                   : Unshared(g, &why);
  if (!found) return Napi::String::New(call.Env(), why.text);
  g.attached = found;
  g.core.seat = found.get();
  g.core.store_failure = {};
  return nullptr;
}

napi_value UseStore(Call call, Generator &g) {
  if (!g.attached || !call[0].IsString())
    return Refuse(call.Env(), "expected a segment and a path");
  g.store_path = call[0].As<Napi::String>();
  generator_use_store(&g.core, {g.store_path.c_str(), IsTrue(call[1]), false});
  return nullptr;
}

napi_value SetNode(Call call, Generator &g) {
  uint64_t node;
  if (!GetInteger(call[0], UINT64_MAX >> 16, &node)) return Refuse(call.Env(), "expected 48 bits");
  g.core.fixed_node = node;
  return nullptr;
}

napi_value SetClock(Call call, Generator &g) {
  uint64_t ms;
  if (!GetInteger(call[0], UINT64_MAX / 1000000, &ms)) return Refuse(call.Env(), "expected a time");
  g.given_time = {ms / 1000, ms % 1000 * 1000000};
  return nullptr;
}

napi_value StoreFailure(Call call, Generator &g) {
  return Napi::String::New(call.Env(), g.attached ? generator_store_failure(&g.core) : "");
}

napi_value RandomNode(Call call, Generator &g) {
  if (!g.attached || !seat_is_intact(g.core.seat)) return nullptr;
  return Napi::Number::New(call.Env(), static_cast<double>(g.core.seat->random_node));
}

napi_value Close(Call, Generator &g) {
  g.attached.reset();
  return nullptr;
}

napi_value NewGenerator(Call call, const std::shared_ptr<Thread> &thread) {
  std::shared_ptr<Generator> g(new Generator);
  g->thread = thread;
  g->has_clock = IsTrue(call[1]);
  g->core.machine_order = IsTrue(call[0]);
  g->core.pool = &thread->random;
  auto object = Napi::Object::New(call.Env());
  Define(object, "fixedV1", g, Next<FIXED_V1>);
  Define(object, "randomV1", g, Next<RANDOM_V1>);
  Define(object, "v6", g, Next<V6>);
  Define(object, "v7", g, Next<V7>);
  Define(object, "write", g, WriteSeries);
  Define(object, "attach", g, Attach);
  Define(object, "useStore", g, UseStore);
  Define(object, "setNode", g, SetNode);
  Define(object, "setClock", g, SetClock);
  Define(object, "storeFailure", g, StoreFailure);
  Define(object, "randomNode", g, RandomNode);
  Define(object, "close", g, Close);
  return object;
}

// The addon's own functions.

// Spelled a few dozen at a time, a v4 is 2 ns cheaper.
__attribute__((noinline)) size_t SpellV4Ahead(Thread &thread) {
  uint8_t uuids[V4_AHEAD * UUID_SIZE];
  thread.v4_left = generate_v4(&thread.random, uuids, V4_AHEAD);
  thread.hex(thread.v4_lines, uuids, thread.v4_left);
  return thread.v4_left;
}

napi_value V4(napi_env env, napi_callback_info info) {
  auto &thread = StateOf<Thread>(env, info);
  if (thread.v4_left == 0 && SpellV4Ahead(thread) == 0) return nullptr;
  return String(env, thread.v4_lines + --thread.v4_left * LINE_SIZE);
}

napi_value WriteV4(Call call, Thread &thread) {
  return Write(call, thread,
               [&](uint8_t *out, size_t count) { return generate_v4(&thread.random, out, count); });
}

napi_value Refill(Call call, Thread &thread) {
  span random;
  if (!GetBytes(call.Env(), call[0], &random) || random.size != POOL_SIZE) {
    return Refuse(call.Env(), "expected as many bytes as the pool holds");
  }
  memcpy(thread.random.bytes, random.data, POOL_SIZE);
  thread.random.left = POOL_SIZE;
  return nullptr;
}

template <int VERSION> napi_value NameBased(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  auto &thread = StateOf<Thread>(env, info, 2, arguments);
  span name, space;
  char short_name[512];
  std::string long_name;
  if (napi_get_value_string_utf8(env, arguments[0], short_name, sizeof short_name, &name.size) ==
      napi_ok) {
    name.data = reinterpret_cast<uint8_t *>(short_name);
    if (name.size + 4 >= sizeof short_name) { // The next character may not have fitted.
      long_name = Napi::String(env, arguments[0]);
      name = {reinterpret_cast<const uint8_t *>(long_name.data()), long_name.size()};
    }
  } else if (!GetBytes(env, arguments[0], &name)) {
    return Refuse(env, "expected a string or a Uint8Array as the name");
  }
  if (!GetBytes(env, arguments[1], &space) || space.size != UUID_SIZE) {
    return Refuse(env, "expected 16 bytes as the namespace");
  }
  uint8_t hash[DIGEST_SIZE];
  digest(hash, VERSION == 3 ? md5_portable : thread.sha1, space, name);
  layout_bytes(hash, VERSION, hash);
  return Text(env, thread, hash);
}

napi_value Sha1(Call call, Thread &thread) {
  span data;
  if (!GetBytes(call.Env(), call[0], &data)) return Refuse(call.Env(), "expected a Uint8Array");
  uint8_t hash[DIGEST_SIZE];
  digest(hash, thread.sha1, {data.data, 0}, data);
  auto result = Napi::Uint8Array::New(call.Env(), DIGEST_SIZE);
  if (!result.IsEmpty()) memcpy(result.Data(), hash, DIGEST_SIZE);
  return result;
}

napi_value UsePortableKernels(Call call, Thread &thread) {
  thread.hex = IsTrue(call[0]) ? hex_portable : hex_best();
  thread.sha1 = IsTrue(call[0]) ? sha1_portable : sha1_best();
  return nullptr;
}

napi_value Now(Call call, Thread &) {
  os_time now = os_now();
  return Napi::BigInt::New(call.Env(), now.seconds * 1000000000 + now.nanoseconds);
}

napi_value HardwareNode(Call call, Thread &) {
  return Napi::Number::New(call.Env(), static_cast<double>(node_of_hardware()));
}

napi_value InContainer(Call call, Thread &) {
  return Napi::Boolean::New(call.Env(), os_in_container());
}

napi_value SurvivesReboot(Call call, Thread &) {
  if (!call[0].IsString()) return Refuse(call.Env(), "expected a path");
  return Napi::Boolean::New(call.Env(),
                            os_survives_reboot(call[0].As<Napi::String>().Utf8Value().c_str()));
}

Napi::Object Load(Napi::Env env, Napi::Object exports) {
  std::shared_ptr<Thread> thread(new Thread);
  auto new_generator = [thread](Call call) {
    return Napi::Value(call.Env(), NewGenerator(call, thread));
  };
  exports.Set("abi", "idmint 1");
  exports.Set("newGenerator", Napi::Function::New(env, new_generator));
  Define(exports, "v3", thread, NameBased<3>);
  Define(exports, "v4", thread, V4);
  Define(exports, "v5", thread, NameBased<5>);
  Define(exports, "writeV4", thread, WriteV4);
  Define(exports, "refill", thread, Refill);
  Define(exports, "sha1", thread, Sha1);
  Define(exports, "usePortableKernels", thread, UsePortableKernels);
  Define(exports, "now", thread, Now);
  Define(exports, "hardwareNode", thread, HardwareNode);
  Define(exports, "inContainer", thread, InContainer);
  Define(exports, "survivesReboot", thread, SurvivesReboot);
  return exports;
}

} // namespace

NODE_API_MODULE(idmint, Load)
