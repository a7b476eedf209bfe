import { GetMapping, PathVariable, PostMapping, RequestBody, RequestMapping } from 'dispatcher-servlet';
import { RequestParam, RestController } from 'dispatcher-servlet';
import { type Payment, Priority, Size } from './types.js';

@RestController()
@RequestMapping('/choices')
export class Choices {
  @GetMapping('/size')
  find(@RequestParam() size: Size) {
    return { isLarge: size === Size.LARGE };
  }

  @GetMapping('/priority/{priority}')
  prioritize(@PathVariable() priority: Priority) {
    return { isHigh: priority === Priority.HIGH };
  }

  @PostMapping('/ticket')
  open(@RequestBody() ticket: { priority: Priority }) {
    return { isHigh: ticket.priority === Priority.HIGH };
  }

  @GetMapping('/sorted')
  sort(@RequestParam() direction: 'asc' | 'desc', @RequestParam() rows: 10 | 50) {
    return { direction, rows };
  }

  @PostMapping('/payment')
  pay(@RequestBody() payment: Payment) {
    return payment;
  }
}
