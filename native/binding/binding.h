// The addon as JavaScript sees it, in src/engine/native/addon.ts. This folder is all that knows
// Node: it checks every type and length, calls the core, and never calls JavaScript. It keeps
// no pointer into JavaScript's memory from one call to the next, since any buffer may be
// transferred.
//
// The set-up half is C++ on node-addon-api. The calls that make identifiers are C on plain
// Node-API, in hot/, because Napi::CallbackInfo fetches `this` and six arguments for every call.
#pragma once

#include <napi.h>

#include <memory>
#include <optional>

#include "hot/calls.h"
#include "resource.h"

extern "C" {
#include "../generate/setup.h"
}

using Call = const Napi::CallbackInfo &;

// One load of the addon. Each has its own, so workers can come and go.
using Addon = Owner<thread, thread_free>;

// Each file adds its functions to the module's exports.
void ExportGenerators(Napi::Object exports, const std::shared_ptr<Addon> &addon);
void ExportMachine(Napi::Object exports);
void ExportSnowflakes(Napi::Object exports, const std::shared_ptr<Addon> &addon);

// Sets `function` on `target`. It takes a Call, and returns a Napi::Value or nothing.
template <typename Function> void Define(Napi::Object target, const char *name, Function function) {
  target.Set(name, Napi::Function::New(target.Env(), function, name));
}

// The same for a function of a state. It becomes one of the state's owners, so it works when it is
// detached from `target`, and cannot outlive the state.
template <typename State, typename Function>
void Define(Napi::Object target, const char *name, const std::shared_ptr<State> &state,
            Function function) {
  Define(target, name, [state, function](Call call) { return function(call, *state); });
}

// The same for hot calls, each of which gets `data` from `get_call` and keeps `owner` alive.
void DefineHot(Napi::Object target, const hot_call *calls, void *data,
               const std::shared_ptr<void> &owner);

inline bool IsTrue(Napi::Value value) {
  return value.IsBoolean() && value.As<Napi::Boolean>();
}

// Nothing, unless `value` is a whole number from 0 to `limit`.
inline std::optional<uint64_t> ToInteger(Napi::Value value, uint64_t limit) {
  uint64_t integer;
  if (get_integer(value.Env(), value, limit, &integer)) return integer;
  return std::nullopt;
}

// An address as bun:ffi takes it.
template <typename Target> Napi::Value FromAddress(Napi::Env env, Target *address) {
  return Napi::Value::From(env, reinterpret_cast<uintptr_t>(address));
}

// Throws a TypeError.
inline Napi::Value Refuse(Call call, const char *expected) {
  return {call.Env(), refuse(call.Env(), expected)};
}

inline Napi::Value OutOfMemory(Napi::Env env) {
  napi_throw_error(env, "IDMINT_NO_STATE", "out of memory");
  return {};
}
