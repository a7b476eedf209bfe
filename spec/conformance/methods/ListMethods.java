import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Prints the public and protected methods of the classes named as arguments, and of their bases in Spring. A
 * line that is not indented starts a class. An override is left to the base that first declares the method.
 */
public class ListMethods {
  public static void main(String[] names) throws Exception {
    Set<Class<?>> types = new LinkedHashSet<>();
    for (String name : names) {
      for (Class<?> type = Class.forName(name); isSprings(type); type = type.getSuperclass()) types.add(type);
    }
    for (Class<?> type : types) {
      Class<?> base = type.getSuperclass();
      System.out.println(type.getSimpleName() + (isSprings(base) ? " extends " + base.getSimpleName() : ""));
      Arrays.stream(type.getDeclaredMethods())
          .filter(method -> isVisible(method) && !isDeclaredIn(base, method.getName()))
          .sorted(Comparator.comparing(Method::getName).thenComparing(ListMethods::describe))
          .forEach(method -> System.out.println("  " + describe(method)));
    }
  }

  static boolean isSprings(Class<?> type) {
    return type.getName().startsWith("org.springframework.");
  }

  static boolean isVisible(Method method) {
    return !method.isSynthetic() && (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  static boolean isDeclaredIn(Class<?> type, String name) {
    return isSprings(type)
        && (Arrays.stream(type.getDeclaredMethods()).anyMatch(each -> isVisible(each) && each.getName().equals(name))
            || isDeclaredIn(type.getSuperclass(), name));
  }

  static String describe(Method method) {
    String parameters = Arrays.stream(method.getParameters())
        .map(each -> each.getType().getSimpleName() + " " + each.getName())
        .collect(Collectors.joining(", "));
    return (method.isAnnotationPresent(Deprecated.class) ? "deprecated " : "")
        + Modifier.toString(method.getModifiers() & Modifier.methodModifiers())
        + " " + method.getReturnType().getSimpleName() + " " + method.getName() + "(" + parameters + ")";
  }
}
