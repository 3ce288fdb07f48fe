// What the policy in src/engine/native/ asks about the machine.
#include "binding.h"

namespace {

Napi::Value Now(Call call) {
  os_time time = os_now();
  return Napi::BigInt::New(call.Env(), time.seconds * 1000000000 + time.nanoseconds);
}

Napi::Value HardwareNode(Call call) {
  return Napi::Value::From(call.Env(), node_of_hardware());
}

Napi::Value IsCommonNode(Call call) {
  auto node = ToInteger(call[0], MAX_NODE);
  if (!node) return Refuse(call, "expected 48 bits");
  return Napi::Boolean::New(call.Env(), node_is_common(*node));
}

Napi::Value InContainer(Call call) {
  return Napi::Boolean::New(call.Env(), os_in_container());
}

Napi::Value SurvivesReboot(Call call) {
  if (!call[0].IsString()) return Refuse(call, "expected a path");
  std::string path = call[0].As<Napi::String>();
  return Napi::Boolean::New(call.Env(), os_survives_reboot(path.c_str()));
}

Napi::Value UserFolder(Call call) {
  char path[1024];
  if (!os_user_folder(path, sizeof path)) return {};
  return Napi::String::New(call.Env(), path);
}

} // namespace

void ExportMachine(Napi::Object exports) {
  Define(exports, "now", Now);
  Define(exports, "hardwareNode", HardwareNode);
  Define(exports, "isCommonNode", IsCommonNode);
  Define(exports, "inContainer", InContainer);
  Define(exports, "survivesReboot", SurvivesReboot);
  Define(exports, "userFolder", UserFolder);
}
