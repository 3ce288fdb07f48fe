{
  "targets": [
    {
      "target_name": "idmint",
      "sources": [
        "native/allocator.c",
        "native/binding.cc",
        "native/digest.c",
        "native/generator.c",
        "native/hex.c",
        "native/md5.c",
        "native/node.c",
        "native/os_linux.c",
        "native/segment.c",
        "native/sha1.c",
        "native/state_file.c",
        "native/store.c"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_DISABLE_CPP_EXCEPTIONS",
        # A worker may be terminated in the middle of a call.
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"
      ],
      # Pairing two fresh stores into one vector load stalls the processor, so that pass is off.
      "cflags": [
        "-O3", "-flto", "-fno-plt", "-fno-tree-slp-vectorize", "-fvisibility=hidden", "-Wall", "-Wextra"
      ],
      "cflags_c": ["-std=c11", "-Wconversion", "-Wno-sign-conversion"],
      "ldflags": ["-O3", "-flto", "-flto-partition=one"]
    }
  ]
}
