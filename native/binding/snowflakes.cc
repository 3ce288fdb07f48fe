// A shared Snowflake counter as an object of bound functions. The layouts allow 4 million IDs a
// second, so these calls need not be hot ones.
#include "binding.h"

extern "C" {
#include "../encode/encode.h"
#include "../snowflake/snowflakes.h"
}

namespace {

using Counter = Owner<snowflakes, snowflakes_free>; // Closing it frees the core.

Napi::Value NextText(Call call, Counter &counter) {
  uint64_t id = counter.core ? snowflakes_next(counter.core) : 0;
  if (!id) return {};
  char digits[20], *end = digits + sizeof digits, *first = decimal_before(end, id);
  // Napi::String would decode it as UTF-8, which takes 10% longer.
  auto *text = reinterpret_cast<const uint8_t *>(first);
  return {call.Env(), from_ascii(call.Env(), text, static_cast<size_t>(end - first))};
}

Napi::Value NextBigInt(Call call, Counter &counter) {
  uint64_t id = counter.core ? snowflakes_next(counter.core) : 0;
  return id ? Napi::BigInt::New(call.Env(), id) : Napi::Value();
}

// Takes (folder, ownerOnly, name) for the counter, and the same for the ledger, and movesMark.
Napi::Value Renew(Call call, Counter &counter) {
  std::string folders[2], names[2];
  snowflake_file files[2];
  for (size_t i = 0; i < 2; i++) {
    if (!counter.core || !call[3 * i].IsString() || !call[3 * i + 2].IsString())
      return Refuse(call, "expected an open counter, and two folders with a name in each");
    folders[i] = call[3 * i].As<Napi::String>();
    names[i] = call[3 * i + 2].As<Napi::String>();
    files[i] = {{folders[i].c_str(), IsTrue(call[3 * i + 1]), false}, names[i].c_str()};
  }
  renewal result = snowflakes_renew(counter.core, files[0], files[1], IsTrue(call[6]));

  static const char *const OUTCOMES[] = {"done", "no counter", "no ledger", "damaged counter",
                                         "damaged ledger"};
  auto object = Napi::Object::New(call.Env());
  object.Set("outcome", OUTCOMES[result.outcome]);
  object.Set("why", static_cast<const char *>(result.why.text));
  object.Set("tick", result.tick);
  object.Set("nowMs", result.now_ms);
  return object;
}

// Takes the `CounterSettings` of src/engine/types.ts.
Napi::Value NewSnowflakes(Call call, const std::shared_ptr<Addon> &addon) {
  if (!call[0].IsObject()) return Refuse(call, "expected a layout and a worker");
  auto settings = call[0].As<Napi::Object>();
  bool is_valid = true;
  auto get = [&](const char *name, uint64_t limit) {
    auto integer = ToInteger(settings.Get(name), limit);
    is_valid &= integer.has_value();
    return integer.value_or(0);
  };
  snowflake_layout layout = {
      get("epoch", UINT64_C(1) << 53), get("tickMs", 1000),     get("timeBits", 52),
      get("workerBits", 30),           get("sequenceBits", 30), IsTrue(settings.Get("workerLast"))};
  snowflake_rules rules = {get("maxLeadMs", UINT32_MAX), get("spanMs", UINT32_MAX),
                           get("dueWithMs", UINT32_MAX)};
  uint64_t worker = get("worker", UINT32_MAX);
  if (!is_valid || !layout.tick_ms) return Refuse(call, "expected a layout and a worker");

  snowflakes *core = snowflakes_new(layout, rules, worker);
  if (!core) return OutOfMemory(call.Env());
  std::shared_ptr<Counter> counter(new Counter(core, addon));

  auto object = Napi::Object::New(call.Env());
  Define(object, "nextText", counter, NextText);
  Define(object, "nextBigInt", counter, NextBigInt);
  Define(object, "renew", counter, Renew);
  Define(object, "close", counter, [](Call, Counter &closed) { closed.Free(); });
  return object;
}

} // namespace

void ExportSnowflakes(Napi::Object exports, const std::shared_ptr<Addon> &addon) {
  Define(exports, "newSnowflakes", [addon](Call call) { return NewSnowflakes(call, addon); });
}
