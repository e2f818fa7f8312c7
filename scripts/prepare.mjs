// Installs, links and builds as far as needed, so that every npm script works on a fresh clone.
// --no-install is for npm's own "prepare" step, which runs inside an install. --no-build is for the static checks.
import { build, install, isInstalled, linkPackage } from "./checkout.mjs";

const wants = (step) => !process.argv.includes(`--no-${step}`);

function stop(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  stop(`ge06 needs Node 20.19 or later, and this is ${process.versions.node}. See environment.md.`);
}
if (wants("install") && !isInstalled() && !install())
  stop("The dependencies could not be installed; npm's messages are above.");
linkPackage();
if (wants("build") && !build()) stop("lib/ does not compile; the compiler's messages are above.");
