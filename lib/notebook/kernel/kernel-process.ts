import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PLOTLY_URL_VARIABLE, UNATTENDED_VARIABLE } from "../display/interactive";
import { packagePath } from "../../runtime/package-files";

export const LOOPBACK = "127.0.0.1";
/** The program and its first argument. The path of the connection file follows. */
export const KERNEL_COMMAND = [process.execPath, packagePath("dist", "notebook", "kernel", "kernel-main.js")];

const CHANNELS = ["shell", "iopub", "control", "stdin", "hb"] as const;
type Ports = Record<`${(typeof CHANNELS)[number]}_port`, number>;

export interface KernelProcess {
  readonly key: string;
  readonly ports: Ports;
  /** Resolves when the process has gone, with how it ended and its last words. */
  readonly ended: Promise<string>;
  kill(): void;
}

async function freePorts(): Promise<Ports> {
  const servers = CHANNELS.map(() => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server, index) => [`${CHANNELS[index]}_port`, (server.address() as AddressInfo).port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return Object.fromEntries(ports) as Ports;
}

/** Starts a kernel that works in a folder and listens on loopback. It ends itself if this process disappears. */
export async function spawnKernel(folder: string): Promise<KernelProcess> {
  const key = randomUUID();
  const ports = await freePorts();
  const scratch = mkdtempSync(join(tmpdir(), "ge06-kernel-"));
  const connectionFile = join(scratch, "connection.json");
  const connection = { ...ports, key, ip: LOOPBACK, transport: "tcp", signature_scheme: "hmac-sha256" };
  writeFileSync(connectionFile, JSON.stringify(connection), { mode: 0o600 });

  const [program, script] = KERNEL_COMMAND;
  const child = spawn(program, [script, connectionFile, String(process.pid)], {
    cwd: folder,
    env: { ...process.env, FORCE_COLOR: undefined, [PLOTLY_URL_VARIABLE]: undefined, [UNATTENDED_VARIABLE]: "1" },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let lastWords = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => (lastWords = (lastWords + text).slice(-2000)));
  const ended = once(child, "exit")
    .then(([code, signal]) => `${signal ? `signal ${signal}` : `exit status ${code}`}\n${lastWords}`.trim())
    .catch((error: Error) => error.message)
    .finally(() => {
      child.stderr.destroy();
      rmSync(scratch, { recursive: true, force: true });
    });
  return { key, ports, ended, kill: () => child.kill("SIGKILL") };
}
