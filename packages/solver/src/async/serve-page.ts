/** A browser's worker. It cannot start another while it computes, so it asks the page to. */
import { joinPool } from "../threads/pool-worker.js";
import type { Platform } from "../threads/platform.js";
import type { Reply, Request } from "./protocol.js";
import { serve } from "./serve.js";

export function servePage(): void {
  const deferred: (() => void)[] = [];
  // A timer would be held back for milliseconds, and far longer in a hidden tab.
  const alarm = new MessageChannel();
  alarm.port1.onmessage = () => deferred.shift()?.();
  const post = (reply: Reply): void => self.postMessage(reply, { transfer: "recruit" in reply ? [reply.recruit] : [] });
  let helpers = 0;
  const platform: Platform = {
    spawn(port) {
      const helper = helpers++;
      post({ recruit: port, helper });
      // The page reports a helper's death. Here it goes silent, and its work is taken back.
      return { terminate: () => post({ dismiss: helper }), hasDied: () => false };
    },
    defer(task) {
      deferred.push(task);
      alarm.port2.postMessage(undefined);
    },
  };
  const hear = serve(post, platform);
  self.onmessage = ({ data }: MessageEvent<Request>) => ("join" in data ? joinPool(data.join, platform) : hear(data));
}
