// Loads the addon.
#include "binding.h"

// The package's version, and a number that rises when the functions change within it.
static const char ABI[] = "idmint 0.1.0 2";

void DefineHot(Napi::Object target, const hot_call *calls, void *data,
               const std::shared_ptr<void> &owner) {
  for (const hot_call *each = calls; each->name; each++) {
    napi_value made;
    if (napi_create_function(target.Env(), each->name, NAPI_AUTO_LENGTH, each->call, data, &made))
      return;
    Napi::Function function(target.Env(), made);
    function.AddFinalizer([](Napi::Env, std::shared_ptr<void> *share) { delete share; },
                          new std::shared_ptr<void>(owner));
    target.Set(each->name, function);
  }
}

// Exports an ArrayBuffer that both sides use, and returns its bytes.
static uint8_t *Share(Napi::Object exports, const char *name, size_t size,
                      Napi::Reference<Napi::ArrayBuffer> &keeper) {
  auto buffer = Napi::ArrayBuffer::New(exports.Env(), size);
  if (buffer.IsEmpty()) return nullptr;
  keeper = Napi::Persistent(buffer);
  exports.Set(name, buffer);
  return static_cast<uint8_t *>(buffer.Data());
}

static Napi::Object Load(Napi::Env env, Napi::Object exports) {
  std::shared_ptr<Addon> addon(new Addon);
  uint8_t *pool = Share(exports, "pool", POOL_SIZE, addon->pool);
  uint8_t *outbox = Share(exports, "outbox", OUTBOX_SIZE, addon->outbox);
  if (!pool || !outbox) return exports;
  addon->core.reset(thread_new(pool, outbox));
  if (!addon->core) return OutOfMemory(env), exports;

  exports.Set("abi", ABI);
  DefineHot(exports, RANDOM_CALLS, addon->core.get(), addon);
  DefineHot(exports, HASH_CALLS, addon->core.get(), addon);
  Define(exports, "clearPool", addon, [](Call, Addon &a) { thread_clear_pool(a.core.get()); });
  Define(exports, "acceptPool", addon, [](Call, Addon &a) { thread_accept_pool(a.core.get()); });
  Define(exports, "usePortableKernels", addon,
         [](Call call, Addon &a) { thread_use_kernels(a.core.get(), IsTrue(call[0])); });
  ExportGenerators(exports, addon);
  ExportMachine(exports);
  return exports;
}

NAPI_MODULE_INIT() {
#ifdef _WIN32
  if (!has_node_api()) return nullptr; // The loader then finds no `abi`, and falls back.
#endif
  return Napi::RegisterModule(env, exports, Load);
}
