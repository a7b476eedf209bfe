import { PostMapping, RequestBody, RequestMapping, RestController } from 'dispatcher-servlet';
import { z } from 'zod';
import type { Category, Line, Order, Page } from './types.js';

const Review = z.object({ stars: z.number(), text: z.string().optional() });
type Review = z.infer<typeof Review>;

@RestController()
@RequestMapping('/shapes')
export class Shapes {
  @PostMapping('/interface')
  save(@RequestBody() order: Order) {
    return order;
  }

  @PostMapping('/partial')
  change(@RequestBody() changes: Partial<Order>) {
    return changes;
  }

  @PostMapping('/pick')
  pick(@RequestBody() key: Pick<Order, 'id'>) {
    return key;
  }

  @PostMapping('/omit')
  create(@RequestBody() order: Omit<Order, 'id'>) {
    return order;
  }

  @PostMapping('/inferred')
  review(@RequestBody() review: Review) {
    return { review, isValid: Review.safeParse(review).success };
  }

  @PostMapping('/generic')
  page(@RequestBody() page: Page<Line>) {
    return page;
  }

  @PostMapping('/recursive')
  categorize(@RequestBody() category: Category) {
    return category;
  }

  @PostMapping('/unchecked')
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  keep(@RequestBody() data: { first: unknown; second: any; third: object }) {
    return data;
  }
}
