import type { IncomingMessage } from 'node:http';
import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { MultipartFile } from '../../core/web/multipart/MultipartFile.js';
import { Part } from '../../core/web/multipart/Part.js';
import { pairsOf } from '../../core/web/request/hostParsedBody.js';

interface MulterFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly size: number;
  readonly buffer?: Buffer;
  readonly path?: string;
  readonly destination?: string;
}

interface ReadByMulter {
  readonly body?: unknown;
  readonly file?: MulterFile;
  readonly files?: MulterFile[] | Record<string, MulterFile[]>;
}

/** multer has put the file where the application wants it, so it outlasts the request. */
class KeptFile extends MultipartFile {
  override async delete(): Promise<void> {}
}

/** The fields and files of an upload that multer has read, in a filter or in a host. Undefined if it has not. */
export function partsLeftByMulter(raw: IncomingMessage): Part[] | undefined {
  const { body, file, files = [] } = raw as ReadByMulter;
  if (!raw.readableDidRead || body == null || Object.getPrototypeOf(body) !== null) return undefined;
  const uploads = [file ?? [], ...Object.values(files)].flat();
  // Other parsers leave an object without a prototype too, and their files in other shapes.
  if (!uploads.every((each) => typeof each.originalname === 'string')) return undefined;
  const fields = Object.entries(body).flatMap(([name, value]) => pairsOf(name, value));
  return [...fields.map(([name, text]) => new Part(name, Buffer.from(text))), ...uploads.flatMap(toFile)];
}

/** A file that a storage engine has sent elsewhere is on `request.raw` alone. */
function toFile({ fieldname, originalname, mimetype, size, buffer, path, destination }: MulterFile): Part[] {
  const headers = new HttpHeaders({ [HttpHeaders.CONTENT_TYPE]: mimetype });
  if (buffer) return [new MultipartFile(fieldname, originalname, buffer, headers)];
  return path && destination ? [new KeptFile(fieldname, originalname, { path, size }, headers)] : [];
}
