{
  "targets": [
    {
      "target_name": "idmint",
      "sources": [
        "native/allocator/allocator.c",
        "native/binding/binding.cc",
        "native/kernels/digest.c",
        "native/kernels/hex.c",
        "native/kernels/md5.c",
        "native/kernels/sha1.c",
        "native/mint/generator.c",
        "native/mint/node.c",
        "native/os/linux.c",
        "native/os/linux_storage.c",
        "native/os/posix_access.c",
        "native/os/posix_board.c",
        "native/os/posix_file.c",
        "native/os/posix_folder.c",
        "native/os/posix_machine.c",
        "native/os/posix_mapping.c",
        "native/state/segment.c",
        "native/state/state_file.c",
        "native/state/store.c"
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
      # Never unloaded, because native/os/posix_mapping.c may leave a signal handler.
      "ldflags": ["-O3", "-flto", "-flto-partition=one", "-Wl,-z,nodelete"]
    }
  ]
}
