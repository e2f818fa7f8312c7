// The kernel's process: node kernel-main.js CONNECTION_FILE [PARENT_PID]. It is tslab, set up for the toolkit.
import { Interrupted } from "../../runtime/interruption";
import { decodeMessage, type NewSession } from "./kernel-messages";
import { offerInstalledModules } from "./kernel-modules";
import { Session } from "./session";
import { listenForStopButton } from "./stop-button";
import { createConverter, JupyterHandlerImpl, publishWithoutWaiting, ZmqServer } from "./tslab";

const [connectionFile, parentPid] = process.argv.slice(2);
const stopButton = listenForStopButton(parentPid ? Number(parentPid) : undefined);
// Deep enough to reach the cell from anywhere in the library.
Error.stackTraceLimit = 100;
offerInstalledModules();
publishWithoutWaiting();

const converter = createConverter();
let session = new Session(converter);

/**
 * Forgets every variable, and keeps the compiler and the toolkit warm. The compiler stays in the first folder, which
 * matters only to a cell that imports a file beside its notebook: a curated one may not.
 */
function startSession(folder: string): void {
  process.chdir(folder);
  session = new Session(converter);
  server.handler = newHandler();
}

function newHandler(): InstanceType<typeof JupyterHandlerImpl> {
  const execute = (source: string): Promise<boolean> => {
    stopButton.release();
    return session.execute(source);
  };
  return new JupyterHandlerImpl({ ...session.executor, execute }, false);
}

class Server extends ZmqServer {
  override handleExecute(...[socket, request]: Parameters<Server["handleKernelInfo"]>): Promise<void> {
    const { newSessionIn } = request.content as Partial<NewSession>;
    if (newSessionIn) startSession(newSessionIn);
    return super.handleExecute(socket, request);
  }

  override handleShellMessage(socket: Server["shell"], ...frames: Buffer[]): Promise<void> {
    // Windows has no signals, so there the stop button sends a message.
    if (decodeMessage(this.connInfo.key, frames)?.type === "interrupt_request") stopButton.press();
    // JupyterLab asks every kernel for its history, and tslab would complain of that in the output of the last cell.
    const { warn } = console;
    console.warn = () => undefined;
    const handled = super.handleShellMessage(socket, ...frames);
    console.warn = warn;
    return handled;
  }
}

const server = new Server(newHandler(), connectionFile);
const reportStray = (error: unknown): void => void (error instanceof Interrupted || session.fail(error));
process.on("SIGINT", () => session.executor.interrupt());
process.on("uncaughtException", reportStray).on("unhandledRejection", reportStray);
server.init().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
