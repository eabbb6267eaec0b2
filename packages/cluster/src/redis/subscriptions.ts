/** Channels with their listeners, on one connection. What is published while it is down is lost. */
import type { Connection } from "./connection.js";

type Listener = (message: Buffer) => void;

export class Subscriptions {
  private readonly listeners = new Map<string, Set<Listener>>();

  constructor(private readonly connection: Connection) {
    connection.redis.on("messageBuffer", (channel: Buffer, message: Buffer) => {
      for (const listener of this.listeners.get(channel.toString()) ?? []) listener(message);
    });
  }

  /** Resolves once the server has the subscription, with a function that ends it. */
  async listen(channel: string, listener: Listener): Promise<() => void> {
    const { connection, listeners } = this;
    const own = listeners.get(channel) ?? new Set();
    listeners.set(channel, own.add(listener));
    const stop = (): void => {
      if (!own.delete(listener) || own.size > 0) return;
      listeners.delete(channel);
      if (connection.redis.status !== "end") connection.redis.unsubscribe(channel).catch(() => {});
    };
    try {
      await connection.within(() => connection.redis.subscribe(channel));
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  /** Resolves once all that was published before has been delivered. */
  async drain(): Promise<void> {
    await this.connection.within(() => this.connection.redis.ping());
  }

  close(): void {
    this.connection.close();
  }
}
