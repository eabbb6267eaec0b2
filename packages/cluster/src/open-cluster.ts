import { Client } from "./client/client.js";
import type { Cluster, ClusterOptions } from "./cluster.js";

/** The cluster at `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. It connects on first use. */
export function openCluster(url: string, options: ClusterOptions = {}): Cluster {
  const client = new Client(url, options);
  // Only the methods, so that logging the object cannot show the password that the connections hold.
  return {
    submit: client.submit.bind(client),
    solve: client.solve.bind(client),
    result: client.result.bind(client),
    status: client.status.bind(client),
    abort: client.abort.bind(client),
    close: client.close.bind(client),
  } as Cluster;
}
