// Who frees the objects of the C core. Each goes when JavaScript has collected its functions, or
// else when its thread ends. Bun and Deno run no finalizers then, but do run cleanup hooks, so the
// resources of one load of the addon are linked in a ring that a hook can walk.
#pragma once

#include <memory>
#include <utility>

class Resource {
public:
  // `root` is the load's first resource, which all others need. It has no root itself.
  explicit Resource(const std::shared_ptr<Resource> &root) : root(root) {
    if (!root) return;
    previous = root.get(), next = root->next;
    previous->next = next->previous = this;
  }
  Resource(const Resource &) = delete;
  virtual ~Resource() {
    previous->next = next, next->previous = previous;
  }

  virtual void Free() {
  }

  // For the root, once JavaScript has stopped running.
  void FreeAll() {
    for (Resource *each = next; each != this; each = each->next) each->Free();
    Free();
  }

private:
  std::shared_ptr<Resource> root;
  Resource *previous = this, *next = this;
};

template <typename Core, void (*free_core)(Core *)> struct Owner : Resource {
  Core *core; // Null once it is freed.

  Owner(Core *core, const std::shared_ptr<Resource> &root) : Resource(root), core(core) {
  }
  ~Owner() override {
    Free();
  }
  void Free() final {
    if (core) free_core(std::exchange(core, nullptr));
  }
};
