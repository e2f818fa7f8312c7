import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { userDataFolder } from "../../lib/notebook/kernel/kernelspec";
import { packagePath } from "../../lib/runtime/package-files";
import { ge06, scratchFolder } from "./support";

describe("ge06 init", () => {
  it("copies the notebooks and examples, and a second time only what is missing", async () => {
    const folder = scratchFolder();
    const [notebook, example] = [
      join("notebooks", "00-start-here.ipynb"),
      join("data", "examples", "stations", "notices.txt"),
    ];
    expect((await ge06(["init", "work"], folder)).status).toBe(0);
    expect(readFileSync(join(folder, "work", notebook), "utf8")).toBe(readFileSync(packagePath(notebook), "utf8"));

    expect(existsSync(join(folder, "work", "docs", "notebooks.md"))).toBe(true);

    writeFileSync(join(folder, "work", notebook), "my work");
    rmSync(join(folder, "work", example));
    const { stdout } = await ge06(["init", "work"], folder);
    expect(stdout).toContain(`Kept your ${notebook}\nCopied 1 file into work.`);
    expect(readFileSync(join(folder, "work", notebook), "utf8")).toBe("my work");
    expect(existsSync(join(folder, "work", example))).toBe(true);
  });

  it("refuses a file", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "work"), "");
    expect(await ge06(["init", "work"], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("work is a file"),
    });
  });
});

describe("ge06 kernel", () => {
  it("registers the kernel, again if asked, but replaces another only when told to", async () => {
    const folder = scratchFolder();
    const register = (...args: string[]) => ge06(["kernel", ...args], folder, { JUPYTER_DATA_DIR: folder });
    const file = join(folder, "kernels", "tslab", "kernel.json");
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, '{ "argv": ["tslab"] }');
    expect(await register()).toMatchObject({ status: 1, stderr: expect.stringContaining("--replace") });
    expect(readFileSync(file, "utf8")).toBe('{ "argv": ["tslab"] }');

    expect((await register("--replace")).status).toBe(0);
    expect((await register()).status).toBe(0);
    const [node, script, connection] = JSON.parse(readFileSync(file, "utf8")).argv;
    expect([node, existsSync(script), connection]).toEqual([process.execPath, true, "{connection_file}"]);
  });

  it.each([
    ["linux", {}, join("me", ".local", "share", "jupyter")],
    ["linux", { XDG_DATA_HOME: "data" }, join("data", "jupyter")],
    ["darwin", {}, join("me", "Library", "Jupyter")],
    ["win32", { APPDATA: "Roaming" }, join("Roaming", "jupyter")],
  ] as const)("knows where Jupyter looks on %s with %j", (platform, env, expected) => {
    expect(userDataFolder(platform, env, "me")).toBe(expected);
  });
});

describe("ge06 lab", () => {
  it("says what to install when there is no Jupyter", async () => {
    const folder = scratchFolder();
    const { status, stderr } = await ge06(["lab"], folder, { PATH: folder });
    expect(stderr).toMatch(/Neither JupyterLab nor Jupyter Notebook[^]*install jupyterlab/);
    expect(status).toBe(1);
  });

  it.skipIf(process.platform === "win32")(
    "prefers JupyterLab, keeps it to loopback, and clears up after it",
    async () => {
      const folder = scratchFolder();
      const program =
        '#!/bin/sh\n[ "$1" = --version ] && echo 4.3.0 || printf "%s\\n" "$JUPYTER_PATH"/kernels/*/*.json "$0" "$@"\n';
      for (const name of ["jupyter-lab", "jupyter-notebook"])
        writeFileSync(join(folder, name), program, { mode: 0o755 });
      const { status, stdout } = await ge06(["lab"], folder, { PATH: folder, JUPYTER_PATH: "" });
      const [kernelspec, called, ...args] = stdout.trimEnd().split("\n");
      expect(status).toBe(0);
      expect(called).toBe(join(folder, "jupyter-lab"));
      expect(args).toEqual(expect.arrayContaining(["--ip=127.0.0.1", expect.stringMatching(/^--ServerApp\./), folder]));
      expect(kernelspec).toMatch(/kernels\/tslab\/kernel\.json$/);
      expect(existsSync(kernelspec)).toBe(false);
    },
  );
});
