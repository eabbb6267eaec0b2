import { concatenate } from "./concatenate.js";

/** Text is encoded in pieces of this many characters, so a file is never one string. */
const PIECE_LENGTH = 2 ** 16;

/** Collects lines as UTF-8. */
export class TextSink {
  private readonly encoder = new TextEncoder();
  private readonly pieces: Uint8Array[] = [];
  private length = 0;
  private pending = "";

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length >= PIECE_LENGTH) this.flush();
  }

  finish(): Uint8Array {
    this.flush();
    return concatenate(this.pieces, this.length);
  }

  private flush(): void {
    const piece = this.encoder.encode(this.pending);
    this.pieces.push(piece);
    this.length += piece.length;
    this.pending = "";
  }
}
