// Loads the addon.
#include "binding.h"

// The package's version, and a number that rises when the functions change within it.
static const char ABI[] = "idmint 0.3.0 1";

// What a hot call holds until it is collected: a share in its state, and its global if that was
// free.
struct Hold {
  std::shared_ptr<void> owner;
  void **global;

  Hold(const hot_call &call, void *data, std::shared_ptr<void> owner) : owner(owner), global() {
    if (call.global && __sync_bool_compare_and_swap(call.global, nullptr, data))
      global = call.global;
  }
  ~Hold() {
    if (global) __atomic_store_n(global, nullptr, __ATOMIC_RELEASE);
  }
};

void DefineHot(Napi::Object target, const hot_call *calls, void *data,
               const std::shared_ptr<void> &owner) {
  for (const hot_call *each = calls; each->name; each++) {
    auto hold = std::make_unique<Hold>(*each, data, owner);
    napi_callback call = hold->global ? each->call_on_global : each->call;
    napi_value made;
    if (napi_create_function(target.Env(), each->name, NAPI_AUTO_LENGTH, call, data, &made)) return;
    Napi::Function function(target.Env(), made);
    function.AddFinalizer([](Napi::Env, Hold *ended) { delete ended; }, hold.release());
    target.Set(each->name, function);
  }
}

static Napi::Value Refill(Call call, Addon &addon) {
  if (!call[0].IsArrayBuffer()) return Refuse(call, "expected an ArrayBuffer");
  auto buffer = call[0].As<Napi::ArrayBuffer>();
  thread_refill(addon.core, static_cast<uint8_t *>(buffer.Data()), buffer.ByteLength());
  return {};
}

static Napi::Value DirectCalls(Call call) {
  auto addresses = Napi::Object::New(call.Env());
  for (const hot_call *calls : {RANDOM_CALLS, GENERATOR_CALLS}) {
    for (const hot_call *each = calls; each->name; each++)
      if (each->direct) addresses.Set(each->name, FromAddress(call.Env(), each->direct));
  }
  return addresses;
}

static void Unload(void *data) {
  auto *addon = static_cast<std::shared_ptr<Addon> *>(data);
  (*addon)->FreeAll();
  delete addon;
}

static Napi::Object Load(Napi::Env env, Napi::Object exports) {
  std::shared_ptr<Addon> addon(new Addon(thread_new(), nullptr));
  if (!addon->core) return OutOfMemory(env), exports;
  napi_add_env_cleanup_hook(env, Unload, new std::shared_ptr<Addon>(addon));

  exports.Set("abi", ABI);
  DefineHot(exports, RANDOM_CALLS, addon->core, addon);
  DefineHot(exports, HASH_CALLS, addon->core, addon);
  exports.Set("poolSize", int{POOL_SIZE});
  exports.Set("address", FromAddress(env, addon->core));
  Define(exports, "directCalls", DirectCalls);
  Define(exports, "refill", addon, Refill);
  Define(exports, "usePortableRoutines", addon,
         [](Call call, Addon &a) { thread_use_routines(a.core, IsTrue(call[0])); });
  ExportGenerators(exports, addon);
  ExportMachine(exports);
  ExportSnowflakes(exports, addon);
  return exports;
}

NAPI_MODULE_INIT() {
#ifdef _WIN32
  if (!has_node_api()) return nullptr; // The loader then finds no `abi`, and falls back.
#endif
  return Napi::RegisterModule(env, exports, Load);
}
