{
  "targets": [
    {
      "target_name": "idmint",
      "sources": [
        "native/allocator/allocator.c",
        "native/allocator/clock.c",
        "native/binding/generators.c",
        "native/binding/hashes.c",
        "native/binding/machine.c",
        "native/binding/module.c",
        "native/binding/random.c",
        "native/binding/values.c",
        "native/kernels/base32.c",
        "native/kernels/digest.c",
        "native/kernels/hex.c",
        "native/kernels/md5.c",
        "native/kernels/sha1.c",
        "native/mint/generator.c",
        "native/mint/node.c",
        "native/mint/pool.c",
        "native/mint/seat.c",
        "native/os/cycles.c",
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
      "defines": ["NAPI_VERSION=8"],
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
