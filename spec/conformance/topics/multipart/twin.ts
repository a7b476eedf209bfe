import {
  BindingResult,
  Controller,
  ExceptionHandler,
  Field,
  HttpServletRequest,
  Integer,
  MaxUploadSizeExceededException,
  MultipartException,
  MultipartFile,
  MultipartRequest,
  Part,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  RequestPart,
  ResponseBody,
  ResponseEntity,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'dispatcher-servlet';
import { NotBlank } from 'dispatcher-servlet/validation';

class Item {
  @Field(String) @NotBlank() name = null;
  @Field(Integer) count = null;
}

class Album {
  @Field(String) title = null;
  @Field() cover?: MultipartFile;
  @Field([MultipartFile]) pages: MultipartFile[] = [];
}

async function show(file?: MultipartFile) {
  if (!file) return null;
  const content = (await file.getBytes()).toString('hex').slice(0, 64);
  return [
    file.getName(),
    file.getOriginalFilename(),
    file.getContentType(),
    file.getSize(),
    file.isEmpty(),
    content,
  ];
}

@RestController()
class Uploads {
  @RequestMapping('/file') file(@RequestParam() file: MultipartFile) {
    return show(file);
  }
  @PostMapping('/optional') async optional(@RequestParam({ required: false }) file?: MultipartFile) {
    return [await show(file)];
  }
  @PostMapping('/bare') async bare(file: MultipartFile) {
    return [await show(file)];
  }
  @PostMapping('/files') files(@RequestParam('file', { type: [MultipartFile] }) files: MultipartFile[]) {
    return Promise.all(files.map(show));
  }
  @PostMapping('/text') text(@RequestParam() a: string) {
    return [a];
  }
  @PostMapping('/number') number(@RequestParam({ type: Integer }) a: number) {
    return [a];
  }
  @PostMapping('/parameters') parameters(request: HttpServletRequest) {
    return request.getParameterMap();
  }
  @PostMapping('/map') map(@RequestParam() all: Map<string, string>) {
    return all;
  }
  @PostMapping('/names') names(request: MultipartRequest) {
    return [...request.getFileMap().keys()];
  }
  @PostMapping({ path: '/routed', params: 'a=1' }) routed() {
    return ['routed'];
  }
  @PostMapping({ path: '/consumes', consumes: 'multipart/form-data' }) consumes() {
    return ['consumed'];
  }
  @PostMapping('/body') body(@RequestBody() item: Item) {
    return item;
  }
  @PostMapping('/body-text') bodyText(@RequestBody({ required: false }) text?: string) {
    return [text];
  }
  @PostMapping('/fail') fail(@RequestParam('file') _file: MultipartFile) {
    throw new Error('No');
  }

  @PostMapping('/album')
  async album(album: Album, result: BindingResult) {
    const errors = result.getFieldErrors().map((error) => `${error.getField()}:${error.getCode()}`);
    return [album.title, await show(album.cover), await Promise.all(album.pages.map(show)), errors];
  }

  @PostMapping('/part/file') partFile(@RequestPart() file: MultipartFile) {
    return show(file);
  }
  @PostMapping('/part/files') partFiles(
    @RequestPart('file', { type: [MultipartFile] }) files: MultipartFile[],
  ) {
    return this.files(files);
  }
  @PostMapping('/part/raw') raw(@RequestPart() a: Part) {
    return [a.getSubmittedFileName(), a.getContentType(), a.getHeader('X-Note'), a.getSize()];
  }
  @PostMapping('/part/text') partText(@RequestPart() a: string) {
    return [a];
  }
  @PostMapping('/part/bytes') partBytes(@RequestPart() a: Buffer) {
    return [a.toString('hex')];
  }
  @RequestMapping('/part/item') item(@RequestPart() item: Item) {
    return item;
  }
  @PostMapping('/part/items') items(@RequestPart('item', { type: [Item] }) items: Item[]) {
    return items;
  }
  @PostMapping('/part/optional') optionalItem(@RequestPart({ required: false }) item?: Item) {
    return [item];
  }
  @PostMapping('/part/valid') valid(@Valid() @RequestPart('item') sent: Item) {
    return sent;
  }

  @PostMapping('/part/result')
  result(@Valid() @RequestPart('item') _sent: Item, result: BindingResult) {
    return [result.getObjectName(), result.getFieldErrors().map((error) => error.getCodes()[0])];
  }
}

@Controller()
class Pages {
  @PostMapping('/forward') forward() {
    return 'forward:/file';
  }
  @PostMapping('/own') @ResponseBody() own(@RequestParam() file: MultipartFile) {
    return show(file);
  }

  @ExceptionHandler()
  tooLarge(_ex: MaxUploadSizeExceededException) {
    return ResponseEntity.status(422).body('controller');
  }
}

@RestControllerAdvice()
class Advice {
  @ExceptionHandler()
  failed(ex: MultipartException) {
    return ResponseEntity.status(418).body(ex.constructor.name);
  }
}

export const components = [Uploads, Pages];
export const profiles = { advice: [Advice] };
