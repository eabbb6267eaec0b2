/** A browser's worker. It cannot start another while it computes, so it asks the page to. */
import { joinTeam } from "../threads/member.js";
import type { Platform } from "../threads/platform.js";
import type { Reply, Request } from "./protocol.js";
import { serve } from "./serve.js";

const deferred: (() => void)[] = [];
// A timer would be held back for milliseconds, and far longer in a hidden tab.
const alarm = new MessageChannel();
alarm.port1.onmessage = () => deferred.shift()?.();

const post = (reply: Reply): void => self.postMessage(reply, { transfer: "recruit" in reply ? [reply.recruit] : [] });

const platform: Platform = {
  spawn(port) {
    post({ recruit: port });
    // The page ends its recruits with the solve.
    return () => {};
  },
  defer(task) {
    deferred.push(task);
    alarm.port2.postMessage(undefined);
  },
};

self.onmessage = ({ data }: MessageEvent<Request>) =>
  "join" in data ? joinTeam(data.join, platform) : serve(data, post, platform);
