# The one list of sources and flags. node-gyp reads it for Linux and macOS, and scripts/addon/gyp.ts
# for Windows; so it stays JSON, but for comments on lines of their own.
{
  "variables": {
    "code_flags": ["-O3", "-flto", "-fvisibility=hidden"],
    "c_flags": ["-std=c11"],
    "cxx_flags": ["-std=c++20", "-Os", "-fno-exceptions", "-fno-rtti", "-fno-threadsafe-statics"],
    "warnings": ["-Wall", "-Wextra", "-Wconversion", "-Wno-sign-conversion", "-Wno-missing-field-initializers"],
    # With the allocator inlined, GCC cannot see that a block is never larger than was asked for.
    "gcc_link_flags": ["-O3", "-flto", "-flto-partition=one", "-Wno-stringop-overflow"]
  },
  "targets": [
    {
      "target_name": "idmint",
      "sources": [
        "native/allocator/allocator.c",
        "native/allocator/clock.c",
        "native/binding/generators.cc",
        "native/binding/hot/generators.c",
        "native/binding/hot/hashes.c",
        "native/binding/hot/random.c",
        "native/binding/hot/values.c",
        "native/binding/machine.cc",
        "native/binding/module.cc",
        "native/binding/snowflakes.cc",
        "native/encode/base32.c",
        "native/encode/decimal.c",
        "native/encode/hex.c",
        "native/generate/attachment.c",
        "native/generate/format.c",
        "native/generate/generator.c",
        "native/generate/node.c",
        "native/generate/pool.c",
        "native/generate/setup.c",
        "native/hash/digest.c",
        "native/hash/md5.c",
        "native/hash/sha1.c",
        "native/os/cycles.c",
        "native/os/noise.c",
        "native/snowflake/ledger.c",
        "native/snowflake/snowflakes.c",
        "native/state/segment.c",
        "native/state/state_file.c",
        "native/state/store.c"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_HAS_THREADS=0",
        "NODE_ADDON_API_DISABLE_CPP_EXCEPTIONS",
        "NODE_ADDON_API_DISABLE_DEPRECATED",
        # Without this, a worker that is terminated in the middle of a call ends the process.
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"
      ],
      "cflags_c": ["<@(c_flags)"],
      "cflags_cc": ["<@(cxx_flags)"],
      "conditions": [
        ["OS!='win'", {
          "sources": [
            "native/os/posix/access.c",
            "native/os/posix/file.c",
            "native/os/posix/folder.c",
            "native/os/posix/lock_table.c",
            "native/os/posix/machine.c",
            "native/os/posix/mapping.c"
          ]
        }],

        ["OS=='linux'", {
          "sources": ["native/os/linux/machine.c", "native/os/linux/storage.c"],
          "cflags": ["<@(code_flags)", "<@(warnings)"],
          # Never unloaded, because native/os/posix/mapping.c may leave a signal handler.
          "ldflags": [
            "<@(gcc_link_flags)",
            "-Wl,-z,nodelete",
            "-Wl,--version-script=../native/binding/exports.map"
          ],
          "conditions": [
            # One file serves glibc and musl: it names neither, and takes the functions of whichever
            # the process has. So it must call none that only glibc has, such as open64 or the
            # fortified ones. scripts/check-symbols.ts sees to that.
            ["target_arch=='x64' or target_arch=='arm64'", {
              "sources": ["native/binding/runtime.cc"],
              "defines!": ["_FILE_OFFSET_BITS=64"],
              "cflags": ["-U_FORTIFY_SOURCE", "-fno-stack-protector"],
              "ldflags": ["-nostdlib", "-Wl,-z,now"],
              "libraries": ["-lgcc"]
            }],
            ["target_arch=='arm64'", {
              "sources": ["native/os/linux/arm64.c"]
            }]
          ]
        }],

        ["OS=='mac'", {
          "sources": ["native/os/macos/macos.c"],
          "xcode_settings": {
            "MACOSX_DEPLOYMENT_TARGET": "11.0",
            "OTHER_CFLAGS": ["<@(code_flags)", "<@(warnings)"],
            "GCC_C_LANGUAGE_STANDARD": "c11",
            "OTHER_CPLUSPLUSFLAGS": ["<@(code_flags)", "<@(warnings)", "<@(cxx_flags)"],
            "OTHER_LDFLAGS": ["-flto"]
          }
        }],

        # For mingw-w64, not Visual Studio.
        ["OS=='win'", {
          "sources": [
            "native/binding/runtime.cc",
            "native/binding/windows_imports.c",
            "native/os/windows/access.c",
            "native/os/windows/error.c",
            "native/os/windows/file.c",
            "native/os/windows/folder.c",
            "native/os/windows/lock.c",
            "native/os/windows/machine.c",
            "native/os/windows/mapping.c"
          ],
          "defines": ["BUILDING_NODE_EXTENSION"],
          "cflags": ["<@(code_flags)", "<@(warnings)"],
          "ldflags": ["<@(gcc_link_flags)", "-shared", "-static", "-s", "-Wl,--no-insert-timestamp"],
          "libraries": ["-ladvapi32", "-lbcrypt", "-liphlpapi", "-lshell32"]
        }]
      ]
    }
  ]
}
