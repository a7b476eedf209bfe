import { RedisStore } from 'connect-redis';
import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Model,
  PostMapping,
  RedirectAttributes,
  ResponseBody,
  SessionAttribute,
  WebApplication,
} from 'dispatcher-servlet';
import { createClient } from 'redis';

// One of the processes of cluster.spec.ts. Its argument is the port of Redis.

class Cart {
  items = new Map<string, Date>();
}

@Controller()
class Shop {
  @GetMapping('/health') @ResponseBody() health() {
    return 'up';
  }

  @PostMapping('/login')
  login(request: HttpServletRequest, session: HttpSession, user: string) {
    request.changeSessionId();
    session.setAttribute('user', user);
    session.setAttribute('cart', new Cart());
    return 'redirect:/cart';
  }

  @PostMapping('/logout')
  logout(session: HttpSession) {
    session.invalidate();
    return 'redirect:/health';
  }

  @PostMapping('/cart')
  add(@SessionAttribute() cart: Cart, item: string, attributes: RedirectAttributes) {
    cart.items.set(item, new Date());
    attributes.addAttribute('added', item).addFlashAttribute('note', `Added ${item}`);
    return 'redirect:/cart';
  }

  @GetMapping('/cart')
  @ResponseBody()
  cart(@SessionAttribute() user: string, @SessionAttribute() cart: Cart, model: Model) {
    return { user, items: [...cart.items.keys()], note: model.getAttribute('note') };
  }
}

const servedBy = {
  doFilter(request, response, chain) {
    response.setHeader('X-Process', process.pid);
    return chain.doFilter(request, response);
  },
};

const client = createClient({ url: `redis://127.0.0.1:${process.argv[2]}`, disableOfflineQueue: true });
client.on('error', () => {});
await client.connect();

const app = await WebApplication.create({
  components: [Shop, servedBy],
  session: { store: new RedisStore({ client }), classes: [Cart] },
});
const server = await app.listen(0, '127.0.0.1');
console.log(`http://localhost:${server.address().port}`);
