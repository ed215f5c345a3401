import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import type { RequestListener } from "node:http";

const newKeys = () => generateKeyPairSync("ec", { namedCurve: "P-256" });

/** Serves `/list.json`, a list of one log that answers 404 to everything but `head`, if given. */
export function brokenLog(head?: object): RequestListener {
  const key = newKeys().publicKey.export({ type: "spki", format: "der" });
  return (request, response) => {
    const log = {
      description: "Broken log",
      log_id: createHash("sha256").update(key).digest("base64"),
      key: key.toString("base64"),
      url: `http://${String(request.headers.host)}/log/`,
      mmd: 86400,
      state: { usable: { timestamp: "2020-01-01T00:00:00Z" } },
    };
    const answers: Record<string, object | undefined> = {
      "/list.json": { operators: [{ name: "Test", logs: [log] }] },
      "/log/ct/v1/get-sth": head,
    };
    const answer = answers[String(request.url)];
    response.writeHead(answer ? 200 : 404).end(JSON.stringify(answer));
  };
}

/** A well-formed tree head, signed by a key that no log has. */
export function forgedHead() {
  const signature = sign("sha256", randomBytes(32), newKeys().privateKey);
  const sha256WithEcdsa = [4, 3];
  return {
    tree_size: 1,
    timestamp: Date.now(),
    sha256_root_hash: randomBytes(32).toString("base64"),
    tree_head_signature: Buffer.from([
      ...sha256WithEcdsa,
      0,
      signature.length,
      ...signature,
    ]).toString("base64"),
  };
}
