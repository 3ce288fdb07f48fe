// What the policy in src/engine/native/ asks about the machine.
#include "binding.h"

namespace {

Napi::Value Now(Call call) {
  os_time time = os_now();
  return Napi::BigInt::New(call.Env(), time.seconds * 1000000000 + time.nanoseconds);
}

void AddInterface(os_interface found, void *context) {
  auto &list = *static_cast<Napi::Array *>(context);
  auto object = Napi::Object::New(list.Env());
  object.Set("address", found.address);
  object.Set("up", found.up);
  list.Set(list.Length(), object);
}

Napi::Value Interfaces(Call call) {
  auto list = Napi::Array::New(call.Env());
  os_each_interface(AddInterface, &list);
  return list;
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
  Define(exports, "interfaces", Interfaces);
  Define(exports, "inContainer", InContainer);
  Define(exports, "survivesReboot", SurvivesReboot);
  Define(exports, "userFolder", UserFolder);
}
