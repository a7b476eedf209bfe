import {
  Controller,
  GetMapping,
  MultipartFile,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  RequestParam,
  ResponseEntity,
} from 'dispatcher-servlet';
import { Catalogue } from '../domain/Catalogue.js';

const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/webp'];

/** Keeps the latest customer photo of each tea, in memory. */
@Controller()
@RequestMapping('/teas/{id}/photo')
export class Photos {
  readonly #photos = new Map<number, { type: string; bytes: Buffer }>();

  constructor(private readonly catalogue: Catalogue) {}

  has(id: number): boolean {
    return this.#photos.has(id);
  }

  @PostMapping()
  async upload(
    @PathVariable() id: number,
    @RequestParam() photo: MultipartFile,
    redirect: RedirectAttributes,
  ): Promise<string> {
    const type = photo.getContentType() ?? '';
    if (photo.isEmpty() || !IMAGE_TYPES.includes(type)) {
      redirect.addFlashAttribute('warning', { code: 'photo.wrongType' });
    } else {
      this.#photos.set(this.catalogue.find(id).id, { type, bytes: await photo.getBytes() });
      redirect.addFlashAttribute('notice', { code: 'photo.saved', argument: photo.getOriginalFilename() });
    }
    return 'redirect:/teas/{id}';
  }

  @GetMapping()
  download(@PathVariable() id: number): ResponseEntity<Buffer> {
    const photo = this.#photos.get(id);
    if (!photo) return ResponseEntity.notFound().build();
    return ResponseEntity.ok()
      .contentType(photo.type)
      .header('X-Content-Type-Options', 'nosniff')
      .body(photo.bytes);
  }
}
