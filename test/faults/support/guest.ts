// A real virtual machine, in qemu's plain emulation: Debian's kernel, Node and the built package.
// It has no disk and no network, and is spoken to over its serial port.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { tempDir } from '../../support/temp.js';

// With package lists of its own, so that it neither needs the machine's nor changes them.
const UNPACK_KERNEL = `
  mkdir -p lists/partial
  apt="-qq -o Dir::State::lists=$PWD/lists -o Dir::Cache=$PWD -o APT::Sandbox::User=root"
  apt-get $apt update
  apt-get $apt download $(apt-cache $apt depends linux-image-amd64 | sed -n 's/.*Depends: //p')
  dpkg-deb --fsys-tarfile linux-image-*.deb | tar -xO --wildcards './boot/vmlinuz-*' > kernel`;

const PACK_RAM_DISK = `
  mkdir -p root/bin root/dev root/proc root/app/node_modules
  cp /bin/busybox "$NODE" root/bin
  cp --parents --dereference $(ldd "$NODE" | grep -o '/[^ ]*') root
  (cd "$PROJECT" && cp -rL --parents package.json dist prebuilds $MODULES "$OLDPWD/root/app")
  cp "$PROGRAM" root/app/main.cjs
  printf %s "$INIT" > root/init
  chmod +x root/init
  cd root && find . | busybox cpio -o -H newc > ../ram-disk`;

const INIT = `#!/bin/busybox sh
  busybox mount -t proc proc /proc
  busybox mount -t devtmpfs dev /dev
  busybox mkdir /dev/shm
  IDMINT_ENGINE=native /bin/node /app/main.cjs`;

/** Prepares a machine that runs the CommonJS file `program`, which can require `modules`. */
export function buildGuest(program, modules) {
  const cwd = tempDir();
  const env = {
    ...process.env,
    INIT,
    NODE: process.execPath,
    PROJECT: process.cwd(),
    PROGRAM: program,
    MODULES: modules.map((name) => `node_modules/${name}`).join(' '),
  };
  for (const script of [UNPACK_KERNEL, PACK_RAM_DISK]) {
    execFileSync('sh', ['-ec', script], { cwd, env, stdio: 'pipe' });
  }
  return {
    boot: (hardware) => run(cwd, hardware),
    restore: (hardware) => run(cwd, [...hardware, '-incoming', 'exec:cat snapshot']),
  };
}

function run(cwd, more) {
  const machine = `-accel tcg -m 768 -nodefaults -nic none -display none -no-reboot
    -kernel kernel -initrd ram-disk
    -serial stdio -qmp unix:monitor,server,wait=off`.split(/\s+/);
  // Level 6 shows the kernel's notices. A panic, as when the program ends, ends qemu too.
  const options = ['-append', 'console=ttyS0 loglevel=6 panic=-1', ...more];
  const qemu = spawn('qemu-system-x86_64', [...machine, ...options], {
    cwd,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(qemu, 'exit');
  const stop = async () => {
    qemu.kill('SIGKILL');
    await ended;
  };
  onTestFinished(stop);
  const lines = createInterface(qemu.stdout)[Symbol.asyncIterator]();

  return {
    stop,
    type: (line) => qemu.stdin.write(`${line}\n`),
    save: () => save(`${cwd}/monitor`),

    /** Reads the console up to a line that matches, and returns the match. */
    async read(pattern) {
      const skipped = [];
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        const match = line.value.match(pattern);
        if (match) return match;
        skipped.push(line.value);
      }
      throw new Error(`The guest ended before ${pattern}:\n${skipped.slice(-100).join('\n')}`);
    },
  };
}

async function save(socket) {
  const monitor = connect(socket);
  const capabilities = [{ capability: 'events', state: true }];
  for (const command of [
    { execute: 'qmp_capabilities' },
    { execute: 'migrate-set-capabilities', arguments: { capabilities } },
    { execute: 'migrate', arguments: { uri: 'exec:cat > snapshot' } },
  ]) {
    monitor.write(JSON.stringify(command));
  }
  for await (const line of createInterface(monitor)) {
    const { error, data } = JSON.parse(line);
    if (error || data?.status === 'failed') throw new Error(`The guest was not saved: ${line}`);
    if (data?.status === 'completed') return monitor.destroy();
  }
  throw new Error('qemu ended before the guest was saved');
}
