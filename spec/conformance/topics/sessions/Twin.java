package topics.sessions;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import org.springframework.http.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;

@RestController
class Sessions {
  @GetMapping("/none") String none() { return "none"; }
  @GetMapping("/open") String open(HttpSession session) { return "new=" + session.isNew(); }
  @GetMapping("/peek") String peek(HttpServletRequest request) { return "present=" + (request.getSession(false) != null); }
  @GetMapping("/end") String end(HttpSession session) { session.invalidate(); return "ended"; }
  @GetMapping("/remove") String remove(HttpSession session, String name) { session.removeAttribute(name); return "removed"; }
  @GetMapping("/change") String change(HttpServletRequest request) { request.changeSessionId(); return "changed"; }
  @GetMapping("/timeout") int timeout(HttpSession session) { return session.getMaxInactiveInterval(); }

  @GetMapping("/set")
  String set(HttpSession session, String name, String value) {
    session.setAttribute(name, value);
    return "set";
  }

  @GetMapping("/all")
  Map<String, Object> all(HttpSession session) {
    var all = new TreeMap<String, Object>();
    for (String name : Collections.list(session.getAttributeNames())) all.put(name, session.getAttribute(name));
    return all;
  }

  @GetMapping("/append")
  @SuppressWarnings("unchecked")
  List<String> append(HttpSession session, String item) {
    if (session.getAttribute("list") == null) session.setAttribute("list", new ArrayList<String>());
    var list = (List<String>) session.getAttribute("list");
    list.add(item);
    return list;
  }

  @GetMapping("/requested")
  String requested(HttpServletRequest request) {
    return "sent=" + (request.getRequestedSessionId() != null) + " valid=" + request.isRequestedSessionIdValid();
  }

  @GetMapping("/adopted")
  boolean adopted(HttpServletRequest request) { return request.getSession().getId().equals(request.getRequestedSessionId()); }

  @GetMapping("/renew")
  String renew(HttpServletRequest request) {
    HttpSession old = request.getSession();
    old.invalidate();
    String between = "present=" + (request.getSession(false) != null);
    return between + " same=" + request.getSession().getId().equals(old.getId());
  }

  @GetMapping("/login")
  String login(HttpServletRequest request, HttpSession session) {
    String before = session.getId();
    String after = request.changeSessionId();
    return "same=" + before.equals(after) + " follows=" + session.getId().equals(after) + " new=" + session.isNew();
  }

  @GetMapping("/use-ended")
  Object useEnded(HttpSession session) {
    session.invalidate();
    return session.getAttribute("a");
  }

  @GetMapping("/end-twice") void endTwice(HttpSession session) { session.invalidate(); session.invalidate(); }
  @GetMapping("/prolong") int prolong(HttpSession session, int seconds) { session.setMaxInactiveInterval(seconds); return seconds; }

  @GetMapping("/cookies")
  String cookies(HttpServletRequest request, HttpServletResponse response) {
    response.addCookie(new Cookie("before", "1"));
    request.getSession();
    response.addCookie(new Cookie("after", "2"));
    return "cookies";
  }

  @GetMapping("/flushed")
  void flushed(HttpSession session, HttpServletResponse response) throws IOException {
    session.setAttribute("early", "1");
    response.getWriter().write("first ");
    response.flushBuffer();
    session.setAttribute("late", "2");
    response.getWriter().write("second");
  }

  @GetMapping("/too-late")
  void tooLate(HttpServletRequest request, HttpServletResponse response) throws IOException {
    response.flushBuffer();
    try {
      request.getSession();
    } catch (IllegalStateException ex) {
      response.getWriter().write(ex.getMessage());
    }
  }

  @GetMapping("/throw") void fail(HttpSession session) { session.setAttribute("a", "kept"); throw new IllegalStateException("failed"); }
  @GetMapping("/send-error") void sendError(HttpSession session, HttpServletResponse response) throws IOException { response.sendError(403); }
  @GetMapping("/handled") void handled() { throw new Handled(); }

  @ExceptionHandler(Handled.class)
  ResponseEntity<String> onHandled(HttpSession session, @SessionAttribute(name = "a", required = false) String a) {
    session.setAttribute("handled", "yes");
    return ResponseEntity.status(409).body("new=" + session.isNew() + " a=" + a);
  }

  @GetMapping("/required") String required(@SessionAttribute String user) { return user; }
  @GetMapping("/optional") String optional(@SessionAttribute(name = "user", required = false) String name) { return "user=" + name; }
  @GetMapping("/number") int number(@SessionAttribute("n") int n) { return n + 1; }

  @GetMapping("/scoped")
  String scoped(WebRequest request, String value) {
    if (value != null) request.setAttribute("a", value, WebRequest.SCOPE_SESSION);
    return request.getAttribute("a", WebRequest.SCOPE_SESSION) + " " + request.getAttribute("a", WebRequest.SCOPE_REQUEST);
  }
}

class Handled extends RuntimeException {}
