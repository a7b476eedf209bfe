/**
 * How one of Spring's classes is ported. `{}` says that our class of the same name has all its methods.
 *
 * ```ts
 * FrameworkServlet: {
 *   in: 'DispatcherServlet',
 *   absent: {
 *     getNamespace: 'It names an XML file of beans.',
 *     ...because('A request has no thread.', 'buildLocaleContext', 'setThreadContextInheritable'),
 *   },
 * },
 * ```
 */
export interface Port {
  /** Our class that has its methods, if that goes by another name: a base may be folded into its subclass. */
  readonly in?: string;
  /** The methods that are left out, each with the reason. They still count against the share that is present. */
  readonly absent?: Readonly<Record<string, string>>;
}

/** What a file under areas/ exports as `ports`, by the name of Spring's class in recording.txt. */
export type Area = Readonly<Record<string, Port>>;

/** One reason for several methods, to spread into `absent`. */
export function because(reason: string, ...methods: string[]): Record<string, string> {
  return Object.fromEntries(methods.map((method) => [method, reason]));
}
