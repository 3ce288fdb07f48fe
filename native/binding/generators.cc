// A generator as an object of bound functions. hot/generators.c has those that make UUIDs.
#include "binding.h"

namespace {

constexpr uint64_t MAX_NODE = UINT64_MAX >> 16;

struct Generator : Owner<generator, generator_free> {
  using Owner::Owner;
  std::string store_path;

  bool IsAttached() const {
    return generator_is_attached(core);
  }
};

// The arguments (folder, ownerOnly) as a location, which borrows `path`. It has no path unless the
// folder is a string.
os_location ToLocation(Call call, std::string &path) {
  if (!call[0].IsString()) return {};
  path = call[0].As<Napi::String>();
  return {path.c_str(), IsTrue(call[1]), false};
}

Napi::Value Attach(Call call, Generator &g) {
  std::string path;
  failure why;
  if (generator_attach(g.core, ToLocation(call, path), &why)) return {};
  return Napi::String::New(call.Env(), why.text);
}

Napi::Value IsAt(Call call, Generator &g) {
  if (!g.IsAttached() || !call[0].IsString()) return Refuse(call, "expected a segment and a path");
  std::string path;
  return Napi::Boolean::New(call.Env(), generator_is_at(g.core, ToLocation(call, path)));
}

Napi::Value IsStuckAhead(Call call, Generator &g) {
  return Napi::Boolean::New(call.Env(), g.IsAttached() && generator_is_stuck_ahead(g.core));
}

Napi::Value IsAhead(Call call, Generator &g) {
  return Napi::Boolean::New(call.Env(), g.IsAttached() && generator_is_ahead(g.core));
}

Napi::Value UseStore(Call call, Generator &g) {
  if (!g.IsAttached() || !call[0].IsString()) return Refuse(call, "expected a segment and a path");
  generator_use_store(g.core, ToLocation(call, g.store_path));
  return {};
}

Napi::Value StoreFailure(Call call, Generator &g) {
  return Napi::String::New(call.Env(), g.IsAttached() ? generator_store_failure(g.core) : "");
}

void SetNode(Call call, Generator &g) {
  if (auto node = ToInteger(call[0], MAX_NODE)) return generator_set_fixed_node(g.core, *node);
  generator_set_random_nodes(g.core);
}

Napi::Value AnnounceNode(Call call, Generator &g) {
  auto node = ToInteger(call[0], MAX_NODE);
  auto state_id = ToInteger(call[1], UINT64_MAX >> (64 - STATE_ID_BITS));
  if (!g.IsAttached() || !node || !state_id)
    return Refuse(call, "expected a segment, a node and the ID of a state");
  bool is_free = generator_announce_node(g.core, *node, *state_id, IsTrue(call[2]));
  return Napi::Boolean::New(call.Env(), is_free);
}

Napi::Value IsIntact(Call call, Generator &g) {
  return Napi::Boolean::New(call.Env(), g.IsAttached() && generator_is_intact(g.core));
}

Napi::Value RandomNode(Call call, Generator &g) {
  if (!g.IsAttached()) return Refuse(call, "expected a segment");
  return Napi::Value::From(call.Env(), generator_random_node(g.core));
}

Napi::Value SetClock(Call call, Generator &g) {
  auto ms = ToInteger(call[0], UINT64_MAX / 1000000); // Its nanoseconds must fit into 64 bits.
  if (!ms) return Refuse(call, "expected a time");
  generator_set_clock(g.core, *ms);
  return {};
}

void Close(Call, Generator &g) {
  generator_detach(g.core);
}

Napi::Value NewGenerator(Call call, const std::shared_ptr<Addon> &addon) {
  generator *core = generator_new(addon->core, IsTrue(call[0]), IsTrue(call[1]));
  if (!core) return OutOfMemory(call.Env());
  std::shared_ptr<Generator> g(new Generator(core, addon));

  auto object = Napi::Object::New(call.Env());
  object.Set("address", FromAddress(call.Env(), core));
  DefineHot(object, GENERATOR_CALLS, core, g);
  Define(object, "attach", g, Attach);
  Define(object, "isIntact", g, IsIntact);
  Define(object, "isAt", g, IsAt);
  Define(object, "isStuckAhead", g, IsStuckAhead);
  Define(object, "isAhead", g, IsAhead);
  Define(object, "useStore", g, UseStore);
  Define(object, "storeFailure", g, StoreFailure);
  Define(object, "setNode", g, SetNode);
  Define(object, "announceNode", g, AnnounceNode);
  Define(object, "randomNode", g, RandomNode);
  Define(object, "setClock", g, SetClock);
  Define(object, "close", g, Close);
  return object;
}

} // namespace

void ExportGenerators(Napi::Object exports, const std::shared_ptr<Addon> &addon) {
  Define(exports, "newGenerator", [addon](Call call) { return NewGenerator(call, addon); });
}
