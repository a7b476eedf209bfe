import { IsDefined } from 'class-validator';
import { GetMapping, PostMapping, RequestBody, RequestMapping, RequestParam } from 'dispatcher-servlet';
import { RestController, Valid } from 'dispatcher-servlet';

class Form {
  waxed?: boolean;
  count: number | null = null;
}

class Parcel {
  label!: string;
  sender!: string | null;
  note: string | undefined;
  copies = 1;
  floor: number | null = 0;
}

class Signature {
  @IsDefined({ message: 'must be signed' }) signer!: string;
}

@RestController()
@RequestMapping('/absence')
export class Absence {
  @GetMapping('/parameters')
  search(
    @RequestParam() text: string,
    @RequestParam() limit: number | undefined,
    @RequestParam() after: number | null,
    @RequestParam() page = 1,
    @RequestParam() open?: boolean,
  ) {
    return { text, limit, after, page, open };
  }

  @PostMapping('/form')
  submit(form: Form) {
    return { finish: form.waxed ? 'waxed' : 'plain', next: form.count === null ? null : form.count + 1 };
  }

  @PostMapping('/parcel')
  send(@RequestBody() { label, sender, note, copies, floor }: Parcel) {
    return { label, sender, note, copies, floor };
  }

  @PostMapping('/signature')
  sign(@Valid() @RequestBody() signature: Signature) {
    return signature;
  }
}
