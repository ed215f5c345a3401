import type { Socket } from "node:net";
import { createInterface } from "node:readline";

/** Speaks SMTP, and hangs up on each message without saying whether it was taken. */
export function hangUpAfterMessage(socket: Socket) {
  let isInMessage = false;
  socket.write("220 mail.example\r\n");
  createInterface(socket)
    .on("error", () => socket.destroy())
    .on("line", (line) => {
      if (!isInMessage) {
        isInMessage = line === "DATA";
        socket.write(isInMessage ? "354 Go on\r\n" : "250 OK\r\n");
      } else if (line === ".") {
        socket.destroy();
      }
    });
}
