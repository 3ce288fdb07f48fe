// Loads the addon.
#include "binding.h"

// The package's version, and a number that rises when the functions change within it.
static const char ABI[] = "idmint 0.1.0 3";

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

static Napi::Value Refill(Call call, Addon &addon) {
  if (!call[0].IsArrayBuffer()) return Refuse(call, "expected an ArrayBuffer");
  auto buffer = call[0].As<Napi::ArrayBuffer>();
  thread_refill(addon.core.get(), static_cast<uint8_t *>(buffer.Data()), buffer.ByteLength());
  return {};
}

static Napi::Object Load(Napi::Env env, Napi::Object exports) {
  std::shared_ptr<Addon> addon(new Addon{{thread_new(), thread_free}});
  if (!addon->core) return OutOfMemory(env), exports;

  exports.Set("abi", ABI);
  DefineHot(exports, RANDOM_CALLS, addon->core.get(), addon);
  DefineHot(exports, HASH_CALLS, addon->core.get(), addon);
  exports.Set("poolSize", int{POOL_SIZE});
  Define(exports, "refill", addon, Refill);
  Define(exports, "usePortableKernels", addon,
         [](Call call, Addon &a) { thread_use_kernels(a.core.get(), IsTrue(call[0])); });
  ExportGenerators(exports, addon);
  ExportMachine(exports);
  ExportSnowflakes(exports);
  return exports;
}

NAPI_MODULE_INIT() {
#ifdef _WIN32
  if (!has_node_api()) return nullptr; // The loader then finds no `abi`, and falls back.
#endif
  return Napi::RegisterModule(env, exports, Load);
}
