import type { Probe } from './probe';

const MARKER_FILES = ['/.dockerenv', '/run/.containerenv'];
const RUNTIMES = /\b(?:docker|podman|libpod|containerd|kubepods|lxc|oci|ecs|systemd-nspawn)\b/;

export async function inContainer(probe: Probe): Promise<boolean> {
  if (probe.env.KUBERNETES_SERVICE_HOST || RUNTIMES.test(probe.env.container ?? '')) return true;
  if (probe.platform !== 'linux') return false;
  const markers = await Promise.all(MARKER_FILES.map((path) => probe.resolve(path)));
  return markers.some(Boolean) || RUNTIMES.test((await probe.read('/proc/1/cgroup')) ?? '');
}
