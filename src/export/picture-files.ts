import { crc32 } from '../import/crowd/crc32.ts';

/** Names pictures as files. A name follows from the contents, so that pictures of two exports never mix in one folder. */
export class PictureFiles {
  private readonly names = new Map<Uint8Array<ArrayBuffer>, string>();

  nameOf(bytes: Uint8Array<ArrayBuffer>): string {
    const name = this.names.get(bytes) ?? `picture-${crc32(bytes).toString(16)}.${bytes[0] === 0xff ? 'jpg' : 'png'}`;
    this.names.set(bytes, name);
    return name;
  }

  /** Each file once. */
  files(): Map<string, Uint8Array<ArrayBuffer>> {
    return new Map([...this.names].map(([bytes, name]) => [name, bytes]));
  }
}
