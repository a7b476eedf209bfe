import {
  Cookie,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  Integer,
  ResponseEntity,
  RestController,
  SessionAttribute,
  WebRequest,
} from 'dispatcher-servlet';

class Handled extends Error {}

@RestController()
class Sessions {
  @GetMapping('/none') none() {
    return 'none';
  }
  @GetMapping('/open') open(session: HttpSession) {
    return `new=${session.isNew()}`;
  }
  @GetMapping('/peek') peek(request: HttpServletRequest) {
    return `present=${request.getSession(false) !== null}`;
  }
  @GetMapping('/end') end(session: HttpSession) {
    session.invalidate();
    return 'ended';
  }
  @GetMapping('/remove') remove(session: HttpSession, name: string) {
    session.removeAttribute(name);
    return 'removed';
  }
  @GetMapping('/change') change(request: HttpServletRequest) {
    request.changeSessionId();
    return 'changed';
  }
  @GetMapping('/timeout') timeout(session: HttpSession) {
    return session.getMaxInactiveInterval();
  }

  @GetMapping('/set')
  set(session: HttpSession, name: string, value: string) {
    session.setAttribute(name, value);
    return 'set';
  }

  @GetMapping('/all')
  all(session: HttpSession) {
    return new Map(session.getAttributeNames().map((name) => [name, session.getAttribute(name)]));
  }

  @GetMapping('/append')
  append(session: HttpSession, item: string) {
    if (session.getAttribute('list') === null) session.setAttribute('list', []);
    const list = session.getAttribute<string[]>('list');
    list.push(item);
    return list;
  }

  @GetMapping('/requested')
  requested(request: HttpServletRequest) {
    return `sent=${request.getRequestedSessionId() !== null} valid=${request.isRequestedSessionIdValid()}`;
  }

  @GetMapping('/adopted')
  adopted(request: HttpServletRequest) {
    return request.getSession().getId() === request.getRequestedSessionId();
  }

  @GetMapping('/renew')
  renew(request: HttpServletRequest) {
    const old = request.getSession();
    old.invalidate();
    const between = `present=${request.getSession(false) !== null}`;
    return `${between} same=${request.getSession().getId() === old.getId()}`;
  }

  @GetMapping('/login')
  login(request: HttpServletRequest, session: HttpSession) {
    const before = session.getId();
    const after = request.changeSessionId();
    return `same=${before === after} follows=${session.getId() === after} new=${session.isNew()}`;
  }

  @GetMapping('/use-ended')
  useEnded(session: HttpSession) {
    session.invalidate();
    return session.getAttribute('a');
  }

  @GetMapping('/end-twice') endTwice(session: HttpSession) {
    session.invalidate();
    session.invalidate();
  }
  @GetMapping('/prolong') prolong(session: HttpSession, seconds: number) {
    session.setMaxInactiveInterval(seconds);
    return seconds;
  }

  @GetMapping('/cookies')
  cookies(request: HttpServletRequest, response: HttpServletResponse) {
    response.addCookie(new Cookie('before', '1'));
    request.getSession();
    response.addCookie(new Cookie('after', '2'));
    return 'cookies';
  }

  @GetMapping('/flushed')
  flushed(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('early', '1');
    response.getWriter().write('first ');
    response.flushBuffer();
    session.setAttribute('late', '2');
    response.getWriter().write('second');
  }

  @GetMapping('/too-late')
  tooLate(request: HttpServletRequest, response: HttpServletResponse) {
    response.flushBuffer();
    try {
      request.getSession();
    } catch (ex) {
      response.getWriter().write(ex.message);
    }
  }

  @GetMapping('/throw') fail(session: HttpSession) {
    session.setAttribute('a', 'kept');
    throw new Error('failed');
  }
  @GetMapping('/send-error') sendError(_session: HttpSession, response: HttpServletResponse) {
    response.sendError(403);
  }
  @GetMapping('/handled') handled() {
    throw new Handled();
  }

  @ExceptionHandler(Handled)
  onHandled(session: HttpSession, @SessionAttribute('a', { required: false }) a: string) {
    session.setAttribute('handled', 'yes');
    return ResponseEntity.status(409).body(`new=${session.isNew()} a=${a ?? null}`);
  }

  @GetMapping('/required') required(@SessionAttribute() user: string) {
    return user;
  }
  @GetMapping('/optional') optional(@SessionAttribute('user', { required: false }) name: string) {
    return `user=${name ?? null}`;
  }
  @GetMapping('/number') number(@SessionAttribute('n', { type: Integer }) n: number) {
    return n + 1;
  }

  @GetMapping('/scoped')
  scoped(request: WebRequest, value: string) {
    if (value) request.setAttribute('a', value, WebRequest.SCOPE_SESSION);
    return `${request.getAttribute('a', WebRequest.SCOPE_SESSION)} ${request.getAttribute('a', WebRequest.SCOPE_REQUEST)}`;
  }
}

export const components = [Sessions];
