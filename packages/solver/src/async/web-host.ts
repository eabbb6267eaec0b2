import type { Host } from "./protocol.js";

export function webHost(create: () => Worker): Host {
  return {
    hasWorkers: () => typeof Worker === "function",
    create,
    connect(created, onReply, onFailure) {
      const worker = created as Worker;
      worker.onmessage = ({ data }) => onReply(data);
      worker.onerror = (event) => {
        // It is reported in the result, and is no uncaught error of the page.
        event.preventDefault?.();
        onFailure(new Error(event.message || "its script did not load"));
      };
      return {
        post: (message) => worker.postMessage(message, "join" in message ? [message.join] : []),
        setIdle: () => {},
        terminate: () => worker.terminate(),
      };
    },
    cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
    isLive: false,
  };
}
