package topics.clinic.app.system;

import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import topics.clinic.app.model.Pageable;

class PageableResolver implements HandlerMethodArgumentResolver {
  private final int defaultSize;

  PageableResolver(int defaultSize) { this.defaultSize = defaultSize; }

  @Override
  public boolean supportsParameter(MethodParameter parameter) { return parameter.getParameterType() == Pageable.class; }

  @Override
  public Pageable resolveArgument(MethodParameter parameter, ModelAndViewContainer container, NativeWebRequest request,
      WebDataBinderFactory binders) {
    int size = read(request, "size");
    return new Pageable(read(request, "page"), size == 0 ? defaultSize : Math.min(size, 5),
        "desc".equals(request.getParameter("sort")));
  }

  private int read(NativeWebRequest request, String name) {
    String text = request.getParameter(name);
    return text != null && text.matches("[0-9]{1,6}") ? Integer.parseInt(text) : 0;
  }
}
